/** JMH benchmarks of the codecs, on seeded input. */
@NullMarked
package io.github.discio.benchmarks;

import org.jspecify.annotations.NullMarked;
