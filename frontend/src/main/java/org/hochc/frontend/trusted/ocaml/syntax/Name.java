package org.hochc.frontend.trusted.ocaml.syntax;

import java.util.List;
import org.hochc.core.trusted.source.Span;

/** A name, after the modules that qualify it. An operator is named without its brackets. */
public record Name(List<String> modules, String last, Span span) {
  public static Name of(String name, Span span) {
    return new Name(List.of(), name, span);
  }

  /** The name with dots that a stretch of text spells. */
  public static Name ofPath(Span span) {
    return ofPath(span.text(), span);
  }

  public static Name ofPath(String text, Span span) {
    List<String> path = List.of(text.split("\\.", -1));
    return new Name(path.subList(0, path.size() - 1), path.get(path.size() - 1), span);
  }

  /** A value's name as it is written on its own: an operator in brackets. */
  public static String written(String name) {
    return isOperator(name) ? "( " + name + " )" : name;
  }

  /** Whether an operator is implication, which only specifications have. */
  public static boolean isImplication(String operator) {
    return operator.equals("=>") || operator.equals("==>");
  }

  public static boolean isOperator(String name) {
    return switch (name) {
      case "or", "mod", "land", "lor", "lxor", "lsl", "lsr", "asr" -> true;
      case "[]", "::" -> false;
      default ->
          isBindingOperator(name)
              || (!Character.isLetter(name.charAt(0)) && "_\\".indexOf(name.charAt(0)) < 0);
    };
  }

  public static boolean isBindingOperator(String name) {
    return name.length() > 3
        && (name.startsWith("let") || name.startsWith("and"))
        && "$&*+-/<=>@^|".indexOf(name.charAt(3)) >= 0;
  }

  @Override
  public String toString() {
    return modules.isEmpty() ? written(last) : String.join(".", modules) + "." + written(last);
  }
}
