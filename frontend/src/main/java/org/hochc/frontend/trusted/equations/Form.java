package org.hochc.frontend.trusted.equations;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Type;
import org.jspecify.annotations.Nullable;

/**
 * A term of the equations: a total, first-order expression without binders. {@link Forms}
 * hash-conses them, so two are equal just when they are the same object.
 */
public final class Form {
  private final int serial;
  private final Head head;
  private final List<Form> arguments;
  private final Type type;
  private final int size;

  Form(int serial, Head head, List<Form> arguments, Type type) {
    this.serial = serial;
    this.head = head;
    this.arguments = arguments;
    this.type = type;
    long total = 1;
    for (Form argument : arguments) {
      total += argument.size;
    }
    size = (int) Math.min(total, Integer.MAX_VALUE);
  }

  public Head head() {
    return head;
  }

  public Head.Kind kind() {
    return head.kind();
  }

  public List<Form> arguments() {
    return arguments;
  }

  public Form argument(int index) {
    return arguments.get(index);
  }

  public Type type() {
    return type;
  }

  /** The number of heads in it, were it written out. */
  public int size() {
    return size;
  }

  public boolean is(boolean truth) {
    return head instanceof Head.Literal literal
        && literal.constant().equals(truth ? Constant.TRUE : Constant.FALSE);
  }

  /** Every form within this one, itself included, each after those within it. */
  public Set<Form> parts() {
    Set<Form> parts = new LinkedHashSet<>();
    collect(parts);
    return parts;
  }

  private void collect(Set<Form> parts) {
    if (!parts.contains(this)) {
      arguments.forEach(argument -> argument.collect(parts));
      parts.add(this);
    }
  }

  public List<Form> unknowns() {
    return parts().stream().filter(part -> part.kind() == Head.Kind.UNKNOWN).toList();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  /** Older forms have smaller numbers, the same in every run. */
  @Override
  public int hashCode() {
    return serial;
  }

  @Override
  public String toString() {
    String name =
        switch (head.kind()) {
          case UNKNOWN -> ((Head.Unknown) head).name() + "'" + ((Head.Unknown) head).serial();
          case ABSENT -> "_";
          case LITERAL -> ((Head.Literal) head).constant().toString();
          case OPERATION -> ((Head.Operation) head).primitive().name();
          case IF -> "if";
          case TUPLE -> ",";
          case PROJECT -> "." + ((Head.Project) head).index();
          case CONSTRUCT -> ((Head.Construct) head).constructor().name();
          case IS -> "is " + ((Head.Is) head).constructor().name();
          case SELECT ->
              ((Head.Select) head).constructor().name() + "." + ((Head.Select) head).index();
          case CALL -> ((Head.Call) head).function().name() + ((Head.Call) head).aspect().suffix();
          case CLOSURE -> "fun";
        };
    return arguments.isEmpty()
        ? name
        : arguments.stream()
            .map(Form::toString)
            .collect(Collectors.joining(" ", "(" + name + " ", ")"));
  }
}
