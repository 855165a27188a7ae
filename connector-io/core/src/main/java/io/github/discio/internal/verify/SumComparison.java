package io.github.discio.internal.verify;

import io.github.discio.internal.content.ContentProblem;
import io.github.discio.internal.disc.FoundImage;
import io.github.discio.internal.disc.ImageNames;
import io.github.discio.internal.imagefile.Folder;
import io.github.discio.internal.problem.IoProblem;
import io.github.discio.internal.problem.Problems;
import io.github.discio.internal.storage.Expansions;
import io.github.discio.internal.tree.Names;
import io.github.discio.internal.verify.ChecksumIndex.Fault;
import io.github.discio.internal.verify.ChecksumSearch.Shared;
import io.github.discio.internal.verify.ChecksumSearch.Sidecar;
import io.github.discio.internal.verify.Claims.Claim;
import io.github.discio.internal.verify.ListedFolder.Kind;
import io.github.discio.model.Hash;
import io.github.discio.model.Storage;
import io.github.discio.model.StoredFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Compares the stored files of one image with the checksums that concern them. */
final class SumComparison {
  /** The most lines with one digest that are tried, and the most broken lists that are named. */
  private static final int FEW = 10;

  private final FoundImage image;
  private final List<Form> forms;
  private final List<Shared> lists;
  private final Map<Sidecar, ChecksumIndex> sidecars = new LinkedHashMap<>();
  private final Claims claims;
  private final FormDigests digests;
  private final Problems problems;

  /** The locations of all sidecars, which must not count a second time as lists. */
  private final Set<String> sidecarLocations = new HashSet<>();

  private final Set<StoredFile> checked = new HashSet<>();
  private final Set<Checksum> compared = new LinkedHashSet<>();
  private final Set<String> sourcesOfRenamed = new HashSet<>();
  private final List<Claim> doubts = new ArrayList<>();

  SumComparison(Storage content, FoundImage image, ChecksumSearch search) {
    this.image = image;
    forms = search.forms();
    lists = search.lists();
    claims = new Claims(search.folders(), forms);
    digests = new FormDigests(content);
    problems = new Problems(image.given());
    search.sidecars().forEach(sidecar -> sidecarLocations.add(sidecar.file().location()));
  }

  /** Compares with these sidecars, and with all lists. */
  void run(List<Sidecar> chosen) throws IOException {
    gatherClaims(chosen);
    List<Form> unnamed = unnamedForms();
    for (Form form : unnamed) {
      indexes()
          .keySet()
          .forEach(index -> index.strayHashes().forEach(hash -> digests.announce(form, hash)));
    }
    List<Claim> usable =
        claims.all().stream().filter(claim -> claim.line().hash() != Hash.NONE).toList();
    usable.forEach(
        claim -> claim.forms().forEach(form -> digests.announce(form, claim.line().hash())));
    // Reading joined parts also gives the digests of the single ones, so they come first.
    for (Claim claim :
        usable.stream()
            .sorted(Comparator.comparingInt(each -> -each.forms().get(0).files().size()))
            .toList()) {
      compare(claim);
    }
    for (Form form : unnamed) {
      if (!checked.containsAll(form.files())) {
        compareWithAbsent(form);
      }
    }
    reportFaults();
  }

  private void gatherClaims(List<Sidecar> chosen) {
    for (Sidecar sidecar : chosen) {
      ChecksumIndex index = sidecar.folder().read(List.of(sidecar.file()));
      sidecars.put(sidecar, index);
      claims.addSidecar(sidecar, index);
    }
    lists.forEach(shared -> claims.addShared(shared, this::isOfList));
    // One disc's sidecar may list the whole set. Reading all of them is the last resort.
    if (sidecarLocations.isEmpty() && claims.all().isEmpty()) {
      for (Shared shared : lists) {
        if (shared.down().isEmpty()) {
          Shared others = new Shared(shared.folder(), Kind.SIDECARS, List.of(), shared.forms());
          claims.addShared(others, line -> alsoNamesItsSubject(others, line.source()));
        }
      }
    }
  }

  private static boolean alsoNamesItsSubject(Shared shared, String source) {
    return shared.folder().bearersOf(ChecksumNames.subject(ImageNames.fileName(source))).stream()
        .flatMap(file -> shared.index().endingIn(List.of(Folder.name(file))).stream())
        .anyMatch(line -> line.source().equals(source));
  }

  private boolean isOfList(Checksum line) {
    return !sidecarLocations.contains(line.source());
  }

  /** The forms with a file that no line is sure to speak of. */
  private List<Form> unnamedForms() {
    Set<StoredFile> named = new HashSet<>();
    for (Claim claim : claims.all()) {
      if (claim.isFirm() && claim.line().hash() != Hash.NONE) {
        claim.forms().forEach(form -> named.addAll(form.files()));
      }
    }
    return forms.stream().filter(form -> !named.containsAll(form.files())).toList();
  }

  private Map<ChecksumIndex, ListedFolder> indexes() {
    Map<ChecksumIndex, ListedFolder> indexes = new LinkedHashMap<>();
    sidecars.forEach((sidecar, index) -> indexes.put(index, sidecar.folder()));
    lists.forEach(shared -> indexes.put(shared.index(), shared.folder()));
    return indexes;
  }

  private void compare(Claim claim) throws IOException {
    Checksum line = claim.line();
    for (Form form : claim.forms()) {
      if (digests.of(form, line.hash()).equals(line.digest())) {
        markCompared(line, form);
        return;
      }
    }
    if (!claim.isFirm()) {
      doubts.add(claim);
      return;
    }
    // Of a cue sheet and its track, a line without a name is more likely the track's.
    Form form =
        claim.forms().stream()
            .filter(each -> !isDescriptor(each.files().get(0)))
            .findFirst()
            .orElse(claim.forms().get(0));
    markCompared(line, form);
    problems.error(
        ContentProblem.DIGEST_DIFFERS,
        Names.escape(form.storedName()),
        (form.expanded() ? "expanded, its " : "its ")
            + line.hash().id()
            + " is "
            + digests.of(form, line.hash())
            + ", but "
            + label(line.source())
            + " has "
            + line.digest()
            + (line.path().isEmpty() || line.lastName().equals(form.storedName())
                ? ""
                : " for " + line.path()));
  }

  /** Finds a renamed file by its digest. No match proves nothing: the image may be a new one. */
  private void compareWithAbsent(Form form) throws IOException {
    for (Map.Entry<ChecksumIndex, ListedFolder> each : indexes().entrySet()) {
      for (Hash hash : each.getKey().strayHashes()) {
        Optional<Checksum> match =
            each.getKey().withDigest(digests.of(form, hash)).stream()
                .limit(FEW)
                .filter(line -> Claims.isAbsent(line, each.getValue()))
                .findFirst();
        if (match.isPresent()) {
          markCompared(match.get(), form);
          sourcesOfRenamed.add(match.get().source());
        }
      }
    }
  }

  private void markCompared(Checksum line, Form form) {
    compared.add(line);
    checked.addAll(form.files());
  }

  private void reportFaults() {
    for (ChecksumIndex index : sidecars.values()) {
      for (Fault fault : index.faults()) {
        if (fault.isDamage()) {
          problems.error(VerifyProblem.BAD_MANIFEST, fault.message());
        } else {
          problems.warn(VerifyProblem.BAD_MANIFEST, fault.message());
        }
      }
    }
    // What is wrong with a list may be no concern of this image's, so it is not an error.
    boolean isComplete = unchecked().isEmpty();
    Set<String> used = new HashSet<>(sidecarLocations);
    compared.stream().filter(line -> isComplete).forEach(line -> used.add(line.source()));
    lists.stream()
        .flatMap(shared -> shared.index().faults().stream().limit(FEW))
        .filter(fault -> !used.contains(fault.source()))
        .distinct()
        .forEach(fault -> problems.warn(VerifyProblem.BAD_MANIFEST, fault.message()));
    for (Claim claim : claims.all()) {
      if (claim.line().hash() == Hash.NONE
          && claim.isFirm()
          && claim.forms().stream().noneMatch(form -> checked.containsAll(form.files()))) {
        String message =
            label(claim.line().source())
                + " has a checksum of "
                + claim.forms().get(0).name()
                + " that is none of MD5, SHA-1, SHA-256 and SHA-512";
        if (isOfList(claim.line())) {
          problems.warn(VerifyProblem.BAD_MANIFEST, message);
        } else {
          problems.error(VerifyProblem.BAD_MANIFEST, message);
        }
      }
    }
  }

  /** Reports the files that a sidecar lists and that are gone, unless the image was renamed. */
  void reportAbsentFiles() {
    sidecars.forEach(
        (sidecar, index) -> {
          if (sourcesOfRenamed.contains(sidecar.file().location()) && unchecked().isEmpty()) {
            return;
          }
          index.lines().stream()
              .filter(line -> !compared.contains(line) && !line.path().isEmpty())
              .filter(line -> line.hash() != Hash.NONE && Claims.isAbsent(line, sidecar.folder()))
              .map(Checksum::lastName)
              .filter(name -> !sidecar.folder().holds(name))
              .distinct()
              .forEach(
                  name ->
                      problems.error(
                          VerifyProblem.MANIFEST_DIFFERS,
                          Names.escape(name),
                          Folder.name(sidecar.file())
                              + " has this file, but it does not lie beside it"));
        });
  }

  /** Reports the folders in which checksum files may have been missed. */
  void reportUnlistedFolders() {
    for (Shared shared : lists) {
      if (shared.kind() == Kind.LISTS) {
        shared
            .folder()
            .failure()
            .ifPresent(
                why ->
                    problems.warn(
                        IoProblem.IO_FAILED,
                        shared.folder().location() + " cannot be searched for checksums: " + why));
      }
    }
  }

  /** Whether a line that may be of an unchecked file has another digest. */
  boolean isInDoubt() {
    return firstDoubt().isPresent();
  }

  /** Warns once if any data was compared with nothing. */
  void reportUnchecked() {
    List<StoredFile> unchecked = unchecked();
    if (unchecked.isEmpty()) {
      return;
    }
    String what =
        compared.isEmpty()
            ? "this image"
            : Folder.name(unchecked.get(0))
                + (unchecked.size() == 1 ? "" : " and " + (unchecked.size() - 1) + " more files");
    boolean triedAbsent = indexes().keySet().stream().anyMatch(i -> !i.strayHashes().isEmpty());
    String more =
        firstDoubt()
            .map(
                line ->
                    "; "
                        + label(line.source())
                        + " has another digest"
                        + (line.path().isEmpty() ? "" : " for " + line.path())
                        + ", which may be another file's")
            .orElse(triedAbsent ? ", by name or by digest" : "");
    problems.warn(VerifyProblem.NO_CHECKSUM, "no checksum was found for " + what + more);
  }

  private Optional<Checksum> firstDoubt() {
    return doubts.stream()
        .filter(claim -> claim.forms().stream().noneMatch(f -> checked.containsAll(f.files())))
        .map(Claim::line)
        .findFirst();
  }

  /** People often keep no checksum of a cue sheet, and they edit it when they rename its tracks. */
  private List<StoredFile> unchecked() {
    return forms.stream()
        .flatMap(form -> form.files().stream())
        .distinct()
        .filter(file -> !checked.contains(file) && !isDescriptor(file))
        .toList();
  }

  private boolean isDescriptor(StoredFile file) {
    return !image.members().isEmpty() && file.location().equals(image.primary().location());
  }

  /** A checksum file by its name if it lies beside the image, and otherwise by its location. */
  private String label(String source) {
    String name = ImageNames.fileName(source);
    return source.equals(Locations.folderOf(Expansions.original(image.file())) + name)
        ? name
        : source;
  }

  ImageSums.Result result() {
    return new ImageSums.Result(
        compared.stream().map(line -> ImageNames.fileName(line.source())).distinct().toList(),
        problems.list().stream().distinct().toList());
  }
}
