package org.hochc.frontend.trusted.equations;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.hochc.core.backend.Deadline;
import org.hochc.frontend.trusted.flow.Flow;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.IntegerKind;
import org.hochc.frontend.trusted.ir.Parts;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeContents;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ir.Variant;

/**
 * Makes an equation for a function at each arrangement of closures that it is called with. The
 * first-order values inside those closures become parameters.
 */
final class Specialiser {
  /** Ends the work on a program that is too large, or whose closures keep growing. */
  static final class TooLarge extends RuntimeException {
    private static final long serialVersionUID = 1L;

    TooLarge() {
      super(null, null, false, false);
    }
  }

  private static final int STEPS = 8_000;
  private static final int LARGEST_FORM = 600;
  private static final int LARGEST_CLOSURE = 60;

  private final Flow flow;
  private final Deadline deadline;
  private final Forms forms = new Forms();
  private final Map<Variable, Form> globals = new HashMap<>();
  private final Set<Variable> topLevel = new HashSet<>();
  private final Map<Variable, String> names = new HashMap<>();
  private final IdentityHashMap<Expr.Lambda, Head.Closure> heads = new IdentityHashMap<>();
  private final Map<Form, Equation> equations = new LinkedHashMap<>();
  private final Map<Form, Equation> helpers = new LinkedHashMap<>();
  private int steps;

  Specialiser(Flow flow, Deadline deadline) {
    this.flow = flow;
    this.deadline = deadline;
    Program program = flow.program();
    topLevel.addAll(Parts.boundBy(new Expr.Block(program.bindings(), Constant.UNIT)));
    program
        .definitions()
        .forEach(d -> d.instances().forEach(e -> names.put(e.variable(), d.name())));
  }

  Theory theory(Theory.Impurity impurity, RunObserver observer) {
    Body run =
        new BodyReader(this, forms, flow.program().exceptions())
            .run(flow.program(), globals, impurity, observer);
    return new Theory(forms, run, List.copyOf(run.callees()), List.copyOf(helpers.values()));
  }

  boolean isUnbounded() {
    return flow.program().integers() == IntegerKind.UNBOUNDED;
  }

  boolean canFail(Expr step) {
    return flow.canFail(step);
  }

  boolean mayRaise(Head.Closure function) {
    return flow.effectOf(function.member.lambda()).fails();
  }

  void step() {
    deadline.check();
    if (++steps > STEPS) {
      throw new TooLarge();
    }
  }

  /** Walks over a form take time in step with it, and a long literal has many that are large. */
  static Form bounded(Form form) {
    if (form.size() > LARGEST_FORM && form.parts().size() > LARGEST_FORM) {
      throw new TooLarge();
    }
    return form;
  }

  /** The value of a variable, which is in the environment unless it is of the top level. */
  Form lookUp(Variable variable, Map<Variable, Form> environment) {
    Form value = environment.get(variable);
    return Objects.requireNonNull(value == null ? globals.get(variable) : value);
  }

  /** A function as a value. The group is empty unless it is defined by {@code let rec}. */
  Form close(Binding.Member member, List<Binding.Member> group, Map<Variable, Form> environment) {
    Head.Closure head = heads.computeIfAbsent(member.lambda(), lambda -> head(member, group));
    return forms.make(
        head,
        head.captured.stream().map(variable -> lookUp(variable, environment)).toList(),
        member.lambda().type());
  }

  private Head.Closure head(Binding.Member member, List<Binding.Member> group) {
    Set<Variable> captured = new LinkedHashSet<>();
    for (Binding.Member each : group.isEmpty() ? List.of(member) : group) {
      captured.addAll(flow.outlineOf(each.lambda()).captures());
    }
    boolean recursive = group.stream().anyMatch(each -> captured.contains(each.variable()));
    group.forEach(each -> captured.remove(each.variable()));
    captured.removeAll(topLevel);
    return new Head.Closure(member, recursive ? group : List.of(), List.copyOf(captured));
  }

  /** The environment of the body of a closure that has all its arguments. */
  Map<Variable, Form> enter(Form call) {
    Head.Closure head = (Head.Closure) call.head();
    Map<Variable, Form> environment = new LinkedHashMap<>();
    Iterator<Form> values = call.arguments().iterator();
    head.captured.forEach(variable -> environment.put(variable, values.next()));
    head.group.forEach(
        each -> environment.put(each.variable(), close(each, head.group, environment)));
    head.member.lambda().parameters().forEach(variable -> environment.put(variable, values.next()));
    return environment;
  }

  /**
   * Whether calls of a closure stay calls. Besides the recursive functions, those of the user that
   * read a number off the root of recursive data do, so that they can be measures.
   */
  boolean hasEquation(Head.Closure head) {
    Expr.Lambda lambda = head.member.lambda();
    Expr last = lambda.body() instanceof Expr.Block block ? block.result() : lambda.body();
    return !head.group.isEmpty()
        || (names.containsKey(head.member.variable())
            && lambda.parameters().size() == 1
            && (last.type().equals(Type.INT) || last.type().equals(Type.BOOL))
            && last instanceof Expr.Switch choice
            && choice.subject().equals(lambda.parameters().get(0))
            && TypeContents.isRecursive((Variant) choice.subject().type()));
  }

  /** The equation of a closure that has all its arguments, unless the closure is too large. */
  Optional<Equation> equationOf(Form call) {
    return skeleton(call).size() > LARGEST_CLOSURE
        ? Optional.empty()
        : Optional.of(define(call, equations));
  }

  /** Notes a call that is replaced by its body, if the function's name could stand for that. */
  void noteInlined(Form call) {
    if (names.containsKey(((Head.Closure) call.head()).member.variable())
        && !TypeContents.holdsFunctions(call.type())
        && call.arguments().stream().noneMatch(a -> TypeContents.holdsFunctions(a.type()))
        && call.arguments().stream().anyMatch(a -> a.type() instanceof Variant)) {
      define(call, helpers);
    }
  }

  private Equation define(Form call, Map<Form, Equation> table) {
    Form skeleton = skeleton(call);
    Equation known = table.get(skeleton);
    if (known != null) {
      return known;
    }
    Head.Closure head = (Head.Closure) call.head();
    List<Form> parameters = new ArrayList<>();
    Form general = generalise(call, "x", parameters);
    Equation equation =
        new Equation(
            names.getOrDefault(head.member.variable(), head.member.variable().name()),
            Collections.unmodifiableList(parameters),
            call.type(),
            topLevel.contains(head.member.variable()) && parameters.equals(general.arguments()));
    table.put(skeleton, equation);
    equation.define(
        new BodyReader(this, forms, flow.program().exceptions())
            .function(head.member.lambda().body(), enter(general)));
    return equation;
  }

  private static boolean isStructure(Form form) {
    return form.kind() == Head.Kind.CLOSURE
        || (form.kind() == Head.Kind.TUPLE && TypeContents.holdsFunctions(form.type()));
  }

  /** The closures in a form, with all else left out. */
  private Form skeleton(Form form) {
    step();
    return isStructure(form)
        ? forms.rebuild(form, form.arguments().stream().map(this::skeleton).toList())
        : forms.absent(form.type());
  }

  /** What the skeleton leaves out, in order: the arguments of the equation. */
  static List<Form> leaves(Form form) {
    return isStructure(form)
        ? form.arguments().stream().flatMap(part -> leaves(part).stream()).toList()
        : List.of(form);
  }

  /** The skeleton with a new parameter for each leaf. */
  private Form generalise(Form form, String name, List<Form> parameters) {
    if (!isStructure(form)) {
      Form parameter = forms.unknown(name.isEmpty() ? "x" : name, form.type());
      parameters.add(parameter);
      return parameter;
    }
    List<Variable> variables = new ArrayList<>();
    if (form.head() instanceof Head.Closure head) {
      variables.addAll(head.captured);
      variables.addAll(head.member.lambda().parameters());
    }
    List<Form> parts = new ArrayList<>();
    for (int i = 0; i < form.arguments().size(); i++) {
      parts.add(
          generalise(
              form.argument(i), variables.isEmpty() ? name : variables.get(i).name(), parameters));
    }
    return forms.rebuild(form, parts);
  }
}
