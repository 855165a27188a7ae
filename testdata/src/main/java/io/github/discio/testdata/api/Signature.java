package io.github.discio.testdata.api;

import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One type or member as a line, which is the same on every JDK, and the classes that it names. */
final class Signature {
  private static final int KEPT_MODIFIERS = Modifier.STATIC | Modifier.FINAL | Modifier.ABSTRACT;

  private final Set<Class<?>> mentioned = new LinkedHashSet<>();
  private final String text;

  private Signature(Function<Signature, String> describe) {
    text = describe.apply(this);
  }

  /** The signature of a type, and then those of its public members in alphabetical order. */
  static List<Signature> allOf(Class<?> type) {
    List<Signature> all = new ArrayList<>();
    all.add(new Signature(line -> line.describeType(type)));
    Stream.<Member[]>of(
            type.getDeclaredFields(), type.getDeclaredConstructors(), type.getDeclaredMethods())
        .flatMap(Stream::of)
        // No class can be extended, so protected members are out of reach.
        .filter(member -> Modifier.isPublic(member.getModifiers()) && !member.isSynthetic())
        .map(
            member ->
                new Signature(
                    line ->
                        member instanceof Field field
                            ? line.describeField(field)
                            : line.describeCall((Executable) member)))
        .sorted(Comparator.comparing(Signature::text))
        .forEach(all::add);
    return all;
  }

  static boolean isExposed(Member member) {
    return Modifier.isPublic(member.getModifiers()) || Modifier.isProtected(member.getModifiers());
  }

  String text() {
    return text;
  }

  Set<Class<?>> mentioned() {
    return mentioned;
  }

  private String describeType(Class<?> type) {
    String kind =
        type.isEnum()
            ? "enum"
            : type.isInterface() ? "interface" : modifiers(type.getModifiers()) + "class";
    Type parent = type.isEnum() ? null : type.getGenericSuperclass();
    return shortName(type)
        + ": "
        + kind
        + variables(" <", type.getTypeParameters(), ">")
        + (parent == null || parent.equals(Object.class) ? "" : " extends " + name(parent))
        + names(
            type.isInterface() ? " extends " : " implements ",
            type.getGenericInterfaces(),
            ", ",
            "");
  }

  private String describeField(Field field) {
    String line =
        shortName(field.getDeclaringClass())
            + "#"
            + field.getName()
            + ": "
            + modifiers(field.getModifiers())
            + name(field.getGenericType());
    // The compiler copies such a constant into its users, so its value is part of the surface.
    boolean constant =
        Modifier.isStatic(field.getModifiers())
            && (field.getType().isPrimitive() || field.getType() == String.class);
    try {
      return constant ? line + " = " + field.get(null) : line;
    } catch (IllegalAccessException e) {
      throw new LinkageError(line, e);
    }
  }

  private String describeCall(Executable call) {
    StringJoiner parameters = new StringJoiner(", ", "(", ")");
    Type[] types = call.getGenericParameterTypes();
    for (int i = 0; i < types.length; i++) {
      String parameter = nullness(call.getAnnotatedParameterTypes()[i]) + name(types[i]);
      parameters.add(
          call.isVarArgs() && i == types.length - 1
              ? parameter.replaceFirst("\\[]$", "...")
              : parameter);
    }
    String owner = shortName(call.getDeclaringClass()) + "#";
    String variables = variables("<", call.getTypeParameters(), "> ");
    String thrown = names(" throws ", call.getGenericExceptionTypes(), ", ", "");
    if (call instanceof Method method) {
      return owner
          + method.getName()
          + parameters
          + ": "
          + modifiers(method.getModifiers())
          + variables
          + nullness(method.getAnnotatedReturnType())
          + name(method.getGenericReturnType())
          + thrown;
    }
    return owner + variables + "new" + parameters + thrown;
  }

  private String variables(String before, TypeVariable<?>[] variables, String after) {
    StringJoiner all = new StringJoiner(", ", before, after).setEmptyValue("");
    for (TypeVariable<?> variable : variables) {
      all.add(variable.getName() + upperBounds(variable.getBounds()));
    }
    return all.toString();
  }

  private String upperBounds(Type[] bounds) {
    return bounds[0].equals(Object.class) ? "" : names(" extends ", bounds, " & ", "");
  }

  private String names(String before, Type[] types, String between, String after) {
    StringJoiner all = new StringJoiner(between, before, after).setEmptyValue("");
    Stream.of(types).map(this::name).forEach(all::add);
    return all.toString();
  }

  private String name(Type type) {
    if (type instanceof ParameterizedType generic) {
      return name(generic.getRawType()) + names("<", generic.getActualTypeArguments(), ", ", ">");
    }
    if (type instanceof WildcardType wildcard) {
      return "?"
          + upperBounds(wildcard.getUpperBounds())
          + names(" super ", wildcard.getLowerBounds(), " & ", "");
    }
    if (type instanceof GenericArrayType array) {
      return name(array.getGenericComponentType()) + "[]";
    }
    if (type instanceof Class<?> plain) {
      if (plain.isArray()) {
        return name(plain.getComponentType()) + "[]";
      }
      mentioned.add(plain);
      return shortName(plain);
    }
    return type.getTypeName();
  }

  private static String shortName(Class<?> type) {
    return type.getName()
        .replace('$', '.')
        .replaceFirst("^(java\\.lang|io\\.github\\.discio)\\.", "");
  }

  private static String nullness(AnnotatedType type) {
    return type.isAnnotationPresent(Nullable.class) ? "@Nullable " : "";
  }

  private static String modifiers(int all) {
    int kept = all & KEPT_MODIFIERS;
    return kept == 0 ? "" : Modifier.toString(kept) + " ";
  }
}
