package io.github.discio.internal.verify;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import io.github.discio.internal.imagefile.Folder;
import io.github.discio.internal.verify.ChecksumSearch.Shared;
import io.github.discio.internal.verify.ChecksumSearch.Sidecar;
import io.github.discio.internal.verify.Locations.Ancestor;
import io.github.discio.model.Storage;
import io.github.discio.model.StoredFile;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Decides by names alone which lines speak of which forms of one image. */
final class Claims {
  /** The most folders that are tried when a path of another machine is looked for here. */
  private static final int MAX_DEPTH = 32;

  /** The most lines of one checksum file that are taken for one form. */
  private static final int MAX_LINES = 1000;

  /**
   * A line that holds if any of the forms has its digest.
   *
   * @param isFirm whether a mismatch is damage; if not, the line may be another file's
   */
  record Claim(Checksum line, List<Form> forms, boolean isFirm) {}

  private final Storage storage;
  private final FolderCache folders;
  private final List<Form> forms;
  private final Set<String> own;
  private final Map<Checksum, Claim> claims = new LinkedHashMap<>();

  Claims(FolderCache folders, List<Form> forms) {
    this.storage = folders.storage();
    this.folders = folders;
    this.forms = forms;
    own =
        forms.stream()
            .flatMap(form -> form.files().stream())
            .map(Folder::name)
            .collect(Collectors.toSet());
  }

  Collection<Claim> all() {
    return claims.values();
  }

  /** Adds the lines of a sidecar, where a last name is enough. */
  void addSidecar(Sidecar sidecar, ChecksumIndex index) {
    int before = claims.size();
    for (Form form : forms) {
      addByPath(index, sidecar.folder(), List.of(), form, true, line -> true);
    }
    List<Checksum> lines = index.lines();
    boolean isOfOneFile =
        lines.stream().map(Checksum::path).distinct().count() == 1
            && lines.stream().map(Checksum::hash).distinct().count()
                == lines.stream().distinct().count();
    if (claims.size() == before && isOfOneFile) {
      lines.forEach(line -> addRenamed(sidecar, line));
    }
  }

  void addShared(Shared shared, Predicate<Checksum> wanted) {
    for (Form form : shared.forms()) {
      addByPath(shared.index(), shared.folder(), shared.down(), form, false, wanted);
    }
  }

  /** Applies the one line of a sidecar to what the sidecar is named after. */
  private void addRenamed(Sidecar sidecar, Checksum line) {
    String name = line.lastName();
    List<StoredFile> others =
        sidecar.folder().bearersOf(sidecar.subject()).stream().filter(this::isForeign).toList();
    if (others.stream().anyMatch(other -> Folder.name(other).equalsIgnoreCase(name))) {
      return;
    }
    boolean hasWholeName =
        sidecar.forms().stream()
            .anyMatch(
                form ->
                    form.name().equalsIgnoreCase(sidecar.subject())
                        && (others.isEmpty() || !isFormerName(form)));
    // A sidecar a.md5 may as well list the only file on the disc, a file beside it, or a cue sheet
    // that was edited when its tracks were renamed.
    boolean isFirm =
        hasWholeName
            || (others.isEmpty()
                && (name.isEmpty()
                    || (ChecksumNames.suggestsImage(name) && !Checksum.fold(name).endsWith(".cue"))
                    || line.path().startsWith("/dev/")));
    boolean isArchive = ChecksumNames.suggestsArchive(name);
    List<Form> alike =
        (hasWholeName ? sidecar.forms() : forms)
            .stream()
                .filter(
                    form ->
                        name.isEmpty()
                            || (isArchive
                                ? Folder.extension(form.name())
                                    .equalsIgnoreCase(Folder.extension(name))
                                : !ChecksumNames.suggestsArchive(form.name())))
                .toList();
    if (!alike.isEmpty() && (isFirm || !sidecar.folder().holds(name))) {
      alike.forEach(form -> add(line, form, isFirm));
    }
  }

  private void addByPath(
      ChecksumIndex index,
      ListedFolder folder,
      List<String> down,
      Form form,
      boolean isSidecar,
      Predicate<Checksum> wanted) {
    List<String> path = Checksum.split(String.join("/", down) + "/" + form.name());
    // Where a.iso still lies beside a.iso.gz, the two need not be the same.
    boolean hasRival = isFormerName(form) && isTakenByAnother(form, form.name());
    index.endingIn(path).stream()
        .filter(wanted)
        .filter(
            line -> line.lastName().equals(form.name()) || !isTakenByAnother(form, line.lastName()))
        .collect(groupingBy(Checksum::source, LinkedHashMap::new, toList()))
        .values()
        .forEach(
            lines -> {
              List<Checksum> best = closest(lines, path, form);
              boolean isOnePath = best.stream().map(Checksum::names).distinct().count() == 1;
              for (Checksum line : best.subList(0, Math.min(best.size(), MAX_LINES))) {
                boolean isExact = isExact(line, path);
                if (isExact || !leadsElsewhere(line, folder, path, form)) {
                  boolean fits =
                      isExact || isSidecar || line.isAbsolute() || startsAbove(line, path, form);
                  add(line, form, fits && (isExact || isOnePath) && !hasRival);
                }
              }
            });
  }

  /** Of lines that all end in {@code path}, those that fit the form's location best. */
  private static List<Checksum> closest(List<Checksum> lines, List<String> path, Form form) {
    List<Checksum> spelt = lines.stream().filter(line -> line.names().equals(path)).toList();
    List<Checksum> exact =
        (spelt.isEmpty() ? lines : spelt).stream().filter(line -> isExact(line, path)).toList();
    if (!exact.isEmpty()) {
      return exact;
    }
    int most = lines.stream().mapToInt(line -> sharedNames(line, form)).max().orElse(0);
    return lines.stream().filter(line -> sharedNames(line, form) == most).toList();
  }

  private static boolean isExact(Checksum line, List<String> path) {
    return line.names().size() == path.size();
  }

  /** Whether the line is the form's path from a folder above the checksum file. */
  private static boolean startsAbove(Checksum line, List<String> path, Form form) {
    List<String> names = line.names();
    int shared = sharedNames(line, form);
    return shared > path.size()
        && names.subList(0, names.size() - shared).stream().allMatch(".."::equals);
  }

  /** How many last names the line's path and the form's location have in common. */
  private static int sharedNames(Checksum line, Form form) {
    List<String> names = line.names();
    List<String> location = Checksum.split(form.folder() + form.name());
    int count = 0;
    while (count < Math.min(names.size(), location.size())
        && Checksum.fold(names.get(names.size() - 1 - count))
            .equals(Checksum.fold(location.get(location.size() - 1 - count)))) {
      count++;
    }
    return count;
  }

  /** Whether more of the line's path leads to another file: one further down, or in a sibling. */
  private boolean leadsElsewhere(Checksum line, ListedFolder folder, List<String> path, Form form) {
    List<String> names = line.names();
    String location = form.folder() + form.name();
    for (int count = path.size() + 1; count <= Math.min(names.size(), MAX_DEPTH); count++) {
      List<String> ending = last(names, count);
      if (!location.equals(folder.location() + String.join("/", ending)) && folder.holds(ending)) {
        return true;
      }
    }
    int shared = sharedNames(line, form);
    List<Ancestor> ancestors = Locations.upFrom(form.folder());
    return shared < Math.min(names.size(), ancestors.size())
        && ListedFolder.exists(storage, ancestors.get(shared).folder(), last(names, shared + 1));
  }

  /** Whether no file lies where a line of a checksum file in {@code folder} says. */
  static boolean isAbsent(Checksum line, ListedFolder folder) {
    List<String> names = line.names();
    if (!line.isAbsolute()) {
      return !folder.holds(names);
    }
    for (int count = 1; count <= Math.min(names.size(), MAX_DEPTH); count++) {
      if (folder.holds(last(names, count))) {
        return false;
      }
    }
    return true;
  }

  private static List<String> last(List<String> names, int count) {
    return names.subList(names.size() - count, names.size());
  }

  private static boolean isFormerName(Form form) {
    return !form.name().equals(Folder.name(form.files().get(0)));
  }

  private boolean isTakenByAnother(Form form, String name) {
    return folders.get(form.folder()).find(name).filter(this::isForeign).isPresent();
  }

  private boolean isForeign(StoredFile file) {
    return !own.contains(Folder.name(file));
  }

  private void add(Checksum line, Form form, boolean isFirm) {
    Claim claim = claims.get(line);
    if (claim == null || (isFirm && !claim.isFirm())) {
      claims.put(line, new Claim(line, new ArrayList<>(List.of(form)), isFirm));
    } else if (isFirm == claim.isFirm() && !claim.forms().contains(form)) {
      claim.forms().add(form);
    }
  }
}
