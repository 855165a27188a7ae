/** Images the medium in a drive, through SCSI commands that only read. */
@NullMarked
package io.github.discio.internal.drive;

import org.jspecify.annotations.NullMarked;
