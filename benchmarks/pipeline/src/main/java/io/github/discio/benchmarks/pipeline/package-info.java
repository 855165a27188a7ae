/** A user's own pipeline, to be timed. */
@NullMarked
package io.github.discio.benchmarks.pipeline;

import org.jspecify.annotations.NullMarked;
