package io.github.discio.internal.imagefile;

import static java.util.Objects.requireNonNull;

import io.github.discio.internal.problem.IoProblem;
import io.github.discio.internal.storage.Expansions;
import io.github.discio.internal.storage.OpenFiles;
import io.github.discio.internal.storage.ProbingStorage;
import io.github.discio.model.DiscException;
import io.github.discio.model.Storage;
import io.github.discio.model.StoredFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the ddrescue map of an image's file by its content, among the file's {@link Namesakes}.
 *
 * @param given the location of a map that the user has named
 * @param listed an image and then its namesakes, if its folder was listed anyway; otherwise empty
 */
public record MapSearch(@Nullable String given, List<StoredFile> listed) {
  /** Knows of nothing beside the image, and so looks for itself. */
  public static final MapSearch BY_NAME = new MapSearch(null, List.of());

  private static final int MAX_BYTES = 64 << 20;
  private static final int HEAD_BYTES = 64 << 10;

  /** The names that are asked for where a listing would cost too much, from the likeliest. */
  private static final List<String> USUAL = List.of(".map", ".mapfile", ".log", ".ddrescue.log");

  private static final Pattern MAP_NAME =
      Pattern.compile("(?i)\\.(map|mapfile|ddrescue)$|ddrescue[._-](log|map)\\w*$");

  private static final Comparator<StoredFile> LIKELIEST_FIRST =
      Comparator.comparingInt(MapSearch::rank).thenComparingLong(file -> -file.modifiedMillis());

  /**
   * The files that are named like a map of an image, as far as that costs no request to a remote
   * store. When they change, so may what can be read of the image.
   */
  public List<StoredFile> likelyMaps(Storage storage, StoredFile image) throws IOException {
    Map<String, String> local = Namesakes.ofLocal(image);
    Stream<String> known =
        local == null ? listed.stream().skip(1).map(StoredFile::location) : local.keySet().stream();
    List<StoredFile> maps = new ArrayList<>();
    for (String location :
        Stream.concat(
                Stream.ofNullable(given),
                known.filter(file -> Folder.name(file).matches("(?is).*(map|log|rescue).*")))
            .toList()) {
      storage.stat(location).ifPresent(maps::add);
    }
    return maps;
  }

  Optional<RescueMap> find(
      Storage storage, Folder folder, StoredFile image, DeferredProblems problems)
      throws IOException {
    if (given != null) {
      StoredFile file =
          storage
              .stat(given)
              .orElseThrow(() -> IoProblem.NOT_FOUND.exception("there is no map " + given));
      return Optional.of(read(storage, file));
    }
    List<StoredFile> unusable = new ArrayList<>();
    StoredFile best = null;
    int bestClaim = 0;
    Map<StoredFile, String> candidates = candidates(storage, folder, image);
    for (StoredFile file : candidates.keySet().stream().sorted(LIKELIEST_FIRST).toList()) {
      String imageName = requireNonNull(candidates.get(file));
      boolean close = Namesakes.isClose(Folder.name(file), imageName);
      String head =
          file.size() > MAX_BYTES ? "" : text(new ProbingStorage(storage), file, HEAD_BYTES);
      if (!RescueMap.isMap(head)) {
        if (close && MAP_NAME.matcher(Folder.expandedName(Folder.name(file))).find()) {
          unusable.add(file);
        }
        continue;
      }
      int claim = claim(head, Namesakes.imageName(imageName), close);
      if (claim > bestClaim) {
        best = file;
        bestClaim = claim;
      }
    }
    if (best != null) {
      return Optional.of(read(storage, best));
    }
    for (StoredFile file : unusable) {
      problems.error(
          MediumProblem.BAD_RESCUE_MAP,
          Folder.name(file)
              + " is named like a ddrescue map but "
              + (file.size() == 0 ? "is empty" : "cannot be read as one")
              + ", so unread sectors may pass for data");
    }
    return Optional.empty();
  }

  /** Each with the image's name in its folder, which differs for a link's target. */
  private Map<StoredFile, String> candidates(Storage storage, Folder folder, StoredFile image)
      throws IOException {
    Map<StoredFile, String> found = new LinkedHashMap<>();
    String name = Folder.name(image);
    if (!listed.isEmpty() && listed.get(0).location().equals(image.location())) {
      listed.stream().skip(1).forEach(file -> found.put(file, name));
      return found;
    }
    Map<String, String> local = Namesakes.ofLocal(image);
    if (local != null) {
      for (Map.Entry<String, String> namesake : local.entrySet()) {
        storage.stat(namesake.getKey()).ifPresent(file -> found.put(file, namesake.getValue()));
      }
    } else {
      for (String usual : usualNames(Namesakes.imageName(name))) {
        folder.find(usual).ifPresent(file -> found.put(file, name));
      }
    }
    return found;
  }

  /** How well a map fits an image; 0 if not at all. That of a copy hides what the rescue missed. */
  private static int claim(String map, String imageName, boolean namedClosely) {
    if (RescueCommand.wrote(map, imageName)) {
      return RescueCommand.copiesAnImage(map) ? 1 : 3;
    }
    return namedClosely && !RescueCommand.onlyRead(map, imageName) ? 2 : 0;
  }

  private static Set<String> usualNames(String image) {
    boolean capitals =
        !Folder.extension(image).equals(Folder.extension(image).toLowerCase(Locale.ROOT));
    Set<String> names = new LinkedHashSet<>();
    for (String suffix : USUAL) {
      for (String stem : List.of(image, Folder.stem(image))) {
        names.add(stem + suffix);
        names.add(stem + (capitals ? suffix.toUpperCase(Locale.ROOT) : suffix));
      }
    }
    return names;
  }

  /**
   * Usual names come before others, such as the {@code .bak} in which ddrescue keeps an older map.
   */
  private static int rank(StoredFile file) {
    int usual =
        USUAL.indexOf(
            Folder.extension(Folder.expandedName(Folder.name(file))).toLowerCase(Locale.ROOT));
    return usual < 0 ? USUAL.size() : usual;
  }

  private static RescueMap read(Storage storage, StoredFile file) throws IOException {
    return new RescueMap(Folder.name(file), text(storage, file, MAX_BYTES));
  }

  /** The start of a file as text; empty if it is none, or is compressed and damaged. */
  private static String text(Storage storage, StoredFile file, int limit) throws IOException {
    StoredFile expanded;
    try {
      expanded = Expansions.resolve(storage, file);
    } catch (DiscException damaged) {
      return "";
    }
    byte[] bytes = new byte[(int) Math.min(limit, expanded.size())];
    try (OpenFiles files = new OpenFiles(storage)) {
      files.readFully(List.of(expanded), 0, ByteBuffer.wrap(bytes));
    }
    return SidecarText.decode(bytes).map(SidecarText::text).orElse("");
  }
}
