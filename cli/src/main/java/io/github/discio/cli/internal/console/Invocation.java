package io.github.discio.cli.internal.console;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;

/** How the program was called, for the report. */
public record Invocation(List<String> arguments) {
  private static final Pattern SECRET =
      Pattern.compile("(?i)--\\w*(credential|secret|password|token|key|configuration)\\w*");
  private static final Pattern PLAIN_WORD = Pattern.compile("[\\w@%+=:,./-]+");

  public static String version() {
    return Objects.requireNonNullElse(
        Invocation.class.getPackage().getImplementationVersion(), "(not from a jar)");
  }

  /** As it could be typed again, without the values of options that may hold secrets. */
  public String commandLine() {
    List<String> words = new ArrayList<>(List.of("discio"));
    boolean secret = false;
    for (String argument : arguments) {
      String name = argument.replaceFirst("(?s)=.*", "");
      boolean named = SECRET.matcher(name).matches();
      if (secret) {
        words.add("...");
      } else if (named && !name.equals(argument)) {
        words.add(name + "=...");
      } else {
        String word = argument.replaceFirst("://[^/@]*:[^/@]*@", "://...@");
        words.add(
            PLAIN_WORD.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'");
      }
      secret = named && name.equals(argument);
    }
    return String.join(" ", words);
  }
}
