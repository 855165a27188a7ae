package io.github.discio.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * When the launcher makes its class archive. A script stands in for Java, and counts the trials.
 */
class ClassArchiveIT {
  private static final String SHARING = "-XX:SharedArchiveFile=";

  @TempDir Path temp;
  private final Map<String, String> environment = new HashMap<>();

  @BeforeEach
  void install() throws IOException {
    environment.put("DISCIO_JARS", Files.writeString(temp.resolve("a b.jar"), "1").toString());
    environment.put("DISCIO_SAMPLES", Launch.SAMPLES.toString());
    environment.put("XDG_CACHE_HOME", temp.resolve("a cache").toString());
    Files.createFile(temp.resolve("trials"));
    useJava("jdk", "");
  }

  @Test
  void itIsMadeOnceForEachJvmAndStateOfTheJars() throws Exception {
    String first = start();
    assertThat(first).contains(SHARING + temp.resolve("a cache/discio/classes-"));
    assertThat(start()).isEqualTo(first);
    assertThat(trials()).hasSize(1);

    Files.writeString(temp.resolve("a b.jar"), "22");
    String second = start();
    useJava("other-jdk", "");

    assertThat(List.of(first, second, start())).doesNotHaveDuplicates();
    assertThat(trials()).hasSize(3);
  }

  @Test
  void jarsWithASpaceInTheirPathRunFromCopiesWhileThoseLast() throws Exception {
    environment.put("DISCIO_CLASS_CACHE", temp.resolve("cache").toString());

    String command = start();
    Path copy = Path.of(command.replaceFirst("(?s).* -cp (.*) io\\.github.*", "$1"));
    assertThat(command).contains(SHARING);
    assertThat(copy).startsWith(temp.resolve("cache")).hasContent("1");
    assertThat(trials()).singleElement().asString().contains(copy.toString());

    Files.delete(copy);
    assertThat(start()).contains("-cp " + temp.resolve("a b.jar")).doesNotContain(SHARING);
  }

  @Test
  void onlyTheNewestAreKept() throws Exception {
    for (int size = 1; size <= 6; size++) {
      Files.write(temp.resolve("a b.jar"), new byte[size]);
      assertThat(start()).contains(SHARING);
    }

    assertThat(cached()).hasSize(4).allMatch(name -> name.endsWith(".jsa"));
  }

  @Test
  void aCommandThatStartsDuringTheTrialRunsWithoutIt() throws Exception {
    environment.put("LAUNCHER", Launch.ROOT.resolve("cli/bin/discio").toString());
    useJava("jdk", "[ -e second ] || \"$LAUNCHER\" ls >second");

    assertThat(start()).contains(SHARING);
    assertThat(temp.resolve("second")).content().contains("cli.Main ls").doesNotContain(SHARING);
    assertThat(trials()).hasSize(1);
  }

  @Test
  void aTrialThatFailsIsNeitherUsedNorRepeated() throws Exception {
    useJava("jdk", "exit 1");

    assertThat(List.of(start(), start())).noneMatch(command -> command.contains(SHARING));
    assertThat(trials()).hasSize(1);
  }

  @Test
  void aTrialThatIsInterruptedLeavesNothing() throws Exception {
    useJava("jdk", "exit 130");

    assertThat(start()).doesNotContain(SHARING);
    assertThat(cached()).isEmpty();
  }

  @Test
  void aCacheThatCannotBeWrittenCostsOnlyTheArchive() throws Exception {
    Files.createFile(temp.resolve("a cache"));

    assertThat(start()).doesNotContain(SHARING);
    assertThat(trials()).isEmpty();
  }

  @Test
  void theUsersOptionsStayOutOfTheTrial() throws Exception {
    environment.put("JAVA_OPTS", "-javaagent:one");
    environment.put("JAVA_TOOL_OPTIONS", "-javaagent:two");

    assertThat(start()).contains(SHARING, "-javaagent:one");
    assertThat(trials()).singleElement().asString().doesNotContain("-javaagent");
  }

  /**
   * The trial writes its archive and then runs {@code atEnd}. Any other run shows its arguments.
   */
  private void useJava(String name, String atEnd) throws IOException {
    Path java = Files.createDirectories(temp.resolve(name).resolve("bin")).resolve("java");
    Files.writeString(
        java,
        """
        #!/bin/sh
        for arg; do
          case $arg in -XX:ArchiveClassesAtExit=*)
            echo "$JAVA_TOOL_OPTIONS $*" >>trials
            echo classes >"${arg#*=}"
            %s
            exit 0
          esac
        done
        echo "$*"
        """
            .formatted(atEnd));
    Files.setPosixFilePermissions(java, PosixFilePermissions.fromString("rwx------"));
    environment.put("JAVA_HOME", temp.resolve(name).toString());
  }

  private String start() throws Exception {
    List<?> command = List.of(Launch.ROOT.resolve("cli/bin/discio"), "ls");
    try (Launch launch = new Launch(environment, command, temp)) {
      Launch.Result result = launch.finish().succeeded();
      assertThat(result.err()).isEmpty();
      assertThat(result.out()).endsWith("cli.Main ls\n");
      return result.out();
    }
  }

  private List<String> trials() throws IOException {
    return Files.readAllLines(temp.resolve("trials"));
  }

  private List<String> cached() throws IOException {
    try (Stream<Path> files = Files.list(temp.resolve("a cache/discio"))) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> !name.equals("classes.lock"))
          .toList();
    }
  }
}
