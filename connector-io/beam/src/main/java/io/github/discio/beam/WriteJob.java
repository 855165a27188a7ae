package io.github.discio.beam;

import io.github.discio.internal.bridge.Budget;
import io.github.discio.model.Hash;
import java.io.Serializable;

/** The settings of a {@link Write} that its workers need. */
record WriteJob(
    VolumeFiles target,
    Budget budget,
    Hash hash,
    boolean overwrite,
    boolean dryRun,
    Reporter reporter)
    implements Serializable {}
