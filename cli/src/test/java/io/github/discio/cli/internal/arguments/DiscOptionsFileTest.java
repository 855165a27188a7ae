package io.github.discio.cli.internal.arguments;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.github.discio.cli.internal.arguments.DiscOptionsFile.Row;
import io.github.discio.model.View;
import io.github.discio.options.ReadOptions;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class DiscOptionsFileTest {
  private static final ReadOptions NONE = ReadOptions.defaults();
  private static final String SAMPLE =
      """
      image,charset,session,view,exclude,include
      box/Büro.iso,Shift_JIS,2,joliet,,
      *.cue,,,,"**.tmp
      Thumbs.db",DOCS
      """;
  private static final List<Row> ROWS =
      List.of(
          new Row(
              "box/Büro.iso",
              NONE.withCharset(Charset.forName("Shift_JIS")).withSession(2).withView(View.JOLIET)),
          new Row("*.cue", NONE.withoutPaths("**.tmp", "Thumbs.db").withPaths("DOCS")));

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  static Stream<String> spellings() {
    return Stream.of(
        SAMPLE,
        SAMPLE.strip(),
        SAMPLE.replace(",2,joliet", ",２,ｊｏｌｉｅｔ"),
        SAMPLE.replace(",2,", ",2.00E+00,"),
        SAMPLE + "\u001A",
        SAMPLE.replace("\n", "\r\n"),
        SAMPLE.replace('\n', '\r'),
        SAMPLE.replace(',', ';').replace(";2;", ";2,0;"),
        SAMPLE.replace(',', '\t'),
        "\t" + SAMPLE.replace(',', '\t').replace("\nbox", "\n\tbox").replace("\n*", "\n\t*"),
        "sep=|\n" + SAMPLE.replace(',', '|'),
        "Disc,,,\n\"Box 1\"; options, by disc\n\n" + SAMPLE,
        SAMPLE.replace("include\n", "include,,\n,,,,,,,\n\n").replace("joliet,,", "joliet"),
        SAMPLE
            .replace(",", " , ")
            .replace("joliet", "\u00A0Joliet\u3000")
            .replace(".tmp", ".tmp \n"),
        SAMPLE.replace(",2,", ",2.0,").replace("box/", "box\\"),
        SAMPLE.replace("image,charset", "File Name,ENCODING").replace("exclude", "Exclusions"),
        SAMPLE + SAMPLE.lines().findFirst().orElseThrow());
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void everySpellingGivesTheSameRows(String text) throws IOException {
    assertThat(read(text)).isEqualTo(ROWS);
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void unicodeIsReadWithOrWithoutItsMark(String charset) throws IOException {
    assertThat(read(SAMPLE.getBytes(charset))).isEqualTo(ROWS);
    assertThat(read(("\uFEFF" + SAMPLE).getBytes(charset))).isEqualTo(ROWS);
  }

  @Test
  void otherColumnsAreNamedInOneWarning() throws IOException {
    assertThat(read("Notes,view,disc,,Shelf,\nscratched,Rock Ridge,a.iso,x,,\nonly a note"))
        .containsExactly(new Row("a.iso", NONE.withView(View.ROCKRIDGE)));
    assertThat(warnings).singleElement().asString().endsWith("not 'Notes', column 4, 'Shelf'");
  }

  @Test
  void rowsAndColumnsMayRepeatWhereTheyAgree() throws IOException {
    assertThat(read("image,charset,exclude,exclude\na,latin1,x,y\na,ISO-8859-1,z\nb"))
        .containsExactly(
            new Row("a", NONE.withCharset(ISO_8859_1).withoutPaths("x", "y")),
            new Row("a", NONE.withCharset(ISO_8859_1).withoutPaths("z")),
            new Row("b", NONE));
  }

  static Stream<Arguments> mistakes() {
    return Stream.of(
        arguments("", " has no header; start it with"),
        arguments("a.iso,2", " has no header; start it with"),
        arguments("Disc,File,view", ", line 1: both 'Disc' and 'File' could be"),
        arguments("\n\n" + SAMPLE + "\nb,klingon", ", line 8: Java knows no charset 'klingon'"),
        arguments("image,session\na,0", ", line 2: '0' is no session; give"),
        arguments("image,session\na,2.5", ", line 2: '2.5' is no session; give"),
        arguments("image,session\na,99999999999", ", line 2: '99999999999' is no session; give"),
        arguments("image,session\na,2,0", ", line 2: '0' lies past the last column; put"),
        arguments("image,view\na,none", ", line 2: 'none' is no view; give one of udf,"),
        arguments("image,view\n,udf", ", line 2: the view 'udf' is for no image; name"),
        arguments("image,view\n\"a\nb\",udf", ", line 2: the image 'a' has several lines; give"),
        arguments("image,exclude\na,x\nb,\"y\nc,z", ", line 3: a cell starts with a quotation"),
        arguments(
            "image,session\nx/a,1\nb,3\nx\\a,2",
            ", line 4: 'x/a' is given the session '2', but '1' in line 2; keep one"),
        arguments("image,view\na,udf\na,joliet", ", line 3: 'a' is given the view 'joliet', but"),
        arguments("image,charset,encoding\na,sjis,utf8", ", line 2: 'a' is given the charset"),
        arguments("PK\3\4", " is a workbook, not a CSV file; save it as CSV UTF-8"));
  }

  @ParameterizedTest
  @MethodSource("mistakes")
  void aMistakeIsNamedWithItsLine(String text, String message) {
    assertRefused(text.getBytes(UTF_8), message);
  }

  @Test
  void aCodePageIsNotGuessed() {
    assertRefused(
        SAMPLE.getBytes(ISO_8859_1),
        ", line 2: the text after 'box/B' is not UTF-8; save it as CSV UTF-8");
  }

  @Test
  void theSizeIsBounded() {
    assertRefused(new byte[SpreadsheetText.MAX_BYTES + 1], " is larger than 8 MiB");
  }

  @Test
  void aMissingFileIsAUsageError() {
    assertThatThrownBy(() -> DiscOptionsFile.read(file().toString(), warnings::add))
        .isInstanceOf(UsageException.class)
        .hasMessage(file() + ": no such file");
  }

  private void assertRefused(byte[] bytes, String message) {
    assertThatThrownBy(() -> read(bytes))
        .isInstanceOf(UsageException.class)
        .hasMessageStartingWith(file() + message);
  }

  private List<Row> read(String text) throws IOException {
    return read(text.getBytes(UTF_8));
  }

  private List<Row> read(byte[] bytes) throws IOException {
    return DiscOptionsFile.read(Files.write(file(), bytes).toString(), warnings::add);
  }

  private Path file() {
    return folder.resolve("discs.csv");
  }
}
