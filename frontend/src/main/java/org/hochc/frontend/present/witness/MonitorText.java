package org.hochc.frontend.present.witness;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Var;
import org.hochc.frontend.trusted.harness.Monitor;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.Refined;
import org.hochc.frontend.trusted.run.caller.ExternalText;
import org.hochc.frontend.trusted.run.predicate.NamingPattern;
import org.hochc.frontend.trusted.run.predicate.PredicateText;

/** Writes the check that a monitor makes, as a definition that takes the place of its subject. */
final class MonitorText {
  private final Monitor monitor;
  private final List<String> arguments;
  private final Map<Var, String> measures = new HashMap<>();
  private int names;

  private MonitorText(Monitor monitor) {
    this.monitor = monitor;
    this.arguments =
        IntStream.rangeClosed(1, subject().parameters().size())
            .mapToObj(i -> "argument" + i)
            .toList();
  }

  static String of(Monitor monitor, String name, Program program) {
    MonitorText text = new MonitorText(monitor);
    Program.Entry subject = text.subject();
    String call =
        name
            + IntStream.range(0, text.arguments.size())
                .mapToObj(
                    i -> " " + subject.parameters().get(i).label().prefix() + text.arguments.get(i))
                .collect(Collectors.joining());
    return "let " + call + " = " + text.body(call, name, program);
  }

  private Program.Entry subject() {
    return monitor.claims().get(0).subject();
  }

  private String body(String call, String name, Program program) {
    String parts =
        IntStream.range(0, arguments.size())
            .mapToObj(i -> takeApart(arguments.get(i), type -> type.parameters().get(i)))
            .collect(Collectors.joining());
    for (Program.Specification claim : monitor.claims()) {
      List<String> values = new ArrayList<>(arguments);
      values.addAll(monitor.moment() == Monitor.Moment.RETURN ? List.of("result") : List.of());
      claim
          .conditions()
          .checks()
          .forEach(
              check ->
                  measures.put(
                      check.outcome(),
                      "(try "
                          + claim.conditions().binding(0, values)
                          + "Bool.to_int ("
                          + check.text()
                          + ") with _ -> 0)"));
    }
    return parts
        + switch (monitor.moment()) {
          case CALL -> check("a call breaks the precondition of " + name, program) + call;
          case RETURN ->
              "let result = "
                  + call
                  + " in "
                  + takeApart("result", type -> type.after(arguments.size()))
                  + check(name + " breaks its specification", program)
                  + "result";
          case RAISE ->
              "try "
                  + call
                  + " with e -> "
                  + check(name + " raises against its specification", program)
                  + "raise e";
        };
  }

  /** Names the parts of a value that the predicates of each claim may mention. */
  private String takeApart(String value, UnaryOperator<Refined> part) {
    StringBuilder text = new StringBuilder();
    for (Program.Specification claim : monitor.claims()) {
      NamingPattern naming = NamingPattern.of(part.apply(claim.type()), () -> "part" + ++names);
      measures.putAll(naming.measures());
      text.append("let ").append(naming.text()).append(" = ").append(value).append(" in ");
    }
    return text.toString();
  }

  private String check(String fault, Program program) {
    String kept =
        new PredicateText(variable -> Objects.requireNonNull(measures.get(variable)))
            .formula(Formula.not(monitor.condition()));
    return ExternalText.demand(PredicateText.hygienic(kept, program), fault);
  }
}
