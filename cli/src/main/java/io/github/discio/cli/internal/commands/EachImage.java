package io.github.discio.cli.internal.commands;

import io.github.discio.beam.internal.storage.AnyStorage;
import io.github.discio.cli.internal.arguments.BeamArguments;
import io.github.discio.cli.internal.arguments.ImageOptions;
import io.github.discio.cli.internal.console.Console;
import io.github.discio.internal.disc.FoundImage;
import io.github.discio.internal.disc.HeapTurns;
import io.github.discio.internal.disc.ImageFinder;
import io.github.discio.internal.disc.ImageIndex;
import io.github.discio.internal.disc.OptionsByImage;
import io.github.discio.internal.problem.Problems;
import io.github.discio.internal.storage.ExpansionScope;
import io.github.discio.internal.verify.ImageSums;
import io.github.discio.model.Storage;
import io.github.discio.options.ReadOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The options and the loop of commands that read images one by one, without a runner. */
final class EachImage {
  interface Action {
    void apply(FoundImage image, ImageIndex index) throws IOException;
  }

  interface Visit {
    void apply(FoundImage image, Storage storage, ReadOptions options) throws IOException;
  }

  @Parameters(paramLabel = "IMAGE", arity = "1..*", description = "A path, folder, glob or URI.")
  List<String> patterns = new ArrayList<>();

  @Mixin ImageOptions reading = new ImageOptions();
  @Mixin BeamArguments beam = new BeamArguments();

  private final Set<String> matched = new HashSet<>();
  private boolean anyRead;
  private Storage stores = AnyStorage.INSTANCE;
  private @Nullable ImageSums sums;

  /** What the images are read through, once they are found. */
  Storage storage() {
    return stores;
  }

  ImageSums sums() {
    sums = sums == null ? new ImageSums(stores) : sums;
    return sums;
  }

  /** The images, each once, in the order in which they were named. */
  List<FoundImage> find(Console console) {
    reading.options();
    stores = beam.storage(patterns);
    List<FoundImage> images = new ArrayList<>();
    for (String pattern : patterns) {
      images.addAll(AnyStorage.findImages(pattern, console::report).images());
    }
    List<FoundImage> distinct = ImageFinder.distinct(images);
    reading.checkMap(distinct);
    return distinct;
  }

  /** Reads each image's directories and reports its problems. */
  void run(List<FoundImage> images, Console console, Action action) throws IOException {
    visit(
        images,
        console,
        (image, storage, options) -> {
          ImageIndex index =
              report(image, storage, ImageIndex.read(storage, image, options), console);
          action.apply(image, index);
        });
  }

  /**
   * Reports the problems of an image's index, checks its sums if that was asked for, and returns
   * the index.
   */
  ImageIndex report(FoundImage image, Storage storage, ImageIndex index, Console console)
      throws IOException {
    index.problems().forEach(console::report);
    if (reading.checksSums()) {
      sums().check(storage, image, image.foldersAbove()).problems().forEach(console::report);
    }
    anyRead = true;
    matched.addAll(index.excluded().matched());
    return index;
  }

  /** Visits each image. If one fails, reports that and goes on with the next. */
  void visit(List<FoundImage> images, Console console, Visit visit) throws IOException {
    OptionsByImage options = new OptionsByImage(reading.options(), reading.own(console));
    for (FoundImage image : images) {
      try (ExpansionScope storage = new ExpansionScope(stores)) {
        visit.apply(image, storage, options.of(image));
      } catch (IOException e) {
        console.report(Problems.of(image.given(), e));
      } catch (OutOfMemoryError e) {
        console.report(Problems.of(image.given(), HeapTurns.tooLarge()));
      }
      console.flush();
    }
    if (anyRead) {
      options
          .unmatched(images.stream().map(FoundImage::given).toList(), matched)
          .forEach(console::report);
    }
  }
}
