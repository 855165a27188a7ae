package io.github.discio.beam.internal.plan;

import io.github.discio.beam.internal.element.Coders;
import io.github.discio.internal.split.RecordDecoder;
import io.github.discio.internal.split.RecordEncoder;
import org.apache.beam.sdk.coders.Coder;

/**
 * One volume of a job, with the volume key of its pieces.
 *
 * @param descriptionRoom the bytes that the plan leaves for the description of its discs
 * @param replaces whether the volumes of another job are in the way, to go once this job's are all
 *     whole
 */
public record PlannedVolume(int number, String volumeKey, long descriptionRoom, boolean replaces) {
  public static final Coder<PlannedVolume> CODER =
      Coders.of(PlannedVolume.class, PlannedVolume::pack, PlannedVolume::unpack);

  public void pack(RecordEncoder out) {
    out.number(number);
    out.text(volumeKey);
    out.number(descriptionRoom);
    out.number(replaces ? 1 : 0);
  }

  public static PlannedVolume unpack(RecordDecoder in) {
    return new PlannedVolume(in.count(), in.text(), in.number(), in.number() == 1);
  }
}
