package org.hochc.frontend.trusted.ocaml.typing.expressions;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hochc.frontend.trusted.ocaml.syntax.FormatString;
import org.hochc.frontend.trusted.ocaml.syntax.FormatString.Conversion;
import org.hochc.frontend.trusted.ocaml.syntax.FormatString.Piece;
import org.hochc.frontend.trusted.ocaml.typing.expressions.CodeWriter.Code;
import org.hochc.frontend.trusted.ocaml.typing.tree.Binder;

/** Writes the scanner of one format, with the helpers of internalscan.ml. */
final class FormatScanner {
  private static final long NO_WIDTH = Long.MAX_VALUE >> 1;

  /** A reading, and the name of its result. */
  private record Step(Binder name, Code reading) {}

  private final CodeWriter generator;
  private final Deque<Piece> pieces;
  private final Binder channel;

  FormatScanner(CodeWriter generator, FormatString format) {
    this.generator = generator;
    this.pieces = new ArrayDeque<>(format.pieces());
    this.channel = generator.variable();
  }

  static boolean canScan(FormatString format) {
    List<Piece> all = format.pieces();
    return format.conversions().stream().allMatch(FormatScanner::canScan)
        && IntStream.range(1, all.size()).noneMatch(i -> opensAfterSet(all.get(i - 1), all.get(i)));
  }

  /** After a set of characters, OCaml does not take a box or a tag for a place to stop. */
  private static boolean opensAfterSet(Piece before, Piece piece) {
    return before instanceof Conversion set
        && set.isOneOf("[")
        && piece instanceof FormatString.Directive directive
        && (directive.mark() == '[' || directive.mark() == '{');
  }

  private static boolean canScan(Conversion conversion) {
    int width = conversion.width().orElse(0);
    return !conversion.isOneOf("atFhH")
        && !conversion.has('-')
        && conversion.precision().isEmpty()
        && width != FormatString.STAR
        // OCaml reads the flag 0 with no other digit as a width of zero.
        && (width > 0 || !conversion.has('0') || conversion.isOneOf("c"))
        && (width == 0 || !conversion.isOneOf("SCcbB"));
  }

  Code scanner() {
    Deque<Step> steps = new ArrayDeque<>();
    List<Code> values = new ArrayList<>();
    while (!pieces.isEmpty()) {
      Piece piece = pieces.pop();
      steps.push(new Step(generator.variable(), reading(piece)));
      if (piece instanceof Conversion conversion && !conversion.has('_')) {
        values.add(Code.of(steps.getFirst().name()));
      }
    }
    Binder receiver = generator.variable();
    Code body = generator.function(List.of(receiver), generator.apply(Code.of(receiver), values));
    for (Step step : steps) {
      body = generator.let(step.name(), step.reading(), body);
    }
    Binder continuation = generator.variable();
    Code read = generator.function(List.of(channel), body);
    return generator.function(
        List.of(continuation), generator.apply(Code.of(continuation), List.of(read)));
  }

  private Code reading(Piece piece) {
    return switch (piece.kind()) {
      case TEXT -> call("literal", Code.text(((FormatString.Text) piece).bytes()));
      case DIRECTIVE -> call("literal", Code.text("@" + ((FormatString.Directive) piece).mark()));
      case FLUSH -> call("at_end");
      case CONVERSION -> conversion((Conversion) piece);
    };
  }

  private Code conversion(Conversion conversion) {
    Code width = Code.number(conversion.width().map(Long::valueOf).orElse(NO_WIDTH));
    Code members = Code.text(conversion.members());
    return switch (conversion.letter()) {
      case 's' ->
          stop().map(stop -> call("word_until", stop, width)).orElseGet(() -> call("word", width));
      case '[' ->
          stop()
              .map(stop -> call("among_until", stop, members, width))
              .orElseGet(() -> call("among", members, width));
      case 'S' -> call("quoted_string");
      case 'c' -> call(conversion.has('0') ? "next" : "char");
      case 'C' -> call("quoted_char");
      case 'b', 'B' -> call("bool");
      case 'f', 'e', 'E', 'g', 'G' -> call("float", width);
      case 'n', 'l', 'L', 'N' -> call("count");
      default -> call(conversion.integerType(), Code.character(conversion.letter()), width);
    };
  }

  /** A directive right after a string names the character at which the string stops. */
  private Optional<Code> stop() {
    if (!(pieces.peek() instanceof FormatString.Directive directive)) {
      return Optional.empty();
    }
    pieces.pop();
    return Optional.of(Code.character(directive.mark()));
  }

  private Code call(String helper, Code... arguments) {
    List<Code> all = new ArrayList<>(List.of(arguments));
    all.add(Code.of(channel));
    return generator.call("InternalScan." + helper, all.toArray(new Code[0]));
  }
}
