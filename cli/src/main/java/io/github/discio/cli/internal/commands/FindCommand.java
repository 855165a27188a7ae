package io.github.discio.cli.internal.commands;

import io.github.discio.beam.DiscFile;
import io.github.discio.beam.internal.archive.ArchiveProblem;
import io.github.discio.beam.internal.archive.RecordSearch;
import io.github.discio.beam.internal.archive.VolumeFiles;
import io.github.discio.beam.internal.element.Json;
import io.github.discio.cli.internal.arguments.BeamArguments;
import io.github.discio.cli.internal.arguments.UsageException;
import io.github.discio.cli.internal.console.Console;
import io.github.discio.internal.disc.FindProblem;
import io.github.discio.internal.disc.ImageNames;
import io.github.discio.internal.problem.Problems;
import io.github.discio.model.EntryType;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Search the record of a folder of volumes, and show where each match is.",
    footer =
        "%nExamples: discio find volumes '*.tif'%n          discio find volumes 1998/disc-17.iso"
            + " --json")
public final class FindCommand implements Task {
  @Parameters(index = "0", paramLabel = "DIR", description = "The folder that migrate has written.")
  String folder = "";

  @Parameters(
      index = "1",
      paramLabel = "GLOB",
      description = "A name or path, at any depth. A folder or disc stands for all in it.")
  String glob = "";

  @Option(names = "--json", description = "Print an object for each entry.")
  boolean json;

  @Option(names = "--all", description = "Also search the copies that a later one has superseded.")
  boolean all;

  @Mixin BeamArguments beam = new BeamArguments();

  /** What current copies have of the discs that also have superseded ones. */
  private final Set<List<String>> current = new HashSet<>();

  private long shown;
  private long onlySuperseded;

  @Override
  public void run(Console console) throws IOException {
    beam.storage(List.of(folder));
    RecordSearch search;
    try {
      search =
          new RecordSearch(
              UsageException.checking(() -> VolumeFiles.inFolder(folder)), glob, console::report);
    } catch (IOException e) {
      console.report(Problems.of(folder, e));
      return;
    }
    Set<String> replaced = search.supersededNames();
    search.run(
        (row, superseded) -> {
          List<String> entry = List.of(ImageNames.fileName(row.imageName()), row.path());
          if (!superseded && replaced.contains(entry.get(0))) {
            current.add(entry);
          }
          if (!superseded || all) {
            print(row, superseded, console);
          } else if (!current.contains(entry)) {
            onlySuperseded++;
          }
        });
    console.flush();
    if (onlySuperseded > 0) {
      console.report(
          ArchiveProblem.SUPERSEDED.warning(
              folder,
              "matches that only superseded copies have: "
                  + onlySuperseded
                  + "; --all shows them"));
    } else if (shown == 0) {
      console.report(FindProblem.NO_MATCH.warning(glob, "this pattern matches nothing"));
    }
  }

  private void print(DiscFile row, boolean superseded, Console console) {
    shown++;
    try {
      if (json) {
        Map<String, Object> fields =
            Json.fields(row.image(), row.view(), row.entry(), row.hash(), row.digest().orElse(""));
        fields.put("volume", row.volume().orElse(""));
        fields.put("destination", row.destination());
        if (superseded) {
          fields.put("superseded", true);
        }
        console.line(Json.text(fields));
      } else {
        console.line(
            String.format(
                Locale.ROOT,
                "%s  %12s  %s%s%s",
                row.volume().orElse(""),
                row.type().hasContent() ? row.size() : "-",
                row.destination(),
                row.type() == EntryType.DIRECTORY ? "/" : "",
                superseded ? "  (superseded)" : ""));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
