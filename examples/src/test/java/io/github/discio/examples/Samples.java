package io.github.discio.examples;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.discio.testdata.Tools;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.apache.avro.file.DataFileReader;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericRecord;

/** The sample images, what {@code testdata/make-images} put in them, and readers of output. */
final class Samples {
  static final Path IMAGES = Tools.root().resolve("testdata/images");
  static final Path SURVEY = Tools.root().resolve("examples/survey.iso");

  static final String README = "A small disc for trying DiscIO.\n";
  static final String GREETING = "Grüße aus Köln\n";
  static final String NUMBERS = seq(1, 1, 2000);
  static final String PAGE_1 = seq(1, 3, 30_000);
  static final String PAGE_2 = seq(2, 3, 9000);

  private Samples() {}

  static String[] arguments(Path images, Path output) {
    return new String[] {"--images=" + images, "--output=" + output};
  }

  static String sha256(String text) throws NoSuchAlgorithmException {
    return HexFormat.of()
        .formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)));
  }

  static List<String> lines(Path folder, String glob) throws IOException {
    List<String> lines = new ArrayList<>();
    try (DirectoryStream<Path> shards = Files.newDirectoryStream(folder, glob)) {
      for (Path shard : shards) {
        lines.addAll(Files.readAllLines(shard));
      }
    }
    return lines;
  }

  static List<GenericRecord> avroRecords(Path folder, String glob) throws IOException {
    List<GenericRecord> records = new ArrayList<>();
    try (DirectoryStream<Path> shards = Files.newDirectoryStream(folder, glob)) {
      for (Path shard : shards) {
        try (DataFileReader<GenericRecord> reader =
            new DataFileReader<>(shard.toFile(), new GenericDatumReader<>())) {
          reader.forEach(records::add);
        }
      }
    }
    return records;
  }

  private static String seq(int first, int step, int last) {
    StringBuilder lines = new StringBuilder();
    for (int number = first; number <= last; number += step) {
      lines.append(number).append('\n');
    }
    return lines.toString();
  }
}
