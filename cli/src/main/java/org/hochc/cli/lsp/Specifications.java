package org.hochc.cli.lsp;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.hochc.api.FunctionReport;
import org.hochc.api.Verdict;

/** The code actions, which write a function's type or a precondition as its specification. */
final class Specifications {
  /** What follows a definition when a top-level item may come next, and the rest of its line. */
  private static final Pattern ITEM_ENDS =
      Pattern.compile(
          "((?:[ \\t]*+(?:;;|\\(\\*[^\\n*\"]*+\\*\\)))*+)(?:\\s++|\\(\\*.*?\\*\\))*+"
              + "(?:(?:let|type|module|open|include|exception|external)\\b|;;|\\[@@@|\\z)",
          Pattern.DOTALL);

  private Specifications() {}

  /** For each function with a line in the range, unless it has a specification already. */
  static List<CodeAction> actions(DocumentCheck check, Range range) {
    Document document = check.document();
    List<CodeAction> actions = new ArrayList<>();
    for (FunctionReport function : check.functions()) {
      Range definition = Document.range(function.place());
      boolean chosen =
          definition.getStart().getLine() <= range.getEnd().getLine()
              && range.getStart().getLine() <= definition.getEnd().getLine();
      if (chosen && !document.text().contains("typeof(" + function.name() + ")")) {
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
    Position at = document.position(insertion(document, function));
    TextEdit edit = new TextEdit(new Range(at, at), document.lineBreak() + text);
    action.setEdit(new WorkspaceEdit(Map.of(document.uri(), List.of(edit))));
    return action;
  }

  /**
   * Just after the definition; or at the end, for one in a module or with an {@code and} to come.
   */
  private static int insertion(Document document, FunctionReport function) {
    String text = document.text();
    int end = document.offset(Document.range(function.place()).getEnd());
    Matcher rest = ITEM_ENDS.matcher(text).region(end, text.length());
    return !Character.isUpperCase(function.name().charAt(0)) && rest.lookingAt()
        ? rest.end(1)
        : text.stripTrailing().length();
  }
}
