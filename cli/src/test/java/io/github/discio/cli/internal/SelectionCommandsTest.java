package io.github.discio.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.discio.cli.internal.console.Invocation;
import io.github.discio.testdata.Discs;
import io.github.discio.testdata.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Which images and paths a run takes, and what the report keeps of that. */
class SelectionCommandsTest {
  @TempDir Path folder;
  private Archive archive;

  @BeforeEach
  void start() {
    archive = Archive.below(folder);
  }

  @Test
  void anExclusionCanNameOneDiscAndIsCounted() throws IOException {
    archive.add("1998/a.iso", "X[1].TXT", "a", "Y.TXT", "a");
    archive.add("1999/a.iso", "X[1].TXT", "b");

    Run run = archive.migrate("--exclude", "1998/a.iso!/X[1].TXT", "--exclude", "TYPO[");

    assertThat(run.err())
        .isEqualToIgnoringNewLines("warning: TYPO[: this pattern matches nothing [no-match]");
    assertThat(archive.report("name", "delivered", "excluded"))
        .containsExactly("1998/a.iso 1 1", "1999/a.iso 1 0");
    assertThat(archive.places("X[1].TXT")).containsExactly("1 1999/a.iso/X[1].TXT");
  }

  @Test
  void optionsOfADiscThatIsNotThereAreAWarning() throws IOException {
    Path image = archive.add("a.iso", "A.TXT", "a", "B.TXT", "b");
    Path csv =
        Files.writeString(
            folder.resolve("discs.csv"), "image,exclude\na.iso,B.TXT\na.iso,C.TXT\nb.iso,A.TXT\n");

    Run run = Run.discio("ls", image, "--disc-options", csv);

    assertThat(run.out()).contains("A.TXT").doesNotContain("B.TXT");
    assertThat(run.err())
        .hasLineCount(2)
        .contains("b.iso: no image has this name", "a.iso!/C.TXT: this pattern matches nothing");
  }

  @Test
  void keptFoldersStartAtTheInputOrItsFirstWildcard() throws IOException {
    archive.add("1998/q1/a.iso", "A.TXT", "a");
    Path named = Discs.plain(folder.resolve("loose/b.iso"), "B.TXT", "b");
    Discs.plain(folder.resolve("more/x/c.iso"), "C.TXT", "c");

    Run.discio(
        "extract",
        archive.in() + "/",
        named,
        folder + "/more/*/*.iso",
        "-o",
        archive.out(),
        "--keep-folders");

    assertThat(Folders.contents(archive.out()))
        .containsKeys("1998/q1/a.iso/A.TXT", "b.iso/B.TXT", "x/c.iso/C.TXT");
  }

  @Test
  void aMistypedRunAndACatalogLeaveTheReport() throws IOException {
    archive.add("a.iso", "A.TXT", "a");
    Files.writeString(archive.in().resolve("junk.iso"), "junk");
    archive.migrate("-a");
    Map<String, String> before = Folders.contents(archive.out());

    Run.discio("migrate", folder.resolve("typo"), "-o", archive.out(), "-a");
    Run catalog = Run.discio("catalog", archive.in(), "-o", archive.out(), "--format", "csv");

    assertThat(Folders.contents(archive.out())).containsAllEntriesOf(before);
    assertThat(catalog.out()).endsWith("report-catalog.html\n");
    Run.discio("migrate", Run.PLAIN, "-o", archive.out(), "-a");
    assertThat(archive.report("name", "outcome"))
        .containsExactlyInAnyOrder("junk.iso failed", "a.iso ok", "plain.iso ok");
  }

  @Test
  void aFailedDiscKeepsItsRowBesideASoundNamesake() throws IOException {
    archive.add("disc1.iso", "A.TXT", "a");
    archive.migrate("-a");
    Path broken =
        Files.writeString(
            Files.createDirectory(folder.resolve("february")).resolve("disc1.iso"), "junk");
    Run.discio("migrate", broken, "-o", archive.out(), "-a");

    archive.migrate("-a");

    assertThat(archive.report("name", "outcome"))
        .containsExactly("disc1.iso failed", "disc1.iso ok");
  }

  @Test
  void thePageSaysWhenAndHowAndListsWhatWasPassedOver() throws IOException {
    archive.add("a.iso", "A.TXT", "a");
    Files.writeString(archive.in().resolve("<b>notes.txt"), "notes");
    Files.writeString(archive.in().resolve("scan.jpg"), "scan");

    archive.migrate("--list-passed-over", "--label", "A B");

    assertThat(archive.report("outcome")).containsExactly("ok", "passed-over", "passed-over");
    assertThat(archive.out().resolve("report.html"))
        .content()
        .containsPattern("<dt>Date</dt><dd>\\d{4}-\\d\\d-\\d\\d ")
        .contains(
            "<dt>Version</dt>",
            "Legend",
            "--list-passed-over --label &#39;A B&#39;",
            "&lt;b&gt;notes.txt");
  }

  @Test
  void theCommandInAReportHasNoSecrets() {
    assertThat(
            new Invocation(
                    List.of(
                        "migrate",
                        "s3://me:pw@b/x",
                        "--awsCredentialsProvider={s}",
                        "--SSECustomerKey",
                        "k",
                        "--keep-folders",
                        "a b"))
                .commandLine())
        .isEqualTo(
            "discio migrate s3://...@b/x --awsCredentialsProvider=... --SSECustomerKey ..."
                + " --keep-folders 'a b'");
  }

  @Test
  void theWarningsOfOneDiscCannotHideAnothers() throws IOException {
    List<String> alike = new ArrayList<>();
    for (int i = 0; i < 30; i++) {
      alike.addAll(List.of("A" + i, "", "a" + i, ""));
    }
    archive.add("a.iso", alike.toArray(String[]::new));
    archive.add("z.iso", "A", "", "a", "");

    archive.migrate();

    assertThat(archive.report("name", "warnings")).containsExactly("a.iso 21", "z.iso 1");
  }
}
