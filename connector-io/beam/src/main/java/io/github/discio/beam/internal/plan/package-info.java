/** The first steps of a write, which decide what goes into which volume. */
@NullMarked
package io.github.discio.beam.internal.plan;

import org.jspecify.annotations.NullMarked;
