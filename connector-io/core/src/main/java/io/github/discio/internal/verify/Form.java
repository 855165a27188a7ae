package io.github.discio.internal.verify;

import io.github.discio.internal.disc.FoundImage;
import io.github.discio.internal.imagefile.Folder;
import io.github.discio.internal.imagefile.Parts;
import io.github.discio.internal.storage.Expansions;
import io.github.discio.model.StoredFile;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Bytes of an image that someone may have taken a checksum of, under the name that they had then: a
 * stored file, its expansion, or numbered parts end to end. Nothing else is ever read for a line.
 */
record Form(String name, List<StoredFile> files, boolean expanded) {
  private static final int MAX_PART = 999;

  /** All forms of an image. Joined parts come before the single ones. */
  static List<Form> of(FoundImage image, FolderCache folders) {
    Set<Form> forms = new LinkedHashSet<>();
    Set<String> seen = new LinkedHashSet<>();
    List<StoredFile> given =
        Stream.of(List.of(image.primary()), image.members(), List.of(image.file()))
            .flatMap(List::stream)
            .map(Expansions::original)
            .toList();
    for (StoredFile file : given) {
      if (seen.contains(file.location())) {
        continue;
      }
      List<StoredFile> parts = partsOf(file, folders);
      if (isFirstPart(file)) {
        forms.add(new Form(Parts.wholeName(Folder.name(file)), parts, false));
      }
      for (StoredFile part : parts) {
        seen.add(part.location());
        forms.add(new Form(Folder.name(part), List.of(part), false));
        // Files are judged by content, so one without a suffix may be compressed too.
        forms.add(new Form(Folder.expandedName(Folder.name(part)), List.of(part), true));
      }
    }
    return List.copyOf(forms);
  }

  private static boolean isFirstPart(StoredFile file) {
    return Parts.number(file) == 0 || Parts.number(file) == 1;
  }

  /** Looks up each number, since a search of the listing for each image takes quadratic time. */
  private static List<StoredFile> partsOf(StoredFile file, FolderCache folders) {
    if (!isFirstPart(file)) {
      return List.of(file);
    }
    ListedFolder folder = folders.get(Locations.folderOf(file));
    String whole = Parts.wholeName(Folder.name(file));
    List<StoredFile> parts = new ArrayList<>(List.of(file));
    for (int number = Parts.number(file) + 1; number <= MAX_PART; number++) {
      StoredFile part =
          folder.find(whole + "." + Integer.toString(1000 + number).substring(1)).orElse(null);
      if (part != null) {
        parts.add(part);
      } else if (folder.failure().isPresent()) {
        break;
      }
    }
    return parts;
  }

  String folder() {
    return Locations.folderOf(files.get(0));
  }

  /** The name of the stored file, or of the whole if there are several. */
  String storedName() {
    return files.size() == 1 ? Folder.name(files.get(0)) : name;
  }
}
