package io.github.discio.beam.internal.read;

import io.github.discio.beam.internal.archive.VolumeFiles;
import io.github.discio.internal.disc.OptionsByImage;
import java.io.Serializable;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The settings of a read that its workers need.
 *
 * @param archive a folder of volumes whose images are not opened, or with {@code AS_RECORDED} are
 *     read as they were
 */
public record SourceSettings(
    OptionsByImage options, long splitBytes, Set<Flag> flags, @Nullable VolumeFiles archive)
    implements Serializable {
  /** Each is described at the setter of {@code Read} that it is named after. */
  public enum Flag {
    KEEP_FOLDERS,
    CHECK_SUMS,
    MANIFEST_DIGESTS,
    PASSED_OVER_LISTED,

    /** Each image is read with the options that the archive has recorded for it. */
    AS_RECORDED
  }

  public SourceSettings {
    flags = Set.copyOf(flags);
  }

  boolean has(Flag flag) {
    return flags.contains(flag);
  }

  /** These settings for an audit: every image is read, as it was when the archive took it in. */
  public SourceSettings asRecordedIn(VolumeFiles folder) {
    Set<Flag> changed = new HashSet<>(flags);
    changed.remove(Flag.MANIFEST_DIGESTS);
    changed.add(Flag.AS_RECORDED);
    return new SourceSettings(options, splitBytes, changed, folder);
  }
}
