package org.hochc.frontend.trusted.ocaml.syntax;

import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.TokenStream;
import org.antlr.v4.runtime.atn.ATNState;
import org.antlr.v4.runtime.atn.DecisionState;
import org.antlr.v4.runtime.atn.ParserATNSimulator;
import org.antlr.v4.runtime.atn.PrecedencePredicateTransition;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.atn.RuleStopState;
import org.antlr.v4.runtime.atn.RuleTransition;
import org.antlr.v4.runtime.atn.Transition;

/**
 * Makes the parser's decisions by OCaml's rule that a phrase goes on for as long as it can: an
 * alternative that takes the next token beats one that ends the rule. ANTLR's own prediction would
 * reach the same answer, but only after looking far ahead in every enclosing phrase. It is still
 * asked when several alternatives take the token, and then needs just a few more.
 */
final class LongestMatch extends ParserATNSimulator {
  private static final int TAKES_TOKEN = 1;
  private static final int ENDS_RULE = 2;

  LongestMatch(OCamlParser parser) {
    super(
        parser,
        parser.getATN(),
        parser.getInterpreter().decisionToDFA,
        parser.getInterpreter().getSharedContextCache());
    setPredictionMode(PredictionMode.SLL);
  }

  @Override
  public int adaptivePredict(TokenStream input, int decision, ParserRuleContext context) {
    DecisionState state = atn.getDecisionState(decision);
    int taking = 0;
    int ending = 0;
    for (int alternative = state.getNumberOfTransitions(); alternative > 0; alternative--) {
      int outcomes = follow(state.transition(alternative - 1), input.LA(1));
      if ((outcomes & TAKES_TOKEN) != 0) {
        if (taking != 0) {
          return super.adaptivePredict(input, decision, context);
        }
        taking = alternative;
      } else if (outcomes == ENDS_RULE) {
        ending = alternative;
      }
    }
    if (taking != 0) {
      return taking;
    }
    return ending != 0 ? ending : super.adaptivePredict(input, decision, context);
  }

  /** What can happen from a state on, before any token is taken. */
  private int outcomes(ATNState state, int token) {
    if (state instanceof RuleStopState) {
      return ENDS_RULE;
    }
    int outcomes = 0;
    for (int i = 0; i < state.getNumberOfTransitions(); i++) {
      outcomes |= follow(state.transition(i), token);
    }
    return outcomes;
  }

  private int follow(Transition transition, int token) {
    if (transition instanceof RuleTransition call) {
      // ANTLR caches a rule's first tokens. No rule that is called first can be empty.
      return atn.nextTokens(call.target).contains(token) ? TAKES_TOKEN : 0;
    }
    if (transition instanceof PrecedencePredicateTransition operator
        && operator.precedence < parser.getPrecedence()) {
      return 0;
    }
    if (transition.isEpsilon()) {
      return outcomes(transition.target, token);
    }
    return transition.matches(token, 0, atn.maxTokenType) ? TAKES_TOKEN : 0;
  }
}
