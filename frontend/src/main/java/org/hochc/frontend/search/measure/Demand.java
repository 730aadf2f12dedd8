package org.hochc.frontend.search.measure;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.hochc.frontend.trusted.encode.view.Prophecies;
import org.hochc.frontend.trusted.equations.Body;
import org.hochc.frontend.trusted.equations.Equation;
import org.hochc.frontend.trusted.equations.Form;
import org.hochc.frontend.trusted.equations.Forms;
import org.hochc.frontend.trusted.equations.Head;
import org.hochc.frontend.trusted.equations.Outcome;
import org.hochc.frontend.trusted.equations.Theory;
import org.hochc.frontend.trusted.ir.TypeContents;
import org.hochc.frontend.trusted.ir.Variable;

/**
 * Finds the calls that could be measures: those that take one list or tree, and give a number, a
 * truth value, or a tuple or option of those. Their other arguments become prophecy variables.
 */
final class Demand {
  private static final int CONTEXTS = 300;
  private static final int INSTANCES = 4;

  /** A call within a body, of which some parameters are known to hold values of the whole run. */
  private record Question(Form call, int subject, Body body, Map<Form, Form> known) {}

  private final Theory theory;
  private final Forms forms;
  private final ProphecyChoice prophecyChoice;
  private final OwnMeasures own;
  private final List<Question> questions = new ArrayList<>();
  private final Set<List<Form>> visited = new HashSet<>();
  private final Set<Form> outermost = new HashSet<>();

  Demand(Theory theory, ProphecyChoice prophecyChoice, OwnMeasures own) {
    this.theory = theory;
    this.forms = theory.forms();
    this.prophecyChoice = prophecyChoice;
    this.own = own;
    theory.run().holders().keySet().forEach(form -> outermost.addAll(form.unknowns()));
    explore(theory.run(), Map.of(), List.of());
  }

  private void explore(Body body, Map<Form, Form> known, List<Equation> open) {
    for (Form call : body.computed()) {
      if (!(call.head() instanceof Head.Call head) || open.contains(head.function())) {
        continue;
      }
      Equation function = head.function();
      subjectOf(function).ifPresent(i -> questions.add(new Question(call, i, body, known)));
      Map<Form, Form> inner = new HashMap<>();
      for (int i = 0; i < call.arguments().size(); i++) {
        Form argument = forms.substitute(call.argument(i), known);
        if (Parameters.isFixed(function, i) && outermost.containsAll(argument.unknowns())) {
          inner.put(function.parameters().get(i), argument);
        }
      }
      List<Form> context =
          function.parameters().stream().map(p -> inner.getOrDefault(p, p)).toList();
      List<Form> key = new ArrayList<>(function.parameters());
      key.addAll(context);
      if (visited.size() < CONTEXTS && visited.add(key)) {
        List<Equation> deeper = new ArrayList<>(open);
        deeper.add(function);
        explore(function.body(), inner, deeper);
      }
    }
  }

  /** The one parameter that is recursive data, if the function could be a measure of it. */
  private static Optional<Integer> subjectOf(Equation function) {
    return dataOf(function)
        .filter(index -> !TypeContents.mentions(function.result(), Parameters::isData));
  }

  private static Optional<Integer> dataOf(Equation function) {
    List<Integer> data =
        IntStream.range(0, function.parameters().size())
            .filter(i -> Parameters.isData(function.parameters().get(i).type()))
            .boxed()
            .toList();
    return data.size() == 1 && function.body().exact()
        ? Optional.of(data.get(0))
        : Optional.empty();
  }

  /**
   * The measures that answer the questions. An argument that is a value of the whole run is
   * prophesied as that. Any other is taken at those values of its type.
   *
   * @param last whether every argument is instead taken at the last value used before the failure
   */
  Set<Candidate> measures(boolean last) {
    Set<Form> keys = new LinkedHashSet<>();
    if (!last) {
      for (Question question : questions) {
        for (int i : others(question)) {
          if (Parameters.isFixed(((Head.Call) question.call().head()).function(), i)) {
            ofTheRun(question, i).filter(prophecyChoice::isProphesied).ifPresent(keys::add);
          }
        }
      }
    }
    Set<Candidate> measures = new LinkedHashSet<>();
    for (Question question : questions) {
      for (Form call : instances(question, keys, last)) {
        measures.addAll(own.of(call));
        Form raises = forms.aspect(call, Outcome.Aspect.RAISES);
        if (!forms.unfold(raises).is(false)) {
          measures.addAll(own.of(raises));
        }
      }
    }
    return measures;
  }

  private static List<Integer> others(Question question) {
    return IntStream.range(0, question.call().arguments().size())
        .filter(i -> i != question.subject())
        .boxed()
        .toList();
  }

  /** The call on a hole, at each choice of its other arguments. */
  private List<Form> instances(Question question, Set<Form> keys, boolean last) {
    Form call = question.call();
    Equation function = ((Head.Call) call.head()).function();
    List<List<Form>> choices = List.of(List.of());
    for (int i = 0; i < call.arguments().size(); i++) {
      List<Form> values;
      if (i == question.subject()) {
        Form subject = call.argument(i);
        values = new ArrayList<>(List.of(own.hole(subject.type())));
        if (subject.head() instanceof Head.Call inner) {
          // What is asked of a filtered or mapped list is a question about the list that it came
          // from.
          for (int source : dataOf(inner.function()).stream().toList()) {
            values.addAll(
                instances(
                    new Question(subject, source, question.body(), question.known()), keys, last));
          }
        }
      } else if (Parameters.isFixed(function, i)) {
        values = keysFor(question, i, keys, last);
      } else {
        values = starts(question, i);
      }
      List<List<Form>> longer = new ArrayList<>();
      for (List<Form> choice : choices) {
        for (Form value : values) {
          List<Form> next = new ArrayList<>(choice);
          next.add(value);
          longer.add(next);
        }
      }
      choices = longer.stream().limit(INSTANCES).toList();
    }
    return choices.stream().map(arguments -> forms.call(function, arguments)).toList();
  }

  /** What an accumulator starts from. */
  private List<Form> starts(Question question, int index) {
    Equation function = ((Head.Call) question.call().head()).function();
    if (Parameters.isAdditive(function, index)) {
      return List.of(forms.number(0));
    }
    return ofTheRun(question, index).stream().toList();
  }

  private List<Form> keysFor(Question question, int index, Set<Form> keys, boolean last) {
    Form argument = question.call().argument(index);
    Optional<Form> fixed = ofTheRun(question, index).filter(f -> !last || f.unknowns().isEmpty());
    if (fixed.isPresent()) {
      return List.of(fixed.get());
    }
    List<Form> shared = keys.stream().filter(key -> key.type().equals(argument.type())).toList();
    if (!last) {
      return shared;
    }
    Optional<Prophecies.Mark> mark =
        question.body().calls().getOrDefault(question.call(), List.of()).stream()
            .filter(site -> site.scope().containsKey(argument))
            .findFirst()
            .flatMap(
                site ->
                    Optional.ofNullable(site.scope().get(argument))
                        .map(variable -> new Prophecies.Mark(site.application(), variable)));
    return List.of(prophecyChoice.last(argument.type(), mark));
  }

  /** An argument as a constant or in prophesied values, if it is the same throughout the run. */
  private Optional<Form> ofTheRun(Question question, int index) {
    return prophesied(forms.substitute(question.call().argument(index), question.known()));
  }

  private Optional<Form> prophesied(Form form) {
    if (form.unknowns().isEmpty()
        && form.parts().stream().noneMatch(p -> p.kind() == Head.Kind.CALL)) {
      return Optional.of(form);
    }
    Variable holder = theory.run().holders().get(form);
    if (holder != null) {
      return Optional.of(prophecyChoice.heldBy(holder, holder.name()));
    }
    if (form.kind() != Head.Kind.OPERATION && form.kind() != Head.Kind.TUPLE) {
      return Optional.empty();
    }
    List<Form> parts =
        form.arguments().stream().flatMap(part -> prophesied(part).stream()).toList();
    return parts.size() == form.arguments().size()
        ? Optional.of(forms.rebuild(form, parts))
        : Optional.empty();
  }
}
