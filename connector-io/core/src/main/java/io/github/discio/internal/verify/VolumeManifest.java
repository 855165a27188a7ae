package io.github.discio.internal.verify;

import io.github.discio.internal.disc.FoundImage;
import io.github.discio.internal.disc.ImageIndex;
import io.github.discio.internal.disc.PathFilter;
import io.github.discio.internal.imagefile.Folder;
import io.github.discio.internal.problem.Problems;
import io.github.discio.internal.storage.Expansions;
import io.github.discio.model.Content;
import io.github.discio.model.DiscEntry;
import io.github.discio.model.DiscException;
import io.github.discio.model.Hash;
import io.github.discio.model.Problem;
import io.github.discio.model.Storage;
import io.github.discio.model.StoredFile;
import io.github.discio.model.View;
import io.github.discio.options.ReadOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The digests that the files of one of DiscIO's own volumes should have. Immutable. */
public final class VolumeManifest {
  /** What DiscIO calls itself in the UDF descriptors that it writes. */
  private static final String IMPLEMENTATION = "*DiscIO";

  /** An emptied manifest would otherwise give an error for each of millions of files. */
  private static final int MAX_PROBLEMS = 1000;

  private final String name;
  private final Hash hash;
  private final boolean byPath;
  private final Map<Object, byte[]> digests = new HashMap<>();
  private final List<Problem> problems;

  private VolumeManifest(
      ManifestCheck manifest,
      List<DiscEntry> udfFiles,
      ImageIndex index,
      ReadOptions options,
      PathFilter filter,
      Problems found) {
    name = manifest.name();
    hash = manifest.hash();
    byPath = index.view() == View.UDF;

    manifest.match(udfFiles, filter, found, (file, digest) -> digests.put(key(file), digest));
    if (!byPath) {
      reportUnmatched(index, udfFiles, addsEntries(options), found);
    }
    problems = capped(found);
  }

  /**
   * The manifest beside a volume, or else the one inside it. Nothing, and no request to the
   * storage, if DiscIO did not write the image.
   *
   * @param index as it was read with {@code options}
   */
  public static Optional<VolumeManifest> of(
      Storage storage, FoundImage image, ImageIndex index, ReadOptions options) throws IOException {
    if (!isOurs(index)) {
      return Optional.empty();
    }
    Problems problems = new Problems(image.given());
    List<DiscEntry> files;
    try {
      files = filesOf(udfIndex(storage, image, index, options));
    } catch (DiscException damage) {
      return Optional.of(new VolumeManifest(image, damage));
    }
    ManifestSearch search = new ManifestSearch(storage, image, files, sidecars(storage, image));
    Optional<ManifestCheck> beside = search.beside();
    return (beside.isPresent() ? beside : search.inside())
        .map(
            manifest ->
                new VolumeManifest(
                    manifest, files, index, options, new PathFilter(options, image), problems));
  }

  /** Stands for a manifest whose paths cannot be followed. */
  private VolumeManifest(FoundImage image, DiscException damage) {
    name = "the manifest";
    hash = Hash.NONE;
    byPath = true;
    problems =
        List.of(
            VerifyProblem.BAD_MANIFEST.error(
                image.given(),
                "no file is compared with a manifest, because the udf view cannot be read: "
                    + damage.getMessage()));
  }

  static boolean isOurs(ImageIndex index) {
    return index.details().get(View.UDF.id()) instanceof Map<?, ?> udf
        && IMPLEMENTATION.equals(udf.get("implementation"));
  }

  /** The algorithm of the digests. */
  public Hash hash() {
    return hash;
  }

  /** The manifest's file name. */
  public String name() {
    return name;
  }

  /** The digest of an entry of the index in lower-case hexadecimal, if the manifest lists it. */
  public Optional<String> digestOf(DiscEntry entry) {
    return Optional.ofNullable(entry.type().hasContent() ? digests.get(key(entry)) : null)
        .map(HexFormat.of()::formatHex);
  }

  /** Lines that cannot be read, and files that only the manifest or only the volume has. */
  public List<Problem> problems() {
    return problems;
  }

  private Object key(DiscEntry entry) {
    return byPath ? entry.path() : entry.content();
  }

  /** A damaged record of another view points at bytes that are no file of the UDF view. */
  private void reportUnmatched(
      ImageIndex index, List<DiscEntry> udfFiles, boolean hasAdded, Problems found) {
    Map<Content, DiscEntry> unmatched = new LinkedHashMap<>();
    for (DiscEntry file : filesOf(index)) {
      if (file.size() > 0
          && file.failure().isEmpty()
          && !digests.containsKey(file.content())
          && !(hasAdded && file.path().startsWith("["))) {
        unmatched.put(file.content(), file);
      }
    }
    udfFiles.forEach(file -> unmatched.remove(file.content()));
    for (DiscEntry file : unmatched.values()) {
      found.error(
          VerifyProblem.MANIFEST_DIFFERS,
          file.path(),
          name + " lacks this file, which only the " + index.view().id() + " view has");
    }
  }

  /** An index of the UDF view with all its files and no others. */
  private static ImageIndex udfIndex(
      Storage storage, FoundImage image, ImageIndex index, ReadOptions options) throws IOException {
    if (index.view() == View.UDF
        && options.includedPaths().isEmpty()
        && options.excludedPaths().isEmpty()
        && !addsEntries(options)) {
      return index;
    }
    ReadOptions plain = ReadOptions.defaults().withView(View.UDF).withSession(index.session());
    return ImageIndex.read(
        storage, image, options.rescueMap().map(plain::withRescueMap).orElse(plain));
  }

  /**
   * Whether an index may have entries that are in no tree. Their folders' names are in brackets.
   */
  private static boolean addsEntries(ReadOptions options) {
    return options.whole() || options.bootImages() || options.salvage();
  }

  private static List<DiscEntry> filesOf(ImageIndex index) {
    return index.entries().stream().filter(entry -> entry.type().hasContent()).toList();
  }

  /** Asks for each name, since listing a folder for each of its volumes takes quadratic time. */
  private static List<StoredFile> sidecars(Storage storage, FoundImage image) throws IOException {
    StoredFile volume = Expansions.original(image.file());
    Folder folder = new Folder(storage, volume);
    List<StoredFile> found = new ArrayList<>();
    for (String subject : ChecksumNames.subjectsOf(Folder.name(volume))) {
      for (Hash hash : ChecksumNames.HASHES) {
        folder.find(subject + "." + hash.id()).ifPresent(found::add);
      }
    }
    return found;
  }

  private List<Problem> capped(Problems found) {
    List<Problem> all = found.list();
    if (all.size() <= MAX_PROBLEMS) {
      return List.copyOf(all);
    }
    List<Problem> first = new ArrayList<>(all.subList(0, MAX_PROBLEMS));
    first.add(
        VerifyProblem.MANIFEST_DIFFERS.error(
            found.image(),
            (all.size() - MAX_PROBLEMS)
                + " more files are only in "
                + name
                + " or only in the image"));
    return List.copyOf(first);
  }
}
