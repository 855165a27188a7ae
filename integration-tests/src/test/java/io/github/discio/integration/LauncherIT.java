package io.github.discio.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LauncherIT {
  @TempDir Path temp;

  @ParameterizedTest
  @ValueSource(strings = {"direct", "flink"})
  void aLocalRunLoadsNoCloudClient(String runner) throws Exception {
    Path log = temp.resolve("classes");
    Launch.discioWith(
            Map.of("JAVA_OPTS", "-Xlog:class+load:file=" + log + ":none:filecount=0"),
            List.of("migrate", Launch.SAMPLES, "-o", temp.resolve("out"), "--runner", runner))
        .succeeded();

    assertThat(Files.readAllLines(log))
        .anyMatch(line -> line.startsWith("io.github.discio.beam.DiscIO "))
        .noneMatch(
            line ->
                line.matches(
                    "(software\\.amazon|com\\.amazonaws|com\\.google\\.(cloud|auth|api\\.client)"
                        + "|org\\.apache\\.hadoop)\\..*"));
  }

  @ParameterizedTest
  @CsvSource({
    "ls flink ./s3://a.iso, ''",
    "migrate a --runner flink, runners-flink",
    "migrate a --runner=FlinkRunner, runners-flink",
    "migrate a --runner DataflowRunner, runners-google-cloud-dataflow google-cloud-platform-core",
    "ls s3://b/a.iso, amazon-web-services2",
    "ls gs://b/a.iso, google-cloud-platform-core",
    "migrate a --output=hdfs://h/out, hadoop-file-system",
    "migrate s3://b/a --runner=flink, runners-flink amazon-web-services2"
  })
  void theArgumentsChooseTheJars(String args, String expected) throws Exception {
    String command = javaCommand(Map.of(), args);

    for (String jar :
        List.of(
            "runners-flink",
            "runners-google-cloud-dataflow",
            "amazon-web-services2",
            "google-cloud-platform-core",
            "hadoop-file-system")) {
      assertThat(command.contains(jar)).as(jar).isEqualTo(expected.contains(jar));
    }
    assertThat(command).containsOnlyOnce("/beam-sdks-java-core-").containsOnlyOnce("/slf4j-api-");
  }

  @Test
  void metadataServicesAreOffUnlessAskedFor() throws Exception {
    assertThat(javaCommand(Map.of(), "ls a"))
        .contains("-Daws.disableEc2Metadata=true", "NO_GCE_CHECK=true");
    assertThat(
            javaCommand(
                Map.of("JAVA_OPTS", "-Daws.disableEc2Metadata=false", "NO_GCE_CHECK", "false"),
                "ls a"))
        .contains("-Daws.disableEc2Metadata=false", "NO_GCE_CHECK=false")
        .doesNotContain("-Daws.disableEc2Metadata=true");
  }

  @Test
  void pipelinesStartFromTheClassArchive() throws Exception {
    Path log = temp.resolve("classes");
    Launch.discioWith(
            Map.of("JAVA_OPTS", "-Xlog:class+load:file=" + log + ":none:filecount=0"),
            List.of("migrate", Launch.SAMPLES, "-o", temp.resolve("out")))
        .succeeded();

    assertThat(Files.readAllLines(log))
        .contains("org.apache.beam.sdk.Pipeline source: shared objects file (top)");
  }

  @Test
  void anUnknownExtraIsWrongUsage() throws Exception {
    Launch.Result result = Launch.discioWith(Map.of("DISCIO_EXTRAS", "azure"), "--help");

    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("no extra 'azure'", "flink");
  }

  @Test
  void theExtrasAreForTheBeamOfTheBuild() throws Exception {
    String version =
        Files.readString(Launch.ROOT.resolve("pom.xml"))
            .replaceFirst("(?s).*?(<beam.version>.*?</beam.version>).*", "$1");

    assertThat(Launch.ROOT.resolve("cli/extras/pom.xml")).content().contains(version);
  }

  /** What the launcher would start. A script stands in for DiscIO's JVM, so nothing is opened. */
  private String javaCommand(Map<String, String> given, String args) throws Exception {
    Path java = Files.createDirectories(temp.resolve("bin")).resolve("java");
    Files.writeString(
        java,
        """
        #!/bin/sh
        case "$*" in
          *io.github.discio.cli.Main*) echo "NO_GCE_CHECK=$NO_GCE_CHECK $*" ;;
          *) exec '%s/bin/java' "$@" ;;
        esac
        """
            .formatted(System.getProperty("java.home")));
    Files.setPosixFilePermissions(java, PosixFilePermissions.fromString("rwx------"));
    Map<String, String> environment =
        new HashMap<>(
            Map.of(
                "JAVA_HOME", temp.toString(), "AWS_EC2_METADATA_DISABLED", "", "NO_GCE_CHECK", ""));
    environment.put("DISCIO_CLASS_CACHE", "");
    environment.putAll(given);
    // Builds with the real Java, if a build is due.
    Launch.discio("--help").succeeded();
    return Launch.discioWith(environment, List.of(args.split(" "))).succeeded().out();
  }
}
