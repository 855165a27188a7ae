package io.github.discio.beam.internal.element;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.discio.beam.DiscFile;
import io.github.discio.internal.disc.FoundImage;
import io.github.discio.internal.disc.ImageNames;
import io.github.discio.internal.split.RecordDecoder;
import io.github.discio.internal.split.RecordEncoder;
import io.github.discio.model.StoredFile;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.beam.sdk.coders.Coder;
import org.jspecify.annotations.Nullable;

/**
 * Where a disc was read from, how, and with what result. It is stored in the archive's record.
 *
 * @param name the folder that its files go into; empty for records that come from no image
 * @param image as the user named it
 * @param location where the image lay, however the user spelt its folder
 * @param files the stored files that it consists of
 * @param reading null if the writer was given only the disc's records
 */
public record SourceDisc(
    String name, String image, String location, List<StoredFile> files, @Nullable Reading reading) {
  /**
   * What reading a disc's directories has shown.
   *
   * @param details what its descriptors say, such as {@code publisher} and {@code created}
   * @param options those that were not the default, by their names on the command line
   * @param matched the patterns that matched any of its entries
   * @param maps the names, sizes and times of the files beside it that may be ddrescue maps
   * @param found its files and streams, damaged ones included and excluded ones not
   * @param salvaged the further files that hold what is left of damaged ones
   */
  public record Reading(
      String view,
      String label,
      Map<String, String> details,
      Map<String, String> options,
      List<String> matched,
      List<String> maps,
      long found,
      long salvaged,
      long excluded,
      ProblemTally problems) {}

  /** Tells the discs of one job apart. */
  public record Key(String name, String image) implements Comparable<Key> {
    public static final Coder<Key> CODER = Coders.of(Key.class, Key::pack, Key::unpack);

    /** All records that come from no image count as one disc. */
    private static final Key LOOSE = new Key("", "");

    public static Key of(DiscFile file) {
      return of(file.imageName(), file.image());
    }

    static Key of(String name, String image) {
      return name.isEmpty() ? LOOSE : new Key(name, image);
    }

    @Override
    public int compareTo(Key other) {
      int byName = name.compareTo(other.name);
      return byName != 0 ? byName : image.compareTo(other.image);
    }

    public void pack(RecordEncoder out) {
      out.text(name);
      out.text(image);
    }

    public static Key unpack(RecordDecoder in) {
      return new Key(in.text(), in.text());
    }
  }

  public SourceDisc {
    files = files.stream().distinct().sorted(Comparator.comparing(StoredFile::toString)).toList();
  }

  /** A disc of which only its records tell. The first of its files stands for its place. */
  public static SourceDisc of(Key key, Collection<StoredFile> files) {
    List<StoredFile> real = files.stream().map(FoundImage::inRealFolder).toList();
    String folder =
        real.stream().map(StoredFile::location).min(Comparator.naturalOrder()).orElse(key.image);
    return new SourceDisc(
        key.name,
        key.image,
        folder.substring(0, folder.lastIndexOf('/') + 1) + ImageNames.fileName(key.image),
        real,
        null);
  }

  public Key key() {
    return Key.of(name, image);
  }

  /** Its location, and those of its files. */
  public Set<String> places() {
    Set<String> places = new LinkedHashSet<>(List.of(location));
    files.forEach(file -> places.add(file.location()));
    return places;
  }

  /** This disc with what another account of it adds. */
  public SourceDisc and(SourceDisc other) {
    SourceDisc fuller =
        reading != null
            ? this
            : other.reading != null || other.location.compareTo(location) < 0 ? other : this;
    return new SourceDisc(
        name,
        image,
        fuller.location,
        Stream.concat(files.stream(), other.files.stream()).toList(),
        fuller.reading);
  }

  /** This disc with further problems. */
  public SourceDisc with(ProblemTally more) {
    Reading old = reading;
    return old == null
        ? this
        : new SourceDisc(
            name,
            image,
            location,
            files,
            new Reading(
                old.view,
                old.label,
                old.details,
                old.options,
                old.matched,
                old.maps,
                old.found,
                old.salvaged,
                old.excluded,
                ProblemTally.sum(old.problems, more)));
  }

  public ProblemTally problems() {
    return reading == null ? new ProblemTally() : reading.problems;
  }

  public Map<String, Object> fields() {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("name", name);
    fields.put("image", image);
    fields.put("location", location);
    fields.put("sources", files.stream().map(SourceDisc::fields).toList());
    if (reading != null) {
      fields.put("view", reading.view);
      fields.put("label", reading.label);
      fields.put("details", reading.details);
      fields.put("options", reading.options);
      fields.put("matched", reading.matched);
      fields.put("maps", reading.maps);
      fields.put("found", reading.found);
      fields.put("salvaged", reading.salvaged);
      fields.put("excluded", reading.excluded);
      fields.putAll(reading.problems.fields());
    }
    return fields;
  }

  private static Map<String, Object> fields(StoredFile file) {
    return new TreeMap<>(
        Map.of(
            "location",
            file.location(),
            "size",
            file.size(),
            "modified_millis",
            file.modifiedMillis()));
  }

  public static SourceDisc of(JsonNode json) {
    return new SourceDisc(
        json.path("name").asText(),
        json.path("image").asText(),
        json.path("location").asText(),
        Json.list(
            json.path("sources"),
            file ->
                StoredFile.of(
                    file.path("location").asText(),
                    file.path("size").asLong(),
                    file.path("modified_millis").asLong())),
        json.has("view")
            ? new Reading(
                json.path("view").asText(),
                json.path("label").asText(),
                Json.texts(json.path("details")),
                Json.texts(json.path("options")),
                Json.list(json.path("matched"), JsonNode::asText),
                Json.list(json.path("maps"), JsonNode::asText),
                json.path("found").asLong(),
                json.path("salvaged").asLong(),
                json.path("excluded").asLong(),
                ProblemTally.of(json))
            : null);
  }
}
