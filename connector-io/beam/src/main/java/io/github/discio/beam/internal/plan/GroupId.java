package io.github.discio.beam.internal.plan;

import io.github.discio.beam.internal.element.Coders;
import org.apache.beam.sdk.coders.Coder;

/**
 * Identifies a group: the records that one worker cuts into pieces.
 *
 * @param volumeKey from the function of {@code withVolumeKey()}, or empty
 * @param topFolder the disc's folder, or else the first name of the destinations; empty for the
 *     files of the root
 */
record GroupId(String volumeKey, String topFolder) {
  static final Coder<GroupId> CODER =
      Coders.of(
          GroupId.class,
          (group, out) -> {
            out.text(group.volumeKey);
            out.text(group.topFolder);
          },
          in -> new GroupId(in.text(), in.text()));
}
