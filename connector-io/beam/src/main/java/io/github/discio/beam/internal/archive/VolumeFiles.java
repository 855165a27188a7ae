package io.github.discio.beam.internal.archive;

import io.github.discio.beam.internal.catalog.AvroCatalog;
import io.github.discio.beam.internal.storage.Locations;
import io.github.discio.beam.internal.storage.Store;
import io.github.discio.internal.bridge.BridgeVolume;
import io.github.discio.model.Hash;
import java.io.File;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The names of the files that a write leaves in its folder.
 *
 * @param file the name of the only volume, or null if volumes are numbered
 * @param run tells this pipeline's temporary files from those of earlier ones
 */
public record VolumeFiles(String folder, @Nullable String file, UUID run) implements Serializable {

  private static final Pattern NUMBERED = Pattern.compile("(?:volume|catalog)-(\\d{4,9})\\.\\w+");

  public static VolumeFiles inFolder(String folder) {
    if (folder.isEmpty()) {
      throw new IllegalArgumentException("to() needs a folder, but got ''");
    }
    return new VolumeFiles(Locations.folder(Locations.absolute(folder)), null, UUID.randomUUID());
  }

  public static VolumeFiles single(String file) {
    if (file.isEmpty() || file.endsWith("/")) {
      throw new IllegalArgumentException("toFile() needs a file name, but got '" + file + "'");
    }
    String location = Locations.absolute(file).replace(File.separatorChar, '/');
    int name = location.lastIndexOf('/') + 1;
    return new VolumeFiles(
        location.substring(0, name), location.substring(name), UUID.randomUUID());
  }

  /** Whether a file is named like one of the numbered volumes of a folder. */
  public static boolean isVolumeName(String name) {
    return NUMBERED.matcher(name).matches() && name.startsWith("volume-") && name.endsWith(".iso");
  }

  public boolean isSingle() {
    return file != null;
  }

  public Store store() {
    return Store.of(folder);
  }

  /** The name of the output in problems. */
  public String name() {
    return file == null ? folder.substring(0, Math.max(1, folder.length() - 1)) : folder + file;
  }

  public String volume(int number) {
    return file != null ? file : stem(number) + ".iso";
  }

  public String manifest(int number, Hash hash) {
    return stem(number) + "." + hash.id();
  }

  public String catalog(int number) {
    return file != null
        ? stem(number) + ".catalog.avro"
        : "catalog-" + BridgeVolume.digits(number) + ".avro";
  }

  /**
   * Every name that a volume's files may have, in the order for deleting. The catalog is last,
   * because it tells which job wrote the others.
   */
  public List<String> all(int number) {
    List<String> names = new ArrayList<>(List.of(volume(number)));
    Stream.of(Hash.values())
        .filter(hash -> hash != Hash.NONE)
        .forEach(hash -> names.add(manifest(number, hash)));
    names.add(catalog(number));
    return names;
  }

  /** The number of the volume that a name in the folder belongs to, if it belongs to any. */
  public OptionalInt numberOf(String name) {
    Matcher numbered = NUMBERED.matcher(name);
    int number = file == null && numbered.matches() ? Integer.parseInt(numbered.group(1)) : 1;
    return all(number).contains(name) ? OptionalInt.of(number) : OptionalInt.empty();
  }

  /** A new location for a file that is not yet whole. No two attempts share one. */
  public String temporary() {
    return folder + temporaryPrefix() + run + "-" + UUID.randomUUID() + ".part";
  }

  public boolean isTemporary(String name) {
    return name.startsWith(temporaryPrefix()) && name.endsWith(".part");
  }

  public boolean isOfEarlierRun(String name) {
    return isTemporary(name) && !name.startsWith(temporaryPrefix() + run);
  }

  /** Removes what killed runs or repeated bundles left behind. */
  public void deleteTemporaries(Predicate<String> stale) throws IOException {
    for (String name : store().names(folder)) {
      if (stale.test(name)) {
        store().delete(folder + name);
      }
    }
  }

  /** The file names of volumes. */
  public List<String> volumes(List<Integer> numbers) {
    return numbers.stream().map(this::volume).toList();
  }

  /** The job that wrote a volume's files, if its catalog is there to tell. */
  public Optional<String> jobOf(int number) throws IOException {
    return Optional.ofNullable(header(number).get(Receipt.JOB_KEY));
  }

  /** The header of a volume's catalog; empty if there is none, or if it is no Avro file. */
  public Map<String, String> header(int number) throws IOException {
    String catalog = folder + catalog(number);
    return store().stat(catalog).isEmpty() ? Map.of() : AvroCatalog.header(catalog);
  }

  private String stem(int number) {
    return file == null
        ? "volume-" + BridgeVolume.digits(number)
        : file.replaceFirst("(?i)\\.iso\\z", "");
  }

  /** Differs for each single file, so that jobs in one folder do not delete each other's work. */
  private String temporaryPrefix() {
    return Store.TEMPORARY
        + (file == null ? "volume" : HexFormat.of().toHexDigits(file.hashCode()))
        + "-";
  }
}
