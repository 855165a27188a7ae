package io.github.discio.beam.internal.archive;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.discio.beam.internal.element.Json;
import io.github.discio.beam.internal.element.SourceDisc;
import io.github.discio.beam.internal.storage.Store;
import io.github.discio.internal.bridge.BridgeVolume;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An image that was found to hold a disc which the folder has: the same one moved, copied or read
 * with other options. It is noted so that no later run has to read the image to find that out.
 */
public record Sighting(DiscCopy.Id copy, SourceDisc source) {
  private static final Pattern FILE = Pattern.compile("copies-(\\d{4,9})\\.jsonl");

  /** Adds the file of sightings that has this number to the folder. */
  public static void write(List<Sighting> sightings, int number, VolumeFiles folder)
      throws IOException {
    StringBuilder lines = new StringBuilder();
    for (Sighting sighting : sightings) {
      lines.append(Json.text(sighting.fields())).append('\n');
    }
    byte[] bytes = lines.toString().getBytes(UTF_8);
    String temporary = folder.temporary();
    try {
      try (OutputStream out = Channels.newOutputStream(folder.store().create(temporary))) {
        out.write(bytes);
      }

      folder
          .store()
          .commit(temporary, folder.folder() + "copies-" + BridgeVolume.digits(number) + ".jsonl");
    } catch (IOException e) {
      folder.store().discard(temporary, e);
      throw e;
    }
  }

  /** The number of a file of sightings; 0 for any other file. */
  static int numberOf(String name) {
    Matcher file = FILE.matcher(name);
    return file.matches() ? Integer.parseInt(file.group(1)) : 0;
  }

  static List<Sighting> read(String location) throws IOException {
    List<Sighting> sightings = new ArrayList<>();
    try (BufferedReader lines =
        new BufferedReader(new InputStreamReader(Store.of(location).read(location), UTF_8))) {
      for (String line; (line = lines.readLine()) != null; ) {
        sightings.add(of(Json.parse(line)));
      }
    }
    return sightings;
  }

  public Map<String, Object> fields() {
    return new TreeMap<>(Map.of("copy", copy.fields(), "source", source.fields()));
  }

  public static Sighting of(JsonNode json) {
    return new Sighting(DiscCopy.Id.of(json.path("copy")), SourceDisc.of(json.path("source")));
  }
}
