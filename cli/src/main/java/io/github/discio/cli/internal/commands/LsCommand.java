package io.github.discio.cli.internal.commands;

import com.fasterxml.jackson.core.JsonGenerator;
import io.github.discio.beam.internal.element.Json;
import io.github.discio.cli.internal.console.Console;
import io.github.discio.internal.content.ContentCopier;
import io.github.discio.internal.content.ContentReader;
import io.github.discio.internal.disc.FoundImage;
import io.github.discio.internal.disc.ImageIndex;
import io.github.discio.internal.problem.Problems;
import io.github.discio.internal.split.SplitPlanner;
import io.github.discio.model.DiscEntry;
import io.github.discio.model.Hash;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "List the entries of images.",
    footer = "%nExample: discio ls --json --hash sha256 disc.iso")
public final class LsCommand implements Task {
  @Mixin EachImage images = new EachImage();

  @Option(names = "--json", description = "Print an object for each entry.")
  boolean json;

  @Option(
      names = "--hash",
      paramLabel = "ALG",
      description = "sha256, sha512, sha1, md5 or none (the default).")
  Hash hash = Hash.NONE;

  @Override
  public void run(Console console) throws IOException {
    List<FoundImage> found = images.find(console);
    images.run(
        found,
        console,
        (image, index) -> {
          Map<DiscEntry, String> digests =
              hash == Hash.NONE ? Map.of() : digests(image, index, console);
          List<DiscEntry> entries = new ArrayList<>(index.entries());
          entries.sort(Comparator.comparing(DiscEntry::path));
          Function<DiscEntry, String> digest =
              entry -> digests.isEmpty() ? "" : digests.getOrDefault(entry, "");
          if (json) {
            JsonGenerator out = Json.generator(console.out());
            for (DiscEntry entry : entries) {
              Json.write(
                  Json.fields(
                      image.given(), Optional.of(index.view()), entry, hash, digest.apply(entry)),
                  out);
              out.writeRaw('\n');
            }
            out.flush();
          } else {
            if (found.size() > 1) {
              console.line(image.given() + ":");
            }
            EntryTable table = new EntryTable(console, hash != Hash.NONE);
            for (DiscEntry entry : entries) {
              table.add(entry, digest.apply(entry));
            }
          }
        });
  }

  private Map<DiscEntry, String> digests(FoundImage image, ImageIndex index, Console console)
      throws IOException {
    Map<DiscEntry, String> digests = new HashMap<>();
    try (ContentReader reader = new ContentReader(images.storage())) {
      ContentCopier hasher = new ContentCopier(reader, hash, ContentCopier.Sink.DISCARD);
      for (DiscEntry entry : SplitPlanner.inImageOrder(index.entries())) {
        try {
          if (entry.type().hasContent() && entry.failure().isEmpty()) {
            digests.put(entry, hasher.copy(entry));
          }
        } catch (IOException e) {
          console.report(Problems.of(image.given(), entry.path(), e));
        }
        reader.takeWarnings(image.given()).forEach(console::report);
      }
      reader.verifyUnchanged();
    }
    return digests;
  }
}
