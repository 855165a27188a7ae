package io.github.discio.beam.internal.audit;

import static java.util.Objects.requireNonNull;

import io.github.discio.beam.internal.archive.VolumeFiles;
import io.github.discio.beam.internal.catalog.AvroCatalog;
import io.github.discio.beam.internal.element.Records;
import io.github.discio.beam.internal.element.SourceDisc;
import io.github.discio.internal.bridge.Manifest;
import io.github.discio.internal.content.ExpectedDigest;
import io.github.discio.internal.disc.ImageIndex;
import io.github.discio.model.DiscEntry;
import io.github.discio.model.DiscException;
import io.github.discio.model.EntryType;
import io.github.discio.model.Problem;
import io.github.discio.model.Storage;
import io.github.discio.model.StoredFile;
import io.github.discio.model.View;
import io.github.discio.options.ReadOptions;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The entries of a volume as its own directories list them. Its catalog only says where to look.
 */
final class VolumeEntries {
  /** Where the catalog puts an entry of a disc, and with which digest. */
  record Place(String destination, ExpectedDigest checksum) {}

  private final Storage storage;
  private final StoredFile volume;
  private final Map<SourceDisc.Key, Map<String, Place>> places = new HashMap<>();
  private final Map<View, Map<String, String>> renames =
      Map.of(View.UDF, new HashMap<>(), View.ROCKRIDGE, new HashMap<>());
  private final Map<View, Map<String, DiscEntry>> views = new EnumMap<>(View.class);
  private final List<Problem> errors = new ArrayList<>();

  VolumeEntries(Storage storage, VolumeFiles folder, int number, Set<SourceDisc.Key> discs)
      throws IOException {
    this.storage = storage;
    String location = folder.folder() + folder.volume(number);
    volume = storage.stat(location).orElseThrow(() -> new NoSuchFileException(location));
    discs.forEach(disc -> places.put(disc, new HashMap<>()));
    AvroCatalog.read(
        folder.folder() + folder.catalog(number),
        row -> {
          renames.forEach(
              (view, names) ->
                  row.nameInVolume(view).ifPresent(name -> names.put(row.destination(), name)));
          Map<String, Place> ofDisc = places.get(SourceDisc.Key.of(row));
          if (ofDisc != null) {
            ofDisc.put(row.path(), new Place(row.destination(), Records.expectedDigest(row)));
          }
        });
    views.put(View.UDF, read(View.UDF));
  }

  String location() {
    return volume.location();
  }

  /** What is wrong with the directories that have been read. */
  List<Problem> errors() {
    return errors;
  }

  Optional<Place> placeOf(SourceDisc.Key disc, String path) {
    return Optional.ofNullable(places.getOrDefault(disc, Map.of()).get(path));
  }

  /** The entry in the UDF view. A link or special file may be in Rock Ridge alone. */
  Optional<DiscEntry> find(Place place, EntryType type) throws IOException {
    Optional<DiscEntry> entry = find(place, View.UDF);
    if (entry.isPresent() || type.hasContent() || type == EntryType.DIRECTORY) {
      return entry;
    }
    if (!views.containsKey(View.ROCKRIDGE)) {
      views.put(View.ROCKRIDGE, Map.of());
      try {
        views.put(View.ROCKRIDGE, read(View.ROCKRIDGE));
      } catch (DiscException noSuchView) {
        // The entry is then reported as missing.
      }
    }
    return find(place, View.ROCKRIDGE);
  }

  private Optional<DiscEntry> find(Place place, View view) {
    String path = Manifest.mountedPath(place.destination, requireNonNull(renames.get(view)));
    return Optional.ofNullable(requireNonNull(views.get(view)).get(path));
  }

  private Map<String, DiscEntry> read(View view) throws IOException {
    ImageIndex index =
        ImageIndex.read(storage, volume, volume.location(), ReadOptions.defaults().withView(view));
    index.problems().stream().filter(Problem::isError).forEach(errors::add);
    Map<String, DiscEntry> entries = new HashMap<>();
    index.entries().forEach(entry -> entries.put(entry.path(), entry));
    return entries;
  }
}
