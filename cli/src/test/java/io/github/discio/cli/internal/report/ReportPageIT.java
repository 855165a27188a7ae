package io.github.discio.cli.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.discio.beam.internal.archive.DiscCopy;
import io.github.discio.beam.internal.archive.Holdings;
import io.github.discio.beam.internal.archive.Receipt;
import io.github.discio.beam.internal.archive.Shelf;
import io.github.discio.beam.internal.archive.Totals;
import io.github.discio.beam.internal.archive.VolumeFiles;
import io.github.discio.beam.internal.element.Json;
import io.github.discio.beam.internal.element.ProblemTally;
import io.github.discio.beam.internal.element.SourceDisc;
import io.github.discio.cli.internal.console.Invocation;
import io.github.discio.internal.problem.IoProblem;
import io.github.discio.model.Hash;
import io.github.discio.model.Problem;
import io.github.discio.testdata.Tools;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Opens a report of 10,000 images in headless Chromium, inside a page that uses it and takes notes.
 */
class ReportPageIT {
  private static final String HOSTILE =
      "<img src=x"
          + " onerror=\"document.title='pwned'\"></article><script>document.title='pwned'</script>&lt;";

  private static final String USER =
      """
      <meta charset="utf-8"><iframe src="report.html" width="1200" height="900"></iframe><pre></pre>
      <script>
      onload = () => {
        const page = frames[0].document;
        const note = (...words) => document.querySelector("pre").append(words.join(" ") + "\\n");
        const shown = () => [...page.querySelectorAll("article")].filter((row) => frames[0].getComputedStyle(row).display !== "none");
        const first = shown()[0];
        note("title", page.title);
        note("rows", shown().length, first.className, shown().at(-1).className);
        note("name", first.querySelector("h3").textContent === %s, page.images.length, page.scripts.length);
        note("requests", frames[0].performance.getEntriesByType("resource").length);
        note("overflows", page.documentElement.scrollWidth > 1200);
        const fill = page.querySelector(".bar i");
        note("bar", Math.round(100 * fill.offsetWidth / fill.parentNode.offsetWidth));
        const search = page.querySelector("[type=search]");
        search.value = "DISC-4242.";
        search.dispatchEvent(new Event("input", { bubbles: true }));
        note("search", shown().length, page.querySelector("output").textContent);
        page.querySelectorAll(".volume")[2].click();
        note("volume", shown().length);
        page.querySelector("[value=ok]").click();
        note("troubled", shown().length, shown()[0].querySelector("li").textContent);
      };
      </script>
      """;

  /** The record of 400 volumes of 25 discs each. */
  private static Holdings archive() {
    NavigableMap<Integer, Shelf.Slot> slots = new TreeMap<>();
    Receipt.Job job = new Receipt.Job("job", 1, 400, List.of(), 20L << 30, Hash.SHA256, Map.of());
    Totals totals = new Totals(1200, 1000, 650 << 20, 0, 0);
    for (int volume = 1; volume <= 400; volume++) {
      List<DiscCopy> discs = new ArrayList<>();
      for (int n = 25 * (volume - 1); n < 25 * volume; n++) {
        String image = "archive/disc-" + n + ".iso";
        List<Problem> problems =
            n % 25 == 3
                ? List.of(
                    IoProblem.PAST_END
                        .error(image, "the image ends early")
                        .withPath("a\u202Eb.txt"))
                : List.of();
        SourceDisc.Reading reading =
            new SourceDisc.Reading(
                "udf",
                n == 7 ? HOSTILE : "BACKUP",
                Map.of(),
                Map.of(),
                List.of(),
                List.of(),
                1000 + problems.size(),
                0,
                0,
                ProblemTally.unnamed(problems));
        discs.add(
            new DiscCopy(
                new SourceDisc(image, image, image, List.of(), reading),
                totals,
                List.of(volume),
                List.of(),
                totals,
                new ProblemTally()));
      }
      long size = (volume == 1 ? 15L : 19L) << 30;
      slots.put(volume, new Shelf.Slot(size, new Receipt(volume, job, size, discs), ""));
    }
    return new Holdings(new Shelf(slots, List.of(), 0));
  }

  private static void writePage(Path folder) throws IOException {
    RunReport run = new RunReport("migrate", "/out", true);
    run.add(
        new RunEvent.ProblemFound(IoProblem.NOT_FOUND.error(HOSTILE, HOSTILE).withPath(HOSTILE)));
    Holdings holdings = archive();
    VolumeFiles volumes = VolumeFiles.inFolder("/out");
    try (Writer out = Files.newBufferedWriter(folder.resolve("report.html"))) {
      new ReportPage(run, new Invocation(List.of(HOSTILE)), holdings, volumes)
          .write(new FolderRows(volumes, holdings, List.of()).with(run), out);
    }
  }

  @Test
  void tenThousandImagesCanBeSearchedAndNoNameBecomesMarkup(@TempDir Path folder)
      throws IOException {
    writePage(folder);
    Path user =
        Files.writeString(
            folder.resolve("user.html"),
            USER.replace("%s", Json.text(HOSTILE).replace("<", "\\x3c")));
    List<Object> command =
        new ArrayList<>(
            List.of("chromium", "--headless", "--disable-gpu", "--disable-quic", "--no-first-run"));
    command.addAll(
        List.of(
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--host-resolver-rules=MAP * ~NOTFOUND"));
    if (System.getProperty("user.name").equals("root")) {
      command.add("--no-sandbox");
    }
    command.addAll(
        List.of(
            "--user-data-dir=" + folder.resolve("profile"),
            "--allow-file-access-from-files",
            "--dump-dom",
            user.toUri()));

    String page = Tools.run(command.toArray());

    assertThat(page.substring(page.indexOf("<pre>") + 5, page.indexOf("</pre>")).lines())
        .containsExactly(
            "title DiscIO migrate report",
            "rows 10001 failed ok",
            "name true 0 1",
            "requests 0",
            "overflows false",
            "bar 75",
            "search 1 1 of 10,001 shown",
            "volume 25",
            "troubled 1 a\\u202eb.txt: the image ends early past-end");
    assertThat(Files.size(folder.resolve("report.html"))).isLessThan(3 << 20);
  }
}
