/** The report that a pipeline command leaves in its output folder. */
@NullMarked
package io.github.discio.cli.internal.report;

import org.jspecify.annotations.NullMarked;
