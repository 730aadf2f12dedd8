package org.hochc.cli.lsp;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.hochc.api.FunctionReport;
import org.hochc.api.Verdict;

/** The code actions, which write a function's type or a precondition as its specification. */
final class SpecificationActions {
  private SpecificationActions() {}

  /** For each function with a line in the range, unless it has a specification already. */
  static List<CodeAction> actions(DocumentCheck check, Range range) {
    Document document = check.document();
    List<CodeAction> actions = new ArrayList<>();
    for (FunctionReport function : check.functions()) {
      Range definition = Document.range(function.place());
      boolean chosen =
          definition.getStart().getLine() <= range.getEnd().getLine()
              && range.getStart().getLine() <= definition.getEnd().getLine();
      if (chosen
          && function.pasteAfter().filter(place -> place.file().equals(document.name())).isPresent()
          && !document.text().contains("typeof(" + function.name() + ")")) {
        function.specification().ifPresent(text -> actions.add(action(document, function, text)));
      }
    }
    return actions;
  }

  private static CodeAction action(Document document, FunctionReport function, String text) {
    boolean fails = function.verdict().filter(Verdict.Unsafe.class::isInstance).isPresent();
    CodeAction action =
        new CodeAction(
            fails
                ? "Give " + function.name() + " a precondition under which it is safe"
                : "Write the type of " + function.name() + " as a specification");
    action.setKind(fails ? CodeActionKind.QuickFix : CodeActionKind.RefactorRewrite);
    Position at = Document.range(function.pasteAfter().orElseThrow()).getEnd();
    TextEdit edit = new TextEdit(new Range(at, at), document.lineBreak() + text);
    action.setEdit(new WorkspaceEdit(Map.of(document.uri(), List.of(edit))));
    return action;
  }
}
