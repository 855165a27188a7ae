package io.github.discio.transforms;

import static io.github.discio.testdata.iso.IsoFields.both16;
import static io.github.discio.testdata.iso.IsoFields.bytes;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.discio.beam.DiscFile;
import io.github.discio.beam.DiscIO;
import io.github.discio.codecs.iso2022.Iso2022;
import io.github.discio.codecs.picture.PictureCode;
import io.github.discio.codecs.records.RecordFormat;
import io.github.discio.codecs.records.RecordType;
import io.github.discio.model.Attributes;
import io.github.discio.model.DiscEntry;
import io.github.discio.model.EntryType;
import io.github.discio.testdata.iso.IsoBuilder;
import io.github.discio.testdata.iso.IsoRecord;
import io.github.discio.testdata.udf.UdfFields;
import io.github.discio.testdata.udf.UdfFile;
import io.github.discio.testdata.udf.UdfImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.io.FileSystems;
import org.apache.beam.sdk.testing.PAssert;
import org.apache.beam.sdk.transforms.Create;
import org.apache.beam.sdk.transforms.MapElements;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.transforms.display.DisplayData;
import org.apache.beam.sdk.transforms.errorhandling.BadRecord;
import org.apache.beam.sdk.transforms.errorhandling.ErrorHandler;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.TypeDescriptors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The transforms for records, pictures and ISO 2022 text. */
class FileReadingTest {
  /** The records "a" and "b" in the formats 1 to 11 of ECMA-167 4/14.9.7. */
  private static final List<String> UDF_FILES =
      List.of(
          "a\0b\0",
          "ab",
          "\1a\1b",
          "\1\0a\0\1\0b\0",
          "\0\1a\0\0\1b\0",
          "\1\0\0\0a\1\0\0\0b",
          "\0a\fb\r\n",
          "a\nb\n",
          "a\rb\r",
          "a\r\nb\r\n",
          "a\n\rb\n\r");

  /** Likewise in the formats 1 to 3 of ECMA-119 10.5.9. */
  private static final List<String> ISO_FILES =
      List.of("a\0b\0", "\1\0a\0\1\0b\0", "\0\1a\0\0\1b\0");

  private final Pipeline pipeline = Pipeline.create();

  @BeforeAll
  static void silence() {
    Logger.getLogger("").setLevel(Level.OFF);
  }

  private static final class Describe
      extends PTransform<PCollection<BadRecord>, PCollection<String>> {
    @Override
    public PCollection<String> expand(PCollection<BadRecord> records) {
      return records.apply(
          MapElements.into(TypeDescriptors.strings())
              .via(bad -> bad.getFailure().getDescription()));
    }
  }

  private static DiscFile file(String path, String content) {
    return DiscFile.of(content.getBytes(ISO_8859_1), path);
  }

  private static DiscFile declaring(String path, String format, String content) {
    return DiscFile.of(
        file(path, content).entry().toBuilder()
            .attribute(Attributes.RECORD_FORMAT, format)
            .build());
  }

  private static FileRecord record(String image, String path, int index, String text) {
    return FileRecord.of(image, path, index, text.getBytes(ISO_8859_1));
  }

  private PCollection<DiscFile> withADirectory(DiscFile... files) {
    return pipeline.apply(
        Create.of(DiscFile.of(DiscEntry.builder("dir", EntryType.DIRECTORY).build()), files));
  }

  private void run(ErrorHandler<BadRecord, PCollection<String>> handler, String... errors)
      throws Exception {
    handler.close();
    PAssert.that(requireNonNull(handler.getOutput())).containsInAnyOrder(errors);
    pipeline.run().waitUntilFinish();
  }

  @Test
  void readsEveryFormatThatAnImageCanDeclare(@TempDir Path folder) throws IOException {
    UdfImage udf = new UdfImage();
    List<UdfFile> files = new ArrayList<>();
    for (String content : UDF_FILES) {
      files.add(udf.file("dir/" + files.size(), content));
    }
    byte[] udfBytes = udf.build();
    List<FileRecord> expected = new ArrayList<>();
    Path udfPath = folder.resolve("udf.iso");
    for (int i = 0; i < files.size(); i++) {
      byte format = (byte) (i + 1);
      UdfFields.edit(
          udfBytes, files.get(i).entryOffset(), entry -> entry.put(50, format).putInt(52, 1));
      expected.add(record(udfPath.toString(), "dir/" + i, 0, "a"));
      expected.add(record(udfPath.toString(), "dir/" + i, 1, "b"));
    }
    Files.write(udfPath, udfBytes);

    IsoBuilder iso = new IsoBuilder();
    Path isoPath = folder.resolve("iso.iso");
    for (int i = 0; i < ISO_FILES.size(); i++) {
      byte[] attributes = Arrays.copyOf(bytes(new byte[78], i + 1, 0, both16(1)), 2048);
      iso.root()
          .record("F" + i)
          .extent(iso.data(bytes(attributes, ISO_FILES.get(i))), ISO_FILES.get(i).length())
          .attributeBlocks(1)
          .flags(IsoRecord.RECORDS);
      expected.add(record(isoPath.toString(), "F" + i, 0, "a"));
      expected.add(record(isoPath.toString(), "F" + i, 1, "b"));
    }
    Files.write(isoPath, iso.build());

    PAssert.that(
            pipeline
                .apply(DiscIO.read().from(folder + "/*.iso"))
                .apply(RecordTransforms.readRecords()))
        .containsInAnyOrder(expected);
    pipeline.run().waitUntilFinish();
  }

  @Test
  void routesFaultyRecordFiles() throws Exception {
    ErrorHandler<BadRecord, PCollection<String>> handler =
        pipeline.registerBadRecordErrorHandler(new Describe());
    PAssert.that(
            withADirectory(
                    file("plain", "a"),
                    declaring("odd", "iso-200", "a"),
                    declaring("cut", "variable-8", "\1a\3bc"),
                    declaring("blocks", "variable-8", "\377".repeat(512) + "\1z"))
                .apply(
                    RecordTransforms.readRecords()
                        .withBlockSize(512)
                        .withBadRecordErrorHandler(handler)))
        .containsInAnyOrder(record("", "cut", 0, "a"), record("", "blocks", 0, "z"));
    run(
        handler,
        "readRecords: plain: The file declares no record format; name one with withFormat.",
        "readRecords: odd: The file's record format cannot be used: type must be one of ECMA-119 or"
            + " ECMA-167, but was 'iso-200'.",
        "readRecords: cut: At byte 2, found the end of the file after 2 bytes of a record but"
            + " expected 3 bytes.");
  }

  @Test
  void prefersANamedFormatAndFailsWithoutAHandler() {
    RecordTransforms.ReadRecords read =
        RecordTransforms.readRecords().withFormat(RecordFormat.of(RecordType.FIXED, 2));
    assertThat(DisplayData.from(read).toString()).contains("format=fixed(2)");
    withADirectory(declaring("lines", "stream-lf", "ab\n")).apply(read);
    assertThatThrownBy(pipeline::run).hasMessageContaining("lines: At byte 2");
  }

  @Test
  void splitsPictures() throws Exception {
    ErrorHandler<BadRecord, PCollection<String>> handler =
        pipeline.registerBadRecordErrorHandler(new Describe());
    PAssert.that(
            withADirectory(file("p", "!AB0!?"))
                .apply(
                    PictureTransforms.readPrimitives(PictureCode.EXTENSIBLE)
                        .withBadRecordErrorHandler(handler)))
        .containsInAnyOrder(
            PicturePrimitive.of("", "p", 0, 0, bytes("!"), bytes("AB")),
            PicturePrimitive.of("", "p", 1, 3, bytes("0!"), new byte[0]));
    run(
        handler,
        "readPrimitives: p: At byte 6, found the end of the input but expected the rest of an"
            + " opcode.");
  }

  @Test
  void decodesLinesWithTheStateCarriedAcrossThem(@TempDir Path folder) throws Exception {
    Path large = Files.writeString(folder.resolve("large"), "x".repeat((1 << 22) + 1) + "\nafter");
    FileSystems.setDefaultPipelineOptions(pipeline.getOptions());
    ErrorHandler<BadRecord, PCollection<String>> handler =
        pipeline.registerBadRecordErrorHandler(new Describe());
    PAssert.that(
            withADirectory(
                    file("jp", "\033$B$\"\r\n\n$$\r\033(Bz"),
                    file("bad", "a\nb\033$)Z\nc"),
                    DiscFile.of(FileSystems.matchSingleFileSpec(large.toString()), "large"))
                .apply(
                    Iso2022Transforms.readLines(Iso2022.ISO_2022_JP)
                        .withBadRecordErrorHandler(handler)))
        .containsInAnyOrder(
            TextLine.of("", "jp", 1, "あ"),
            TextLine.of("", "jp", 2, ""),
            TextLine.of("", "jp", 3, "い"),
            TextLine.of("", "jp", 4, "z"),
            TextLine.of("", "bad", 1, "a"),
            TextLine.of(large.toString(), "large", 2, "after"));
    run(
        handler,
        "readIso2022Lines: bad: At byte 3, found ESC $ ) Z (1B 24 29 5A) but expected the"
            + " designation of a known character set.",
        "readIso2022Lines: "
            + large
            + ": large: At line 1, column 4194305, found more text but expected the end of the"
            + " line.");
  }
}
