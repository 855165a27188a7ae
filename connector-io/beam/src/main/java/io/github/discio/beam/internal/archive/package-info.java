/** The record of a folder of volumes: which discs it holds, read from the catalogs' headers. */
@NullMarked
package io.github.discio.beam.internal.archive;

import org.jspecify.annotations.NullMarked;
