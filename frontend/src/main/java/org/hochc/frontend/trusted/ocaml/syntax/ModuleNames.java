package org.hochc.frontend.trusted.ocaml.syntax;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.runtime.tree.TerminalNode;

/**
 * The modules that a text names, found from its syntax alone, as ocamldep finds them. So it covers
 * the phrases that are never typed.
 */
public final class ModuleNames {

  private final Map<String, Name> free = new LinkedHashMap<>();
  private final Map<String, Name> all = new LinkedHashMap<>();
  private final List<String> bound = new ArrayList<>();

  ModuleNames(Leaves leaves, ParserRuleContext text) {
    visit(text, leaves);
  }

  /** The names that start a path, where the text has not defined a module of that name. */
  public List<Name> free() {
    return List.copyOf(free.values());
  }

  /** Each name in any path of modules. */
  public List<Name> all() {
    return List.copyOf(all.values());
  }

  public boolean has(String module) {
    return all.containsKey(module);
  }

  private void visit(ParserRuleContext phrase, Leaves leaves) {
    note(path(phrase, leaves), phrase, leaves);
    int outside = bound.size();
    for (int i = 0; i < phrase.getChildCount(); i++) {
      ParseTree child = phrase.getChild(i);
      if (child instanceof ParserRuleContext inner) {
        visit(inner, leaves);
      }
    }
    // A module's name stays in scope past the rules that only wrap its definition.
    if (!(phrase instanceof OCamlParser.ScopedItemContext
        || phrase instanceof OCamlParser.ItemContext
        || phrase instanceof OCamlParser.DeclarationContext)) {
      bound.subList(outside, bound.size()).clear();
    }
    if (phrase instanceof OCamlParser.ModuleBindingContext
        || phrase instanceof OCamlParser.DeclaredModuleContext
        || phrase instanceof OCamlParser.FunctorParameterContext) {
      phrase.getTokens(OCamlLexer.UIDENT).forEach(name -> bound.add(name.getText()));
    }
  }

  /** The modules that a rule names by its own tokens. An index calls a function of a module. */
  private static List<String> path(ParserRuleContext phrase, Leaves leaves) {
    if (phrase instanceof OCamlParser.SelectorContext index && index.open != null) {
      return List.of(index.open.getType() == OCamlLexer.LPAREN ? "Array" : "String");
    }
    List<String> path = leaves.modules(phrase.getTokens(OCamlLexer.QUALIFIER));
    ParserRuleContext around = phrase.getParent();
    if (phrase instanceof OCamlParser.UpperNameContext
        && (around instanceof OCamlParser.ModuleContext
            || around instanceof OCamlParser.TypeNameContext)) {
      phrase.getTokens(OCamlLexer.UIDENT).stream().map(TerminalNode::getText).forEach(path::add);
    }
    return path;
  }

  private void note(List<String> path, ParserRuleContext phrase, Leaves leaves) {
    path.forEach(part -> all.computeIfAbsent(part, key -> Name.of(key, leaves.span(phrase))));
    if (!path.isEmpty() && !bound.contains(path.get(0))) {
      free.computeIfAbsent(path.get(0), head -> Name.of(head, leaves.span(phrase)));
    }
  }
}
