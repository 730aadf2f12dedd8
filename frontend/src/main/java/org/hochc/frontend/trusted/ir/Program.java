package org.hochc.frontend.trusted.ir;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.hochc.core.trusted.source.Source;
import org.hochc.core.trusted.source.Span;

/**
 * A whole program. A run evaluates the bindings in order, and then applies one entry, or the
 * subject of one specification, to all its arguments. Each polymorphic definition, and each
 * function of the library, has one binding for each type at which it is used.
 *
 * @param source the file that is checked
 * @param entries without those that a specification says how to call
 * @param definitions the user's top-level functions, in order
 * @param externals every instance of an external function, also of those that are never called
 * @param notices the warnings that came of reading it
 * @param assertions the places of the user's assertions, in order, also of those without code
 */
public record Program(
    Source source,
    Script script,
    List<Binding> bindings,
    List<Entry> entries,
    List<Specification> specifications,
    List<Definition> definitions,
    List<External> externals,
    Variant exceptions,
    IntegerKind integers,
    List<Notice> notices,
    List<Span> assertions,
    Interface exported,
    int variableCount) {

  /**
   * A parameter of a top-level function. The name is empty if the source gives it none.
   *
   * @param labels those of its own parameters, if it is a function
   */
  public record Parameter(Label label, String name, Type type, List<Label> labels) {
    public Parameter(Label label, String name, Type type) {
      this(label, name, type, List.of());
    }

    /** Writes an argument for it. A function is written without labels, and is given them here. */
    public String pass(String argument) {
      if (labels.stream().allMatch(Label::isPositional)) {
        return label.prefix() + argument;
      }
      StringBuilder head = new StringBuilder();
      StringBuilder call = new StringBuilder();
      for (int i = 1; i <= labels.size(); i++) {
        head.append(' ').append(labels.get(i - 1).prefix()).append('a').append(i);
        call.append(" a").append(i);
      }
      return label.prefix() + "(let f = " + argument + " in fun" + head + " -> f" + call + ")";
    }
  }

  /**
   * A top-level value to be called, with one parameter for each arrow of its type.
   *
   * @param text OCaml for the value that can follow the program: a name, or a bracketed expression
   * @param isolated whether the functions among its arguments can reach only what they are given,
   *     and no cell of the top level
   */
  public record Entry(
      Variable variable, String text, List<Parameter> parameters, Span span, boolean isolated) {
    public Entry(Variable variable, String text, List<Parameter> parameters, Span span) {
      this(variable, text, parameters, span, false);
    }

    /** Writes a call, given arguments that are already bracketed where they need it. */
    public String call(List<String> arguments) {
      StringBuilder call = new StringBuilder(text);
      for (int i = 0; i < arguments.size(); i++) {
        call.append(' ').append(parameters.get(i).pass(arguments.get(i)));
      }
      return call.toString();
    }
  }

  /** The claim, made at {@code span}, that a top-level value has a type. */
  public record Specification(Entry subject, Refined type, Conditions conditions, Span span) {
    /** A claim whose predicates are all formulas. The encoding takes no other. */
    public Specification(Entry subject, Refined type, Span span) {
      this(subject, type, Conditions.NONE, span);
    }
  }

  /**
   * A top-level function under its name with its module path; without instances if it is
   * polymorphic and unused.
   */
  public record Definition(Interface.Signature signature, List<Entry> instances) {
    public String name() {
      return signature.name();
    }
  }

  /** The same program with other code, which has no new variables. */
  public Program withCode(List<Binding> code, List<Entry> called, List<Specification> claims) {
    return with(code, called, claims, definitions, externals, variableCount);
  }

  /** The same program, ready for code that calls more externals and has more variables. */
  public Program extended(List<External> more, int count) {
    return with(
        bindings,
        entries,
        specifications,
        definitions,
        Stream.concat(externals.stream(), more.stream()).toList(),
        count);
  }

  /** The same program, of which a caller sees something else. */
  public Program withExported(Interface other) {
    return new Program(
        source,
        script,
        bindings,
        entries,
        specifications,
        definitions,
        externals,
        exceptions,
        integers,
        notices,
        assertions,
        other,
        variableCount);
  }

  /** The same program, of whose functions only some are to be described. */
  public Program withDefinitions(Predicate<Definition> kept) {
    return with(
        bindings,
        entries,
        specifications,
        definitions.stream().filter(kept).toList(),
        externals,
        variableCount);
  }

  /**
   * Where the guards of termination stand. No raise of the program's own has an empty span. A
   * question that is focused here is also about the runs that would fill any memory.
   */
  public Span guardSpan() {
    return new Span(source, 0, 0);
  }

  /** The same program, of which no code after it calls anything. */
  public Program withoutExports() {
    return new Program(
        source,
        script,
        bindings,
        entries,
        specifications,
        definitions,
        externals,
        exceptions,
        integers,
        notices,
        assertions,
        Interface.NONE,
        variableCount);
  }

  private Program with(
      List<Binding> code,
      List<Entry> called,
      List<Specification> claims,
      List<Definition> described,
      List<External> foreign,
      int count) {
    return new Program(
        source,
        script,
        code,
        called,
        claims,
        described,
        foreign,
        exceptions,
        integers,
        notices,
        assertions,
        exported,
        count);
  }

  /**
   * Whether a place is in the library. A failure there belongs to the user's call that led to it.
   */
  public boolean inLibrary(Span span) {
    return !script.holds(span);
  }
}
