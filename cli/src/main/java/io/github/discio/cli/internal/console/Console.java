package io.github.discio.cli.internal.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.discio.internal.problem.Problems;
import io.github.discio.internal.text.Terminal;
import io.github.discio.model.Problem;
import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;

/** Results on standard output and problems on standard error, both as UTF-8. */
public final class Console {
  /**
   * Writing to standard output failed. Unchecked, so that it ends the command instead of being
   * reported as one image's error.
   */
  public static final class OutputFailure extends UncheckedIOException {
    private static final long serialVersionUID = 1;

    OutputFailure(IOException cause) {
      super(cause.getMessage(), cause);
    }

    /**
     * Whether the reader closed the pipe, as {@code head} does. Java has no exception type for
     * that, so this checks the message.
     */
    public boolean isBrokenPipe() {
      return String.valueOf(getMessage()).contains("pipe");
    }
  }

  public static final String OUT_OF_MEMORY =
      "out of memory; give Java more, as with JAVA_OPTS=-Xmx4g";
  private static final String ERASE_TO_END_OF_LINE = "\u001B[K";

  private final InputStream in;
  private final OutputStream bytes;
  private final Writer text;
  private final PrintWriter err;
  private final Invocation invocation;
  private int errors;
  private String status = "";

  public Console(InputStream in, OutputStream out, OutputStream err, Invocation invocation) {
    this.invocation = invocation;
    this.in = in;
    this.bytes = new BufferedOutputStream(new UncheckedOutput(out), 64 << 10);
    this.text = new BufferedWriter(new OutputStreamWriter(bytes, UTF_8));
    this.err = new PrintWriter(new OutputStreamWriter(err, UTF_8), true);
  }

  public Invocation invocation() {
    return invocation;
  }

  public InputStream in() {
    return in;
  }

  public Writer out() {
    return text;
  }

  /** Standard output for a command that writes no text. */
  public OutputStream bytes() {
    return bytes;
  }

  /** Writes a line of results that may hold text from an image. */
  public void line(String line) throws IOException {
    text.write(Terminal.safe(line));
    text.write('\n');
  }

  public void flush() throws IOException {
    text.flush();
  }

  public synchronized void report(Problem problem) {
    errors += problem.isError() ? 1 : 0;
    note(Terminal.safe(problem.toString()));
  }

  public synchronized void fail(String message) {
    errors++;
    note("error: " + Terminal.safe(message));
  }

  /** Writes our own text to standard error. */
  public synchronized void note(String message) {
    String status = this.status;
    status("");
    err.println(message);
    status(status);
  }

  /**
   * Shows a status line at the bottom of the terminal, replacing the last. An empty one erases it.
   */
  synchronized void status(String line) {
    if (!line.equals(status)) {
      status = line;
      err.print("\r" + line + ERASE_TO_END_OF_LINE);
      err.flush();
    }
  }

  /** Describes an unexpected failure by its root cause. */
  public static String describe(Throwable failure) {
    Throwable cause = failure;
    while (cause.getCause() != null && !(cause instanceof OutOfMemoryError)) {
      cause = cause.getCause();
    }
    if (cause instanceof OutOfMemoryError) {
      return OUT_OF_MEMORY;
    }
    return cause instanceof IOException io ? Problems.describe(io) : cause.toString();
  }

  public synchronized void crash(Throwable failure, boolean verbose) {
    String what = describe(failure);
    fail(verbose || what.equals(OUT_OF_MEMORY) ? what : what + " (--verbose shows where)");
    if (verbose) {
      StringWriter trace = new StringWriter();
      failure.printStackTrace(new PrintWriter(trace));
      trace.toString().lines().forEach(line -> err.println(Terminal.safe(line.replace('\t', ' '))));
    }
  }

  public synchronized boolean hasErrors() {
    return errors > 0;
  }

  private static final class UncheckedOutput extends FilterOutputStream {
    UncheckedOutput(OutputStream out) {
      super(out);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
      try {
        out.write(bytes, offset, length);
      } catch (IOException e) {
        throw new OutputFailure(e);
      }
    }
  }
}
