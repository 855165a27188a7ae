package io.github.discio.testdata.api;

import io.github.discio.testdata.Tools;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The public types of a module outside its {@code internal} packages, with their members. */
public final class ApiSurface {
  private static final String UPDATE = "api.update";
  private static final String OWN = "io.github.discio.";

  private final List<Signature> signatures = new ArrayList<>();
  private final List<Class<?>> types;

  /** The surface of just these types. */
  public ApiSurface(List<Class<?>> types) {
    this.types = types;
    types.forEach(type -> signatures.addAll(Signature.allOf(type)));
  }

  /** The surface of the module whose folder of classes holds {@code member}. */
  public static ApiSurface ofModule(Class<?> member)
      throws IOException, URISyntaxException, ClassNotFoundException {
    Path classes = Path.of(member.getProtectionDomain().getCodeSource().getLocation().toURI());
    List<String> names;
    try (Stream<Path> files = Files.walk(classes)) {
      names =
          files
              .map(file -> classes.relativize(file).toString().replace(File.separatorChar, '.'))
              .filter(name -> name.endsWith(".class") && !name.contains(".internal."))
              .map(name -> name.substring(0, name.lastIndexOf('.')))
              .sorted()
              .toList();
    }
    List<Class<?>> types = new ArrayList<>();
    for (String name : names) {
      Class<?> type = Class.forName(name, false, member.getClassLoader());
      if (isVisible(type)) {
        types.add(type);
      }
    }
    return new ApiSurface(types);
  }

  /** A line for each type, followed by one for each of its members. */
  public List<String> lines() {
    return signatures.stream().map(Signature::text).toList();
  }

  /**
   * What could not be kept, or could not grow.
   *
   * @param libraries the starts of the names of other projects' types that may be mentioned
   */
  public List<String> faults(String... libraries) {
    List<String> faults = new ArrayList<>();
    for (Class<?> type : types) {
      if (type.isRecord()) {
        faults.add(type.getName() + " is a record, whose constructor cannot grow");
      } else if (!Modifier.isFinal(type.getModifiers())
          && Stream.of(type.getDeclaredConstructors()).anyMatch(Signature::isExposed)) {
        faults.add(type.getName() + " can be extended");
      }
    }
    for (Signature signature : signatures) {
      for (Class<?> type : signature.mentioned()) {
        String name = type.getName();
        boolean known =
            type.isPrimitive()
                || Stream.concat(Stream.of("java.", OWN), Stream.of(libraries))
                    .anyMatch(name::startsWith);
        if (!known || name.contains(".internal.") || !isVisible(type)) {
          faults.add(signature.text() + " mentions " + name);
        }
      }
    }
    return faults;
  }

  /** Fails if this has faults, or differs from {@code api/MODULE.txt}. */
  public void check(String module, String... libraries) throws IOException {
    List<String> faults = faults(libraries);
    if (!faults.isEmpty()) {
      throw new AssertionError(
          "The surface of " + module + " has faults:\n" + String.join("\n", faults));
    }
    Path file = Tools.root().resolve("api").resolve(module + ".txt");
    if (Boolean.getBoolean(UPDATE)) {
      Files.writeString(file, String.join("\n", lines()) + "\n");
    }
    checkSameAs(file);
  }

  /** Fails, with the lines that differ and the remedy, unless a file has just these lines. */
  public void checkSameAs(Path file) throws IOException {
    List<String> recorded = Files.exists(file) ? Files.readAllLines(file) : List.of();
    List<String> found = lines();
    if (!found.equals(recorded)) {
      StringBuilder message = new StringBuilder("The public surface differs from " + file + ":\n");
      recorded.stream()
          .filter(line -> !found.contains(line))
          .forEach(line -> message.append("- ").append(line).append('\n'));
      found.stream()
          .filter(line -> !recorded.contains(line))
          .forEach(line -> message.append("+ ").append(line).append('\n'));
      throw new AssertionError(
          message
              + "What was released must stay (docs/compatibility.md). To record an addition, run\n"
              + "  mvn test -Dtest=ApiTest -Dsurefire.failIfNoSpecifiedTests=false -D"
              + UPDATE);
    }
  }

  private static boolean isVisible(Class<?> type) {
    Class<?> outer = type.getEnclosingClass();
    return Modifier.isPublic(type.getModifiers()) && (outer == null || isVisible(outer));
  }
}
