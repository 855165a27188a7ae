package io.github.discio.cli.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.discio.testdata.Discs;
import io.github.discio.testdata.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A folder of images and a folder of volumes, for tests of a growing archive. */
record Archive(Path in, Path out) {
  static Archive below(Path folder) {
    return new Archive(folder.resolve("in"), folder.resolve("out"));
  }

  Path add(String path, String... namesAndContents) throws IOException {
    return Discs.plain(in.resolve(path), namesAndContents);
  }

  Run migrate(Object... options) {
    return Run.discio(
        Stream.concat(Stream.of("migrate", in, "-o", out), Stream.of(options)).toArray());
  }

  Run audit(Object... options) {
    return Run.discio(
        Stream.concat(Stream.of("audit", in, "--volumes", out), Stream.of(options)).toArray());
  }

  /** The volume and destination of each file that {@code find} gives. */
  List<String> places(String glob) throws IOException {
    List<String> places = new ArrayList<>();
    for (String line : Run.discio("find", out, glob, "--json").out().lines().toList()) {
      JsonNode row = new ObjectMapper().readTree(line);
      if (row.get("type").asText().equals("file")) {
        places.add(
            row.get("volume").asText().replaceAll("\\D|(?<!\\d)0+", "")
                + " "
                + row.get("destination").asText());
      }
    }
    return places;
  }

  /** The digests of the volumes, manifests and catalogs. */
  SortedMap<String, String> volumes() throws IOException {
    SortedMap<String, String> files = Folders.contents(out);
    files.keySet().removeIf(name -> name.startsWith("report") || name.startsWith("copies-"));
    return files;
  }

  /** Some fields of each row of the report. */
  List<String> report(String... fields) throws IOException {
    List<String> rows = new ArrayList<>();
    for (String line : Files.readAllLines(out.resolve("report.jsonl"))) {
      JsonNode row = new ObjectMapper().readTree(line);
      rows.add(
          Stream.of(fields)
              .map(field -> row.at("/" + field).toString().replace("\"", ""))
              .collect(Collectors.joining(" ")));
    }
    return rows;
  }
}
