package io.github.discio.cli.internal.arguments;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.discio.internal.problem.Problems;
import io.github.discio.internal.storage.LocalPaths;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;

/**
 * Reads the text of a file that a spreadsheet saved. Unlike {@code SidecarText} it trims nothing,
 * because a leading tab is an empty cell and a leading blank line has a number.
 */
final class SpreadsheetText {
  /** Room for some 50,000 rows with notes. */
  static final int MAX_BYTES = 8 << 20;

  private static final String SAVE_AS = "save it as CSV UTF-8";

  private SpreadsheetText() {}

  /** The text without a byte order mark, and with a line feed for each end of a line. */
  static String read(String location) {
    byte[] bytes = bytesOf(location);
    String start = new String(bytes, 0, Math.min(bytes.length, 4), ISO_8859_1);
    if (start.equals("PK\3\4") || start.equals("\u00D0\u00CF\u0011\u00E0")) {
      throw new UsageException(location + " is a workbook, not a CSV file; " + SAVE_AS);
    }
    Charset charset = charsetOf(start);
    CharBuffer decoded = CharBuffer.allocate(bytes.length);
    boolean failed = charset.newDecoder().decode(ByteBuffer.wrap(bytes), decoded, true).isError();
    String text =
        decoded.flip().toString().replace("\uFEFF", "").replace("\r\n", "\n").replace('\r', '\n');
    if (failed) {
      throw new UsageException(
          "%s, line %s: the text after '%s' is not %s; %s"
              .formatted(
                  location,
                  text.chars().filter(unit -> unit == '\n').count() + 1,
                  text.substring(Math.max(text.lastIndexOf('\n') + 1, text.length() - 40)),
                  charset,
                  SAVE_AS));
    }
    // DOS ends a text with Ctrl-Z.
    return text.endsWith("\u001A") ? text.substring(0, text.length() - 1) : text;
  }

  private static byte[] bytesOf(String location) {
    if (!LocalPaths.isLocal(location)) {
      throw new UsageException(location + " is not a local file; copy it to this machine");
    }
    try (InputStream in = Files.newInputStream(LocalPaths.at(location))) {
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES) {
        throw new UsageException(
            "%s is larger than %s MiB; give a CSV file with only the rows that are needed"
                .formatted(location, MAX_BYTES >> 20));
      }
      return bytes;
    } catch (NoSuchFileException e) {
      throw new UsageException(location + ": no such file");
    } catch (IOException e) {
      throw new UsageException(location + " cannot be read: " + Problems.describe(e));
    }
  }

  /** By the byte order mark, or else by the zero in a first character that is ASCII. */
  private static Charset charsetOf(String start) {
    if (start.startsWith("\u00FF\u00FE") || start.indexOf(0) == 1) {
      return UTF_16LE;
    }
    return start.startsWith("\u00FE\u00FF") || start.indexOf(0) == 0 ? UTF_16BE : UTF_8;
  }
}
