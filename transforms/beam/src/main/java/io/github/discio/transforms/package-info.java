/**
 * Beam transforms for the encodings found on discs. Each is thin: the work is done by a plain class
 * of {@code discio-codecs}.
 *
 * <p>Those whose names start with {@code read} take the records of {@code DiscIO.read()}. A fault
 * fails the pipeline with an {@link java.io.UncheckedIOException}, unless the transform has a
 * bad-record handler. Outputs keep the window and timestamp of their input.
 */
@NullMarked
package io.github.discio.transforms;

import org.jspecify.annotations.NullMarked;
