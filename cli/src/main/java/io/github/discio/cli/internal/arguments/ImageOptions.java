package io.github.discio.cli.internal.arguments;

import io.github.discio.beam.internal.storage.Locations;
import io.github.discio.cli.internal.console.Console;
import io.github.discio.internal.disc.FoundImage;
import io.github.discio.internal.disc.OptionsByImage;
import io.github.discio.internal.text.Terminal;
import io.github.discio.model.View;
import io.github.discio.options.ReadOptions;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options for reading images. */
public final class ImageOptions {
  @Option(
      names = "--view",
      paramLabel = "VIEW",
      converter = ViewChoices.class,
      completionCandidates = ViewChoices.class,
      description = "${bundle:choices.view}. Default: the one that leaves out least.")
  @Nullable View view;

  @Option(
      names = "--session",
      paramLabel = "N",
      description = "The session to read, from 1. Default: the last.")
  @Nullable Integer session;

  @Option(
      names = "--boot-images",
      description = "Also read El Torito boot images, as files in [BOOT].")
  boolean bootImages;

  @Option(
      names = "--encrypted-as-recorded",
      description = "Copy encrypted content as the disc records it.")
  boolean encryptedAsRecorded;

  @Option(
      names = "--whole",
      description =
          "Also read what would be a loss, as files in [UNLISTED], [SESSION 1] and the like.")
  boolean whole;

  @Option(
      names = "--strict",
      description = "Look for losses in every sector, and make each an error.")
  boolean strict;

  @Option(
      names = "--salvage",
      description = "Also read what is left of each damaged file, as NAME.damaged.")
  boolean salvage;

  @Option(
      names = "--map",
      paramLabel = "FILE",
      description = "The ddrescue map of a single image. Default: one that lies beside it.")
  @Nullable String map;

  @Option(
      names = "--disc-options",
      paramLabel = "FILE",
      description =
          "A CSV file of options for single discs, with the columns image, charset, session, view,"
              + " include and exclude.")
  @Nullable String discOptions;

  @Option(
      names = "--check-sums",
      description = "Compare the images with checksum files beside them, such as MD5SUMS.")
  boolean checkSums;

  @Mixin PathOptions paths = new PathOptions();

  public ReadOptions options() {
    ReadOptions common =
        paths
            .options()
            .withBootImages(bootImages)
            .withEncryptedAsRecorded(encryptedAsRecorded)
            .withWhole(whole)
            .withStrict(strict)
            .withSalvage(salvage);
    String given = map;
    if (given != null) {
      common = common.withRescueMap(UsageException.checking(() -> Locations.absolute(given)));
    }
    ReadOptions options = view == null ? common : common.withView(view);
    Integer number = session;
    return number == null ? options : UsageException.checking(() -> options.withSession(number));
  }

  /** The options of single discs. */
  public List<OptionsByImage.Own> own(Console console) {
    String file = discOptions;
    if (file == null) {
      return List.of();
    }
    return DiscOptionsFile.read(file, warning -> console.note("warning: " + Terminal.safe(warning)))
        .stream()
        .filter(row -> !row.options().equals(ReadOptions.defaults()))
        .map(row -> new OptionsByImage.Own(row.image(), row.options()))
        .toList();
  }

  public boolean checksSums() {
    return checkSums;
  }

  /** Refuses to take one map for that of several images. */
  public void checkMap(List<FoundImage> images) {
    if (map != null && images.size() > 1) {
      throw new UsageException("--map is for a single image, but " + images.size() + " were found");
    }
  }
}
