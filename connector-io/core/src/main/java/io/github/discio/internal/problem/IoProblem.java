package io.github.discio.internal.problem;

/** What can go wrong in reading any image, whatever its format. */
public enum IoProblem implements ProblemKind {
  /** An input does not exist, or a pattern matches nothing. */
  NOT_FOUND,
  /** The storage failed to read or write. */
  IO_FAILED,
  /** A file's size or time is not what it was when its entries were listed. */
  SOURCE_CHANGED,
  /** Bytes lie beyond the end of the image. */
  PAST_END,
  /** Content is recorded in a form that cannot be turned into the file's bytes. */
  CANNOT_DECODE,
  /** An image exceeds one of the {@link Limits}. */
  LIMIT_EXCEEDED,
  /** An image has more entries than the heap holds. */
  OUT_OF_MEMORY
}
