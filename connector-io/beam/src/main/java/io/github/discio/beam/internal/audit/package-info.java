/** The steps that check: volumes against their sources, and images by themselves. */
@NullMarked
package io.github.discio.beam.internal.audit;

import org.jspecify.annotations.NullMarked;
