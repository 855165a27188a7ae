package io.github.discio.cli.internal.arguments;

import io.github.discio.beam.DiscIO;
import io.github.discio.beam.Read;
import io.github.discio.beam.internal.storage.AnyStorage;
import io.github.discio.cli.internal.console.Console;
import io.github.discio.internal.disc.FoundImage;
import io.github.discio.internal.disc.ImageFinder;
import io.github.discio.internal.disc.OptionsByImage;
import java.util.ArrayList;
import java.util.List;
import org.apache.beam.sdk.values.PBegin;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The images that a pipeline reads. */
public final class ImageSource {
  @Parameters(paramLabel = "IMAGE", arity = "1..*", description = "A path, folder, glob or URI.")
  List<String> patterns = new ArrayList<>();

  @Mixin ImageOptions reading = new ImageOptions();

  @Option(
      names = "--keep-folders",
      description = "Name each image by its path below the input folder, not by its file name.")
  boolean keepFolders;

  @Option(
      names = "--list-passed-over",
      description = "Name every file that is passed over as no image.")
  boolean listPassedOver;

  public List<String> patterns() {
    return patterns;
  }

  public boolean isStrict() {
    return reading.strict;
  }

  public Read<PBegin> transform(Console console) {
    if (reading.map != null) {
      List<FoundImage> images = new ArrayList<>();
      for (String pattern : patterns) {
        images.addAll(AnyStorage.findImages(pattern, reportedByTheRead -> {}).images());
      }
      reading.checkMap(ImageFinder.distinct(images));
    }
    Read<PBegin> read =
        DiscIO.read()
            .from(patterns.toArray(String[]::new))
            .withOptions(reading.options())
            .withKeepFolders(keepFolders)
            .withPassedOverListed(listPassedOver)
            .withCheckSums(reading.checkSums)
            .withErrorsAsProblems();
    for (OptionsByImage.Own own : reading.own(console)) {
      read = read.withOptionsFor(own.images(), own.options());
    }
    return read;
  }
}
