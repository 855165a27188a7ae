package io.github.discio.internal.verify;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.discio.internal.binary.Bytes;
import io.github.discio.internal.problem.Limits;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Reads text of unknown encoding line by line, since a manifest may be too large to hold whole. */
final class TextLines {
  /** A line is cut at this length. */
  static final int MAX_LINE = 8 * Limits.PATH_CHARS;

  private static final Charset WINDOWS = Charset.forName("windows-1252");

  private final Reader reader;
  private final boolean readsBytes;
  private final char[] buffer = new char[8192];
  private final StringBuilder line = new StringBuilder();
  private int position;
  private int limit;
  private boolean afterReturn;
  private boolean cut;

  TextLines(InputStream stream) throws IOException {
    InputStream in = new BufferedInputStream(stream, 1 << 16);
    in.mark(4);
    Charset charset = charsetOf(in.readNBytes(4));
    in.reset();
    readsBytes = charset.equals(ISO_8859_1);
    reader = new InputStreamReader(in, charset);
  }

  /** The next line, or null at the end. */
  @Nullable String next() throws IOException {
    line.setLength(0);
    cut = false;
    while (position < limit || fill()) {
      char next = buffer[position++];
      boolean endsPair = afterReturn && next == '\n';
      afterReturn = next == '\r';
      if (endsPair) {
        continue;
      }
      if (next == '\n' || next == '\r') {
        return decoded(line.length());
      }
      if (line.length() < MAX_LINE) {
        line.append(next);
      } else {
        cut = true;
      }
    }
    // DOS ends a text with Ctrl-Z, and some tools pad it with zeros.
    int end = line.length();
    while (end > 0 && (line.charAt(end - 1) == 0 || line.charAt(end - 1) == 0x1A)) {
      end--;
    }
    return line.isEmpty() ? null : decoded(end);
  }

  /** Whether the last line was longer than what was returned. */
  boolean wasCut() {
    return cut;
  }

  private boolean fill() throws IOException {
    position = 0;
    limit = reader.read(buffer);
    return limit > 0;
  }

  private String decoded(int end) {
    String text = line.substring(0, end);
    if (readsBytes) {
      byte[] bytes = text.getBytes(ISO_8859_1);
      text = new String(bytes, UTF_8);
      // A name may hold U+FFFD itself, so only bytes that do not come back are no UTF-8.
      if (text.indexOf('\uFFFD') >= 0 && !Arrays.equals(text.getBytes(UTF_8), bytes)) {
        text = new String(bytes, WINDOWS);
      }
    }
    // Files that were joined have a byte order mark on later lines too.
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  /** By the byte order mark, or else by the zeros of the first character, which is ASCII. */
  private static Charset charsetOf(byte[] head) {
    if (head.length < 4) {
      return ISO_8859_1;
    }
    if (Bytes.u16(head, 0) == 0xFEFF || (head[0] != 0 && head[1] == 0)) {
      return UTF_16LE;
    }
    return Bytes.u16be(head, 0) == 0xFEFF || head[0] == 0 ? UTF_16BE : ISO_8859_1;
  }
}
