package io.github.discio.beam.internal.plan;

import io.github.discio.beam.DiscFile;
import io.github.discio.beam.internal.archive.VolumeFiles;
import io.github.discio.beam.internal.storage.Locations;
import io.github.discio.internal.disc.ImageNames;
import io.github.discio.internal.storage.Expansions;
import io.github.discio.model.EntryType;
import io.github.discio.model.StoredFile;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Finds the sources that are also files which a write may replace or delete. */
final class InputGuard {
  private final VolumeFiles target;
  private final Map<String, String> outputs = new HashMap<>();
  private final Set<Long> sizes = new HashSet<>();
  private final Set<String> found = new TreeSet<>();
  private List<StoredFile> last = List.of();
  private String lastImage = "";

  InputGuard(VolumeFiles target) {
    this.target = target;
    try {
      for (StoredFile file : target.store().list(target.folder())) {
        String name = ImageNames.fileName(file.location());
        if (target.numberOf(name).isPresent() || target.isTemporary(name)) {
          outputs.put(Locations.identity(file.location()), name);
          sizes.add(file.size());
        }
      }
    } catch (IOException unlistable) {
      // The planner lists the folder too, and refuses the job if that fails for any cause but
      // absence.
      outputs.clear();
    }
  }

  void check(DiscFile file) {
    if (outputs.isEmpty()) {
      return;
    }
    // An image is an input even if no record has bytes in it.
    if (!file.image().isEmpty() && !file.image().equals(lastImage)) {
      lastImage = file.image();
      Optional.ofNullable(outputs.get(Locations.identity(lastImage))).ifPresent(found::add);
    }
    List<StoredFile> sources = file.entry().content().files();
    if (!sources.equals(last)) {
      last = sources;
      sources.stream()
          .map(Expansions::original)
          .filter(source -> sizes.contains(source.size()))
          .map(source -> outputs.get(Locations.identity(source.location())))
          .filter(Objects::nonNull)
          .forEach(found::add);
    }
    // An empty file names no source, so its location is taken from its folder and path.
    if (file.type() == EntryType.FILE
        && file.size() == 0
        && file.view().isEmpty()
        && sizes.contains(0L)
        && target.numberOf(file.entry().name()).isPresent()) {
      Optional.ofNullable(
              outputs.get(Locations.identity(Locations.folder(file.image()) + file.path())))
          .ifPresent(found::add);
    }
  }

  List<String> found() {
    return List.copyOf(found);
  }
}
