package io.github.discio.cli.internal.commands;

import io.github.discio.beam.internal.element.Json;
import io.github.discio.cli.internal.console.Console;
import io.github.discio.internal.disc.FoundImage;
import io.github.discio.internal.disc.ImageIndex;
import io.github.discio.internal.drive.Drive;
import io.github.discio.internal.problem.Problems;
import io.github.discio.model.Account;
import io.github.discio.model.DiscEntry;
import io.github.discio.model.Problem;
import io.github.discio.model.View;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description =
        "Show the sessions, tracks, views, labels, problems and account of images, or a drive and"
            + " its disc.",
    footer = "%nExamples: discio info disc.iso%n          discio info /dev/sr0")
public final class InfoCommand implements Task {
  @Mixin EachImage images = new EachImage();

  @Option(names = "--json", description = "Print an object for each image.")
  boolean json;

  @Override
  public void run(Console console) throws IOException {
    List<String> devices = images.patterns.stream().filter(Drive::isDevice).distinct().toList();
    images.patterns.removeAll(devices);
    List<FoundImage> found = images.find(console);
    for (String device : devices) {
      showDrive(device, console);
    }
    images.visit(
        found,
        console,
        (image, storage, options) -> {
          ImageIndex index =
              images.report(
                  image,
                  storage,
                  ImageIndex.readThoroughly(storage, image, options, ImageIndex.Inspection.NONE),
                  console);
          show(facts(image, index), index.problems(), console);
        });
  }

  private void showDrive(String device, Console console) throws IOException {
    Map<String, Object> facts = new LinkedHashMap<>(Map.of("device", device));
    List<Problem> problems = new ArrayList<>();
    try (Drive drive = Drive.open(device, () -> false)) {
      facts.put("drive", drive.facts());
      facts.putAll(drive.mediumFacts());
    } catch (IOException e) {
      problems.add(Problems.of(device, e));
    }
    show(facts, problems, console);
    console.flush();
    problems.forEach(console::report);
  }

  private void show(Map<String, Object> facts, List<Problem> problems, Console console)
      throws IOException {
    if (json) {
      facts.put("problems", problems.stream().map(Json::fields).toList());
      console.line(Json.text(facts));
    } else {
      print(facts, "", console);
      console.line("");
    }
  }

  private static Map<String, Object> facts(FoundImage image, ImageIndex index) {
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("image", image.given());
    facts.put("label", index.label());
    facts.put("view", index.view().id());
    facts.put("views", index.labels().keySet().stream().map(View::id).toList());
    Map<String, String> labels = new LinkedHashMap<>();
    index.labels().forEach((view, label) -> labels.put(view.id(), label));
    facts.put("labels", labels);
    facts.put("session", index.session());
    facts.put("entries", index.entries().size());
    facts.put("files", index.entries().stream().filter(entry -> entry.type().hasContent()).count());
    facts.put("bytes", index.entries().stream().mapToLong(DiscEntry::size).sum());
    facts.put("warnings", index.problems().stream().filter(problem -> !problem.isError()).count());
    facts.put("errors", index.problems().stream().filter(Problem::isError).count());
    facts.put("losses", index.problems().stream().filter(Problem::isLoss).count());
    facts.put("account", facts(index.account()));
    facts.putAll(index.details());
    return facts;
  }

  /** Nothing is unchecked after a thorough read. */
  private static Map<String, Long> facts(Account account) {
    Map<String, Long> bytes = new LinkedHashMap<>();
    bytes.put("delivered", account.delivered());
    bytes.put("structure", account.structure());
    bytes.put("blank", account.blank());
    bytes.put("unreadable", account.unreadable());
    bytes.put("leftOut", account.leftOut());
    return bytes;
  }

  private static void print(Map<?, ?> facts, String indent, Console console) throws IOException {
    for (Map.Entry<?, ?> fact : facts.entrySet()) {
      String key = indent + fact.getKey() + ":";
      if (fact.getValue() instanceof Map<?, ?> inner) {
        console.line(key);
        print(inner, indent + "  ", console);
      } else if (fact.getValue() instanceof List<?> list
          && list.stream().anyMatch(Map.class::isInstance)) {
        console.line(key);
        for (Object element : list) {
          console.line(indent + "  - " + inline(element));
        }
      } else {
        console.line(key + " " + inline(fact.getValue()));
      }
    }
  }

  private static String inline(@Nullable Object value) {
    if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .map(field -> field.getKey() + "=" + inline(field.getValue()))
          .collect(Collectors.joining(", "));
    }
    return value instanceof List<?> list
        ? list.stream().map(InfoCommand::inline).collect(Collectors.joining(", "))
        : String.valueOf(value);
  }
}
