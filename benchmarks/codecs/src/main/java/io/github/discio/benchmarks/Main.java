package io.github.discio.benchmarks;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs JMH with its log on standard error, and prints a Markdown table on standard output. */
public final class Main {
  private record Row(Class<?> owner, String method, String title, String unit) {
    String benchmark() {
      return owner.getName() + "." + method;
    }
  }

  private static final Row NR =
      new Row(NrBenchmark.class, "parse", "`NrFormat.parse`", "million fields/s");
  private static final Row NR_BY_JDK =
      new Row(NrBenchmark.class, "parseByJdk", "`new BigDecimal(text.trim())`", "million fields/s");
  private static final List<Row> ROWS =
      List.of(
          NR,
          NR_BY_JDK,
          new Row(DclzBenchmark.class, "encode", "`Dclz.compress`", "MB of text/s"),
          new Row(DclzBenchmark.class, "decode", "`Dclz.decompress`", "MB of text/s"),
          new Row(Iso2022Benchmark.class, "decode", "`Iso2022.decode`", "million characters/s"));

  private Main() {}

  public static void main(String[] args)
      throws CommandLineOptionException, IOException, RunnerException {
    CommandLineOptions given = new CommandLineOptions(args);
    if (given.shouldHelp()) {
      given.showHelp();
      return;
    }
    if (!given.getBenchModes().stream().allMatch(Mode.Throughput::equals)) {
      throw new CommandLineOptionException("The table shows throughput, and no other mode.");
    }
    // Operations a microsecond are millions a second.
    Options options =
        new OptionsBuilder()
            .parent(given)
            .timeUnit(TimeUnit.MICROSECONDS)
            .shouldFailOnError(true)
            .build();
    VerboseMode verbosity = given.verbosity().orElse(VerboseMode.NORMAL);
    Runner runner =
        new Runner(options, OutputFormatFactory.createFormatInstance(System.err, verbosity));
    Map<String, Result<?>> results = new HashMap<>();
    for (RunResult run : runner.run()) {
      results.put(run.getParams().getBenchmark(), run.getPrimaryResult());
    }
    printTable(results);
    printRatio(results);
  }

  private static void printTable(Map<String, Result<?>> results) {
    System.out.println("| Benchmark | Speed | Error (99.9%) | Unit |\n|---|--:|--:|---|");
    for (Row row : ROWS) {
      Result<?> result = results.get(row.benchmark());
      if (result != null) {
        System.out.printf(
            Locale.ROOT,
            "| %s | %.1f | %.1f | %s |%n",
            row.title(),
            result.getScore(),
            result.getScoreError(),
            row.unit());
      }
    }
  }

  private static void printRatio(Map<String, Result<?>> results) {
    Result<?> ours = results.get(NR.benchmark());
    Result<?> jdk = results.get(NR_BY_JDK.benchmark());
    if (ours != null && jdk != null) {
      double ratio = ours.getScore() / jdk.getScore();
      double relativeError =
          Math.hypot(ours.getScoreError() / ours.getScore(), jdk.getScoreError() / jdk.getScore());
      System.out.printf(
          Locale.ROOT,
          "%nNR is %.2f +/- %.2f times as fast as the JDK; the target is 1.5.%n",
          ratio,
          ratio * relativeError);
    }
  }
}
