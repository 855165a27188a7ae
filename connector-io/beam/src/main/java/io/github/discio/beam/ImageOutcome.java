package io.github.discio.beam;

import io.github.discio.beam.internal.element.ImageSummary;
import io.github.discio.beam.internal.element.SourceDisc;
import io.github.discio.model.Problem;
import io.github.discio.model.View;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What became of reading the directories of one image or folder. Immutable. */
public final class ImageOutcome {
  private final ImageSummary summary;

  ImageOutcome(ImageSummary summary) {
    this.summary = summary;
  }

  /** The same as {@link DiscFile#image()}. */
  public String image() {
    return summary.disc().image();
  }

  /** The same as {@link DiscFile#imageName()}. */
  public String imageName() {
    return summary.disc().name();
  }

  /** The view that was read; nothing for a folder, or if the image could not be opened. */
  public Optional<View> view() {
    return reading().map(read -> View.valueOf(read.view().toUpperCase(Locale.ROOT)));
  }

  /** Empty if the image could not be opened. */
  public String label() {
    return reading().map(SourceDisc.Reading::label).orElse("");
  }

  private Optional<SourceDisc.Reading> reading() {
    return Optional.ofNullable(summary.disc().reading());
  }

  /** The records that were emitted, of all types. */
  public long entries() {
    return summary.entries();
  }

  /** Those of the records that are files or streams. */
  public long files() {
    return summary.files();
  }

  /** The sum of their sizes. */
  public long bytes() {
    return summary.bytes();
  }

  /** The files and streams that the options' paths left out. */
  public long excluded() {
    return reading().map(SourceDisc.Reading::excluded).orElse(0L);
  }

  /**
   * The file names of the volumes that held the disc already, if it was passed over for that
   * reason; otherwise none. {@link #imageName()} is then its folder in those volumes.
   */
  public List<String> heldIn() {
    return summary.heldIn();
  }

  /** Its warnings and errors, or the first thousand of them with errors and then losses first. */
  public List<Problem> problems() {
    return summary.problems();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ImageOutcome that && summary.equals(that.summary);
  }

  @Override
  public int hashCode() {
    return image().hashCode();
  }

  @Override
  public String toString() {
    return image()
        + ": "
        + files()
        + " files, "
        + bytes()
        + " bytes, "
        + problems().size()
        + " problems";
  }
}
