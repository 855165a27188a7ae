package io.github.discio.internal.verify;

import io.github.discio.internal.content.SourceChannel;
import io.github.discio.internal.disc.ImageNames;
import io.github.discio.model.ByteSource;
import io.github.discio.model.Hash;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a checksum file in any of the forms that docs/checksums.md lists. */
final class ChecksumParser {
  /** After so many, the file is taken for something else, and not read to its end. */
  private static final int MAX_BAD_LINES = 1000;

  /** Bounds the backtracking of the patterns for CertUtil's heading. */
  private static final int MAX_HEADING = 2048;

  private static final Map<Integer, Hash> BY_DIGITS =
      Map.of(
          32,
          Hash.MD5,
          40,
          Hash.SHA1,
          64,
          Hash.SHA256,
          128,
          Hash.SHA512,
          56,
          Hash.NONE,
          96,
          Hash.NONE);

  private static final String ALGORITHM = "(MD[245]|SHA-?\\d{1,3}|RIPEMD160)";

  private static final Pattern PLAIN =
      Pattern.compile("(?s)\\s*+(\\\\?)(\\p{XDigit}{32,128}+)(?:[ \\t][ *]?(.*))?");
  private static final Pattern TAGGED =
      Pattern.compile("(?s)\\s*+(\\\\?)([\\w/-]*+) *+\\((.+)\\) ?= ?(\\p{XDigit}++)\\s*");
  private static final Pattern SPACED = Pattern.compile("\\p{XDigit}{2}(?: \\p{XDigit}{2}){15,63}");
  private static final Pattern ESCAPE = Pattern.compile("\\\\[nr\\\\]");
  private static final Pattern PERCENT = Pattern.compile("(?i)%(0A|0D|25)");

  /** Comments, CertUtil's last line unless it has an error code, and PowerShell's headings. */
  private static final Pattern NOISE =
      Pattern.compile(
          "(?is)[#;].*|[-\\s]*|CertUtil(?!.*0x8).*-hashfile.*"
              + "|(?:\"?(?:Algorithm|Hash|Path)\"?[\\s,;]*+){1,3}");

  /** The words between algorithm and name are those of English and some other languages. */
  private static final Pattern CERTUTIL_HEADING =
      Pattern.compile(
          "(?is).{0,40}?\\b"
              + ALGORITHM
              + "(?:[ -]hash)?"
              + "(?: (?:of|von|der|de|du|del|di|do|van|för|的|ハッシュ))?"
              + "(?: (?:file|Datei|fichier|archivo|arquivo|bestand|\\(対象|\\(ファイル))? (.+)[:：]");

  private static final Pattern UP_TO_EXTENSION = Pattern.compile("(?s)(.*\\.\\w++)[^/\\\\]*");

  /** A row of Get-FileHash as a table or as CSV, and a field of it as a list. */
  private static final Pattern ROW =
      Pattern.compile(
          "(?is)\"?" + ALGORITHM + "[\\s\",;:=]++(\\p{XDigit}++)(?:[\\s\",;]++(.*?)\"?)?");

  private static final Pattern FIELD = Pattern.compile("(?s)(Algorithm|Hash|Path) *+: (.+)");

  private enum Armor {
    NONE,
    HEADERS,
    SIGNED_TEXT,
    SIGNATURE
  }

  private final String source;
  private final boolean isBag;
  private final Predicate<Checksum> sink;
  private Armor armor = Armor.NONE;
  private int number;
  private int firstBad;
  private int bad;

  // A checksum that spans lines, as far as it has been read.
  private int startedAt;
  private String tag = "";
  private @Nullable String heading;
  private @Nullable StringBuilder digestField;
  private @Nullable StringBuilder pathField;

  private ChecksumParser(String source, Predicate<Checksum> sink) {
    this.source = source;
    this.sink = sink;
    isBag = ChecksumNames.isBagManifest(ImageNames.fileName(source));
  }

  /**
   * Gives each checksum to {@code sink}, which may refuse it as a bad line. Closes {@code bytes}.
   *
   * @return what is wrong, if any line was not understood
   */
  static Optional<String> parse(
      String source, ByteSource bytes, long size, Predicate<Checksum> sink) throws IOException {
    ChecksumParser parser = new ChecksumParser(source, sink);
    try (InputStream in = Channels.newInputStream(new SourceChannel(bytes, size))) {
      parser.readAll(new TextLines(in));
    }
    return parser.bad == 0
        ? Optional.empty()
        : Optional.of(
            "line "
                + parser.firstBad
                + " of "
                + ImageNames.fileName(source)
                + " is not a digest and a path"
                + (parser.bad == 1 ? "" : ", nor are some later ones"));
  }

  private void readAll(TextLines lines) throws IOException {
    for (String line; bad < MAX_BAD_LINES && (line = lines.next()) != null; ) {
      number++;
      if (lines.wasCut()) {
        reject(number);
      } else if (!isArmor(line.strip())) {
        // RFC 4880 7.1: signed text has its leading dashes escaped.
        read(armor == Armor.SIGNED_TEXT && line.startsWith("- ") ? line.substring(2) : line);
      }
    }
    finishPending();
  }

  private boolean isArmor(String line) {
    Armor before = armor;
    armor =
        switch (line) {
          case "-----BEGIN PGP SIGNED MESSAGE-----" -> Armor.HEADERS;
          case "-----BEGIN PGP SIGNATURE-----" -> Armor.SIGNATURE;
          case "-----END PGP SIGNATURE-----" -> Armor.NONE;
          default -> armor == Armor.HEADERS && !line.contains(": ") ? Armor.SIGNED_TEXT : armor;
        };
    return before == Armor.SIGNATURE || armor == Armor.SIGNATURE || armor == Armor.HEADERS;
  }

  private void read(String line) {
    String text = line.strip();
    if (continuesPending(line, text)) {
      return;
    }
    finishPending();
    if (!readUnix(line) && !NOISE.matcher(text).matches() && !readWindows(text)) {
      reject(number);
    }
  }

  /** Reads a line of GNU, BSD or OpenSSL, where white space at the end belongs to the name. */
  private boolean readUnix(String line) {
    Matcher plain = PLAIN.matcher(line);
    if (plain.matches()) {
      add(number, "", unescape(plain.group(1), plain.group(3)), plain.group(2));
      return true;
    }
    Matcher tagged = TAGGED.matcher(line);
    if (tagged.matches()) {
      String path = unescape(tagged.group(1), tagged.group(3));
      add(number, tagged.group(2), path.equals("stdin") ? "" : path, tagged.group(4));
      return true;
    }
    return false;
  }

  /** Reads a line of CertUtil or PowerShell, which may only start a checksum. */
  private boolean readWindows(String text) {
    Matcher row = ROW.matcher(text);
    Matcher field = FIELD.matcher(text);
    Matcher certUtil = CERTUTIL_HEADING.matcher(text);
    if (SPACED.matcher(text).matches()) {
      add(number, "", "", text.replace(" ", ""));
    } else if (row.matches()) {
      // PowerShell cuts a path to the width of its window.
      String path = Objects.requireNonNullElse(row.group(3), "");
      add(
          number,
          row.group(1),
          path.endsWith("...") || path.endsWith("…") ? "" : path,
          row.group(2));
    } else if (field.matches() && field.group(1).equals("Algorithm")) {
      startedAt = number;
      tag = field.group(2);
    } else if (field.matches() && field.group(1).equals("Hash")) {
      startedAt = number;
      digestField = new StringBuilder(field.group(2));
    } else if (text.length() <= MAX_HEADING && certUtil.matches()) {
      startedAt = number;
      tag = certUtil.group(1);
      // Some languages have more words after the name.
      Matcher name = UP_TO_EXTENSION.matcher(certUtil.group(2));
      heading = name.matches() ? name.group(1) : certUtil.group(2).strip();
    } else {
      return false;
    }
    return true;
  }

  /** Takes a line that belongs to the checksum that an earlier one started. */
  private boolean continuesPending(String line, String text) {
    if (startedAt == 0) {
      return false;
    }
    if (heading != null) {
      String digits = text.replace(" ", "");
      if (digits.matches("\\p{XDigit}++")) {
        pathField = new StringBuilder(heading);
        digestField = new StringBuilder(digits);
        finishPending();
        return true;
      }
      return text.isEmpty();
    }
    Matcher field = FIELD.matcher(line);
    StringBuilder last = pathField != null ? pathField : digestField;
    if (field.matches() && field.group(1).equals("Hash") && digestField == null) {
      digestField = new StringBuilder(field.group(2));
    } else if (field.matches() && field.group(1).equals("Path") && pathField == null) {
      pathField = new StringBuilder(field.group(2));
    } else if (last != null
        && line.startsWith(" ")
        && !text.isEmpty()
        && last.length() < TextLines.MAX_LINE) {
      // PowerShell wraps a long field.
      last.append(line.stripLeading());
    } else {
      return false;
    }
    return true;
  }

  private void finishPending() {
    if (startedAt == 0) {
      return;
    }
    String digest = Objects.toString(digestField, "").strip();
    if (digest.matches("\\p{XDigit}++")) {
      add(startedAt, tag, Objects.toString(pathField, "").strip(), digest);
    } else {
      reject(startedAt);
    }
    startedAt = 0;
    tag = "";
    heading = null;
    digestField = null;
    pathField = null;
  }

  private void add(int line, String algorithm, String path, String digest) {
    Hash byLength = BY_DIGITS.get(digest.length());
    // SHA3-256 and BLAKE2b have the lengths of SHA-256 and SHA-512, so a tag comes first.
    Hash hash = algorithm.isEmpty() ? byLength : tagged(algorithm);
    // A lone dash is standard input; a file of that name is written "./-".
    String named = path.equals("-") ? "" : path.startsWith("./") ? path.substring(2) : path;
    if (hash == null
        || (hash != Hash.NONE && hash != byLength)
        || !sink.test(new Checksum(source, named, hash, digest.toLowerCase(Locale.ROOT)))) {
      reject(line);
    }
  }

  private static Hash tagged(String algorithm) {
    String id =
        algorithm
            .strip()
            .toLowerCase(Locale.ROOT)
            .replace("rsa-", "")
            .replace("sha2-", "sha")
            .replace("-", "");
    return ChecksumNames.HASHES.stream()
        .filter(hash -> hash.id().equals(id))
        .findFirst()
        .orElse(Hash.NONE);
  }

  private void reject(int line) {
    if (bad++ == 0) {
      firstBad = line;
    }
  }

  private String unescape(String mark, @Nullable String path) {
    if (path == null) {
      return "";
    }
    if (isBag) {
      // RFC 8493 2.1.3: only line breaks and the percent sign itself are escaped.
      return PERCENT
          .matcher(path)
          .replaceAll(escape -> Character.toString(Integer.parseInt(escape.group(1), 16)));
    }
    return mark.isEmpty()
        ? path
        : ESCAPE
            .matcher(path)
            .replaceAll(
                escape ->
                    switch (escape.group()) {
                      case "\\n" -> "\n";
                      case "\\r" -> "\r";
                      default -> "\\\\";
                    });
  }
}
