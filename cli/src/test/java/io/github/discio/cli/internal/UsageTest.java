package io.github.discio.cli.internal;

import static io.github.discio.cli.internal.Run.BRIDGE;
import static io.github.discio.cli.internal.Run.README;
import static io.github.discio.cli.internal.Run.discio;
import static io.github.discio.cli.internal.Run.printed;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UsageTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          bogus                                  | 'bogus'
          ls                                     | 'IMAGE'
          ls --bogus a.iso                       | unknown option '--bogus'
          info -x a.iso                          | unknown option '-x'
          ls --view hfs a.iso                    | 'hfs'
          ls --hash crc a.iso                    | 'crc'
          ls --session 0 a.iso                   | session must be 1 or more
          ls --charset klingon a.iso             | no charset 'klingon'
          image /no/drive -o a.iso --retries=-1  | --retries must be from 0
          image /no/drive -o s3://bucket/a.iso   | --output must be a local file
          cat a.iso b c                          | unknown argument 'c'
          migrate a.iso                          | --output
          migrate a.iso -o out --capacity 1      | capacity must be from
          migrate a.iso -o out --udf 2.50        | --udf must be 1.02 or 2.01
          migrate a.iso -o out --runner nope     | 'nope'
          migrate a.iso -o out --capacty dvd     | unknown option '--capacty'
          pack a b -o out                        | unknown argument 'b'
          extract a.iso -o out --targetParallelism many | many
          """)
  void wrongUsageGetsOneLineAndStatusTwo(String line, String complaint) {
    Run run = discio(Pattern.compile(" ").splitAsStream(line).toArray());
    assertThat(run.err()).hasLineCount(1).startsWith("error: ").contains(complaint, "--help)");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
  }

  @Test
  void helpIsAResultOnlyWhenItIsAskedFor() {
    Run help = discio("--help");
    assertThat(help).isEqualTo(printed(help.out()));
    assertThat(help.out())
        .contains("  info ", "  ls ", "  cat ", "  extract ", "  migrate ", "  pack ");
    assertThat(discio()).isEqualTo(new Run(2, "", help.out()));
    assertThat(discio("migrate", "--help").out())
        .startsWith("Usage: discio migrate ")
        .contains("--capacity");
  }

  @Test
  void helpListsTheValuesOfAnEnumAndMarksItsDefault() {
    assertThat(discio("catalog", "--format", "csv", "--help").out().replaceAll("\\s+", " "))
        .contains("VIEW udf, rockridge, joliet, supplementary or iso9660. Default: the one")
        .contains("FORMAT avro (the default), jsonl or csv.");
  }

  @Test
  void aCommandWithoutARunnerTakesBeamsOptionsToo() {
    assertThat(discio("-v", "cat", "--jobName", "any", BRIDGE, "readme.txt"))
        .isEqualTo(printed(README));
  }

  @Test
  void everyCommandHasAnExampleWithItsOwnOptions() {
    List<String> commands =
        Pattern.compile("(?m)^  ([a-z]+)  +[A-Z]")
            .matcher(discio("--help").out())
            .results()
            .map(row -> row.group(1))
            .toList();
    assertThat(commands).hasSize(14);
    for (String command : commands) {
      Matcher example =
          Pattern.compile("(?m)^Examples?: .*discio (" + command + "[^<>|)\\n]*)")
              .matcher(discio(command, "--help").out());
      assertThat(example.find()).as(command).isTrue();
      List<String> options =
          Pattern.compile("(?<= )--?[a-z-]+")
              .matcher(example.group(1))
              .results()
              .map(java.util.regex.MatchResult::group)
              .toList();
      String described = discio(command, "--help").out().replaceFirst("(?s)Examples?: .*", "");
      assertThat(options).allMatch(described::contains);
    }
  }

  @Test
  void versionIsOneLine() {
    assertThat(discio("--version").out()).startsWith("discio ").hasLineCount(1);
    assertThat(discio("migrate", "--version")).isEqualTo(discio("-V"));
  }
}
