package org.hochc.cli.fuzz.modules;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hochc.cli.fuzz.modules.ModuleScope.Named;
import org.hochc.cli.fuzz.table.GrammarRow;
import org.hochc.cli.fuzz.table.GrammarType;

/**
 * The interface of a generated structure: the modules, types, exceptions, values and functors that
 * code outside it can name. All names are distinct, so all its modules can be opened.
 */
final class ModuleInterface {
  /** A type, and what can be done with its values from outside. */
  record Visible(GrammarType type, List<GrammarRow> rows) {}

  /**
   * An exported functor.
   *
   * @param parameter what its argument must have; none if it is applied to {@code ()}
   * @param applied the argument of an application that is exported too, as {@code Own} and the
   *     number
   */
  record Functor(
      int number,
      String name,
      Optional<ModuleInterface> parameter,
      ModuleInterface result,
      Optional<String> applied) {}

  final List<String> modules = new ArrayList<>();
  final List<Visible> types = new ArrayList<>();
  final List<Named> exceptions = new ArrayList<>();
  final List<Named> values = new ArrayList<>();
  final List<Functor> functors = new ArrayList<>();

  void addAll(ModuleInterface inner) {
    modules.addAll(inner.modules);
    types.addAll(inner.types);
    exceptions.addAll(inner.exceptions);
    values.addAll(inner.values);
    functors.addAll(inner.functors);
  }

  /** The scope after the structure is opened. */
  ModuleScope opened(ModuleScope before) {
    ModuleScope scope = before;
    for (Visible type : types) {
      scope = scope.withType(type.type(), type.rows());
    }
    for (Named exception : exceptions) {
      scope = scope.withException(exception);
    }
    for (Named export : values) {
      if (export.type().all().noneMatch(GrammarType::isVariable)) {
        scope = scope.with(export);
      }
    }
    return scope;
  }
}
