package io.github.discio.internal.verify;

import io.github.discio.internal.disc.FoundImage;
import io.github.discio.internal.imagefile.Folder;
import io.github.discio.internal.imagefile.Parts;
import io.github.discio.internal.storage.Expansions;
import io.github.discio.internal.verify.ListedFolder.Kind;
import io.github.discio.internal.verify.Locations.Ancestor;
import io.github.discio.model.StoredFile;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds, from listings alone, the checksum files that may concern one image. */
final class ChecksumSearch {
  /** A checksum file that is named after some forms of the image. */
  record Sidecar(StoredFile file, ListedFolder folder, List<Form> forms) {
    String subject() {
      return ChecksumNames.subject(Folder.name(file));
    }

    boolean isVolumeManifest() {
      return folder.isVolumeManifest(file);
    }
  }

  /**
   * Checksum files in a folder at or above some forms of the image.
   *
   * @param down the names that lead from that folder to the forms' own
   */
  record Shared(ListedFolder folder, Kind kind, List<String> down, List<Form> forms) {
    ChecksumIndex index() {
      return folder.index(kind);
    }
  }

  private final FolderCache folders;
  private final List<Form> forms;
  private final List<Sidecar> sidecars;
  private final String home;
  private final int foldersAbove;

  ChecksumSearch(FolderCache folders, FoundImage image, int foldersAbove) {
    this.folders = folders;
    this.foldersAbove = foldersAbove;
    forms = Form.of(image, folders);
    home = Locations.folderOf(Expansions.original(image.file()));
    sidecars = findSidecars();
  }

  FolderCache folders() {
    return folders;
  }

  List<Form> forms() {
    return forms;
  }

  /** Those named after a whole file name come first. Manifests of DiscIO's volumes are included. */
  List<Sidecar> sidecars() {
    return sidecars;
  }

  private List<Sidecar> findSidecars() {
    Map<StoredFile, Sidecar> found = new LinkedHashMap<>();
    for (Form form : forms) {
      ListedFolder folder = folders.get(form.folder());
      Set<String> subjects = new LinkedHashSet<>(List.of(form.name()));
      // The stem of a.iso.001 is that of the whole, and the whole has its own form.
      if (Parts.wholeName(form.name()).equals(form.name())) {
        subjects.addAll(ChecksumNames.subjectsOf(form.storedName()));
      }
      for (String subject : subjects) {
        for (StoredFile file : folder.namedAfter(subject)) {
          Sidecar sidecar = new Sidecar(file, folder, new ArrayList<>());
          if (sidecar.subject().equals(subject) || !isSpeltAsAnother(sidecar)) {
            found.computeIfAbsent(file, unused -> sidecar).forms().add(form);
          }
        }
      }
    }
    return List.copyOf(found.values());
  }

  /** Where there are both a.iso and A.iso, each has its own sidecar. */
  private static boolean isSpeltAsAnother(Sidecar sidecar) {
    return sidecar.folder().bearersOf(sidecar.subject()).stream()
        .anyMatch(file -> ChecksumNames.subjectsOf(Folder.name(file)).contains(sidecar.subject()));
  }

  /** The lists of the image's folder, of those above it, and of any bag that holds it. */
  List<Shared> lists() {
    Map<String, List<Form>> byFolder = new LinkedHashMap<>();
    forms.forEach(
        form -> byFolder.computeIfAbsent(form.folder(), unused -> new ArrayList<>()).add(form));
    List<Shared> found = new ArrayList<>();
    byFolder.forEach(
        (folder, itsForms) -> {
          // A cue sheet may keep its tracks in another folder.
          long above =
              folder.startsWith(home)
                  ? (long) foldersAbove + Checksum.split(folder.substring(home.length())).size()
                  : 0;
          for (Ancestor ancestor : Locations.upFrom(folder)) {
            List<String> down = ancestor.down();
            boolean isInInput = down.size() <= Math.max(0, above);
            if (isInInput || down.get(0).equals("data")) {
              Kind kind = isInInput ? Kind.LISTS : Kind.BAG_MANIFESTS;
              found.add(new Shared(folders.get(ancestor.folder()), kind, down, itsForms));
            }
          }
        });
    return found;
  }
}
