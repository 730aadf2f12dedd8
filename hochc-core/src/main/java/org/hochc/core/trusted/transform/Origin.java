package org.hochc.core.trusted.transform;

import java.util.List;
import org.hochc.core.logic.Argument;
import org.hochc.core.logic.Substitution;
import org.hochc.core.logic.Var;

/**
 * What a relation of a transformed program stands for: a relation of the first program, applied to
 * arguments over the new relation's parameters and the first program's relations.
 */
public record Origin(Var relation, List<Argument> arguments) {
  Origin substitute(Substitution substitution) {
    return new Origin(relation, arguments.stream().map(substitution::apply).toList());
  }
}
