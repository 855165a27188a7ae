package io.github.discio.beam.internal.read;

import io.github.discio.beam.ImageOutcome;
import io.github.discio.beam.internal.element.ImageSummary;
import io.github.discio.beam.internal.element.SourceDisc;
import io.github.discio.beam.internal.shared.Reporter;
import io.github.discio.internal.disc.OptionsByImage;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.DoFn.MultiOutputReceiver;
import org.apache.beam.sdk.values.TupleTag;

/** Warns of the patterns that have matched nothing in any image. */
final class UnmatchedFn extends DoFn<Iterable<ImageOutcome>, Void> {
  static final TupleTag<Void> NOTHING = new TupleTag<>("nothing");

  private final OptionsByImage options;
  private final Reporter reporter;

  UnmatchedFn(OptionsByImage options, Reporter reporter) {
    this.options = options;
    this.reporter = reporter;
  }

  @ProcessElement
  public void process(@Element Iterable<ImageOutcome> outcomes, MultiOutputReceiver out) {
    List<String> images = new ArrayList<>();
    Set<String> matched = new HashSet<>();
    boolean anyRead = false;
    for (ImageOutcome outcome : outcomes) {
      images.add(outcome.image());
      SourceDisc.Reading reading = ImageSummary.of(outcome).disc().reading();
      if (reading != null) {
        anyRead = true;
        matched.addAll(reading.matched());
      }
    }
    if (anyRead) {
      reporter.report(options.unmatched(images, matched), out);
    }
  }
}
