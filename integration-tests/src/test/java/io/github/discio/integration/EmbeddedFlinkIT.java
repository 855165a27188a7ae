package io.github.discio.integration;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.discio.testdata.Folders;
import io.github.discio.testdata.Tools;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EmbeddedFlinkIT {
  @TempDir Path temp;

  @ParameterizedTest
  @ValueSource(strings = {"migrate", "extract", "pack", "catalog"})
  void givesWhatTheDirectRunnerGivesAndListensOnLoopbackOnly(String command) throws Exception {
    Path out = temp.resolve("out");
    Path scratch = Files.createDirectories(temp.resolve("tmp"));
    List<Object> args = List.of(command, Launch.SAMPLES, "-o", out);
    Launch.Result direct = Launch.discio(args).succeeded();
    Map<String, String> expected = Folders.output(Files.move(out, temp.resolve("direct")));

    Set<String> addresses = new HashSet<>();
    Map<String, String> environment = Map.of("JAVA_OPTS", "-Djava.io.tmpdir=" + scratch);
    try (Launch flink = Launch.start(environment, args, "--runner", "flink")) {
      while (flink.isAlive()) {
        Tools.run("ss", "-Hlntup")
            .lines()
            .filter(line -> line.contains("pid=" + flink.pid() + ","))
            .forEach(line -> addresses.add(line.split(" +", -1)[4]));
        Thread.sleep(200);
      }
      assertThat(flink.finish()).isEqualTo(direct);
    }

    assertThat(Folders.output(out)).isNotEmpty().isEqualTo(expected);
    assertThat(addresses).isNotEmpty().allMatch(address -> address.contains("127.0.0.1"));
    assertThat(scratch).isDirectoryNotContaining("glob:**/discio-*");
  }

  @Test
  void aClusterThatIsNotThereIsOneError() throws Exception {
    int port;
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = socket.getLocalPort();
    }
    Launch.Result result = migrate("--flinkMaster=127.0.0.1:" + port);

    assertThat(result.status()).isEqualTo(1);
    assertThat(result.err()).hasLineCount(1).contains("no Flink cluster answers at 127.0.0.1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--parallelism=0", "--flinkMaster=:", "--attachedMode=false"})
  void refuses(String option) throws Exception {
    Launch.Result result = migrate(option);

    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains(option.substring(0, option.indexOf('=')));
  }

  private Launch.Result migrate(String option) throws Exception {
    return Launch.discio("migrate", Launch.SAMPLES, "-o", temp, "--runner=flink", option);
  }
}
