package org.hochc.cli.release;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** What a type offers to code outside hochc, as one line for each promise. */
final class Signatures {
  /** Starts the line of a method that an implementation outside hochc has to supply. */
  static final String DEMAND = "demands ";

  private Signatures() {}

  static SortedSet<String> of(Class<?> type) {
    SortedSet<String> lines = new TreeSet<>();
    if (!Modifier.isPublic(type.getModifiers())) {
      return lines;
    }
    lines.add("is " + kind(type));
    for (Class<?> parent : type.getInterfaces()) {
      lines.add("is a " + name(parent));
    }
    if (Throwable.class.isAssignableFrom(type)) {
      lines.add("is a " + name(type.getSuperclass()));
    }
    for (Constructor<?> constructor : type.getConstructors()) {
      lines.add("new" + list(constructor.getGenericParameterTypes()));
    }
    for (Field field : type.getFields()) {
      lines.add(staticness(field.getModifiers()) + field.getName() + ": " + name(field.getType()));
    }
    for (Method method : type.getMethods()) {
      if (!method.isSynthetic() && method.getDeclaringClass().getName().startsWith("org.hochc.")) {
        addMethod(type, method, lines);
      }
    }
    return lines;
  }

  private static void addMethod(Class<?> type, Method method, SortedSet<String> lines) {
    String call = method.getName() + list(method.getGenericParameterTypes());
    if (call.matches("toString\\(\\)|hashCode\\(\\)|equals\\(Object\\)")) {
      return;
    }
    Type[] thrown = method.getGenericExceptionTypes();
    lines.add(
        staticness(method.getModifiers())
            + call
            + ": "
            + name(method.getGenericReturnType())
            + (thrown.length == 0 ? "" : " throws " + list(thrown)));
    if (!type.isSealed() && Modifier.isAbstract(method.getModifiers())) {
      lines.add(DEMAND + call);
    }
  }

  private static String kind(Class<?> type) {
    if (type.isInterface()) {
      return type.isSealed() ? "sealed" : "interface";
    }
    if (type.isEnum()) {
      return "enum";
    }
    return type.isRecord() ? "record" : "class";
  }

  private static String staticness(int modifiers) {
    return Modifier.isStatic(modifiers) ? "static " : "";
  }

  private static String list(Type[] types) {
    return Arrays.stream(types).map(Signatures::name).collect(Collectors.joining(", ", "(", ")"));
  }

  /** Java's own types go without their package, and ours without its first two parts. */
  private static String name(Type type) {
    return type.getTypeName().replaceAll("\\bjava(\\.[a-z]+)+\\.|\\borg\\.hochc\\.", "");
  }
}
