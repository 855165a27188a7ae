/** Holds each module to the public surface that is recorded under {@code api/}. */
@NullMarked
package io.github.discio.testdata.api;

import org.jspecify.annotations.NullMarked;
