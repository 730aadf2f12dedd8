package org.hochc.core.search.infer;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hochc.core.horn.HornSystem;
import org.hochc.core.horn.Solution;
import org.hochc.core.horn.Solution.Relation;
import org.hochc.core.horn.Unknown;
import org.hochc.core.logic.RefinementType;
import org.hochc.core.logic.Var;

/** The first-order clauses whose solutions are the typings of a program. */
public final class Typing {
  private final HornSystem clauses;
  private final Map<Var, Template> templates;
  private final Set<Unknown> empty;

  Typing(HornSystem clauses, Map<Var, Template> templates, Set<Unknown> empty) {
    this.clauses = clauses;
    this.templates = templates;
    this.empty = empty;
  }

  public HornSystem clauses() {
    return clauses;
  }

  /** The type of each relation under a solution of the clauses. */
  public Map<Var, RefinementType> types(Solution solution) {
    Map<Unknown, Relation> relations = new HashMap<>(solution.relations());
    empty.forEach(unknown -> relations.put(unknown, Relation.constant(unknown, false)));
    Solution whole = new Solution(relations);
    Map<Var, RefinementType> types = new LinkedHashMap<>();
    templates.forEach(
        (relation, template) ->
            types.put(relation, new Template.Scoped(template, List.of()).under(whole)));
    return types;
  }

  /**
   * The relation that each of these unknowns refines. For a first-order one, it has the same
   * arguments.
   */
  public Map<Unknown, Var> relations() {
    Map<Unknown, Var> relations = new HashMap<>();
    templates.forEach((relation, template) -> relations.put(template.refinement(), relation));
    return relations;
  }
}
