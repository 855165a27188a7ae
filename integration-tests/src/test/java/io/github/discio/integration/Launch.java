package io.github.discio.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A process that a test has started, usually {@code ./discio}. Closing it kills it. */
final class Launch implements AutoCloseable {
  static final Path ROOT = Path.of(System.getProperty("discio.root"));
  static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");
  static final Path SAMPLES = ROOT.resolve("testdata/images");

  /** What a process left. Standard error lacks the notes on building, fetching and progress. */
  record Result(int status, String out, String err) {
    Result succeeded() {
      assertThat(status).as("exit status, after: %s", err).isZero();
      return this;
    }
  }

  private final Path out = Files.createTempFile("discio-", ".out");
  private final Path err = Files.createTempFile("discio-", ".err");
  private final Process process;

  Launch(Map<String, String> environment, List<?> command) throws IOException {
    this(environment, command, Path.of(""));
  }

  Launch(Map<String, String> environment, List<?> command, Path folder) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(command.stream().map(Object::toString).toList());
    // Whatever the machine's settings, no test asks a metadata service.
    builder.environment().remove("JAVA_OPTS");
    builder.environment().remove("DISCIO_EXTRAS");
    builder.environment().put("AWS_EC2_METADATA_DISABLED", "true");
    builder.environment().put("NO_GCE_CHECK", "true");
    builder.environment().putAll(environment);
    builder.directory(folder.toAbsolutePath().toFile());
    process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    process.getOutputStream().close();
  }

  /** Starts {@code ./discio}. An argument that is a list stands for its elements. */
  static Launch start(Map<String, String> environment, Object... args) throws IOException {
    List<Object> command = new ArrayList<>(List.of(ROOT.resolve("discio")));
    Stream.of(args).forEach(arg -> command.addAll(arg instanceof List<?> all ? all : List.of(arg)));
    return new Launch(environment, command);
  }

  static Result discio(Object... args) throws IOException, InterruptedException {
    return discioWith(Map.of(), args);
  }

  static Result discioWith(Map<String, String> environment, Object... args)
      throws IOException, InterruptedException {
    try (Launch launch = start(environment, args)) {
      return launch.finish();
    }
  }

  static Result run(Object... command) throws IOException, InterruptedException {
    try (Launch launch = new Launch(Map.of(), List.of(command))) {
      return launch.finish();
    }
  }

  /** The jars of some profiles of the launcher's extras, such as "flink,s3". */
  static List<String> extras(String profiles) throws IOException, InterruptedException {
    return List.of(run(ROOT.resolve("cli/extras/resolve"), profiles).succeeded().out().split(":"));
  }

  /** The class path of the command without extras, built if need be. */
  static String ownJars() throws IOException, InterruptedException {
    discio("--help").succeeded();
    return Files.readString(ROOT.resolve("target/launcher/classpath")).strip();
  }

  long pid() {
    return process.pid();
  }

  boolean isAlive() {
    return process.isAlive();
  }

  String errorsSoFar() throws IOException {
    return Files.readString(err)
        .replaceAll("(?m)^(discio: (building|fetching)|[a-z]+ing .*\\(\\d+:\\d\\d:\\d\\d).*\n", "");
  }

  Result finish() throws IOException, InterruptedException {
    boolean ended = process.waitFor(10, TimeUnit.MINUTES);
    assertThat(ended).as("the process ended, after: %s", errorsSoFar()).isTrue();
    return new Result(process.exitValue(), Files.readString(out), errorsSoFar());
  }

  @Override
  public void close() throws IOException {
    process.destroyForcibly().onExit().join();
    Files.deleteIfExists(out);
    Files.deleteIfExists(err);
  }
}
