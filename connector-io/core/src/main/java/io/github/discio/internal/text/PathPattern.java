package io.github.discio.internal.text;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.regex.Pattern;

/**
 * What a user types to name paths. It matches the path that it spells, whatever it matches as a
 * {@link Glob}, and whatever it matches as a glob whose brackets and braces are plain characters.
 * So {@code [BOOT]/*.img} needs no escapes.
 */
public final class PathPattern {
  private final String literal;
  private final List<Pattern> globs = new ArrayList<>();

  public PathPattern(String typed) {
    // People write "/docs" and "docs/" for what a listing calls "docs", and "/" for all.
    literal = typed.matches("\\.|(\\./|/)+") ? "**" : typed.replaceAll("^(\\./|/)+|/+$", "");
    if (Glob.firstWildcard(literal) >= 0 || literal.contains("\\")) {
      String plainBrackets = literal.replaceAll("(?<!\\\\)[\\[{]", "\\\\$0");
      for (String glob : new LinkedHashSet<>(List.of(literal, plainBrackets))) {
        try {
          globs.add(Glob.compile(glob));
        } catch (IllegalArgumentException malformed) {
          // Such as a name with a single bracket, which the other readings match.
        }
      }
    }
  }

  /** Whether it matches the path, or a directory above it. */
  public boolean matchesOrHolds(String path) {
    for (int end = path.length(); end > 0; end = path.lastIndexOf('/', end - 1)) {
      if (matches(path, 0, end)) {
        return true;
      }
    }
    return false;
  }

  /** Whether it matches the last names of the path: one, all, or any number between. */
  public boolean matchesEnd(String path) {
    int start = 0;
    do {
      if (matches(path, start, path.length())) {
        return true;
      }
      start = path.indexOf('/', start) + 1;
    } while (start > 0);
    return false;
  }

  /** Whether it matches any run of the path's names. */
  public boolean matchesWithin(String path) {
    for (int end = path.length(); end > 0; end = path.lastIndexOf('/', end - 1)) {
      if (matchesEnd(path.substring(0, end))) {
        return true;
      }
    }
    return false;
  }

  private boolean matches(String path, int start, int end) {
    if (end - start == literal.length() && path.startsWith(literal, start)) {
      return true;
    }
    for (Pattern glob : globs) {
      if (glob.matcher(path).region(start, end).matches()) {
        return true;
      }
    }
    return false;
  }
}
