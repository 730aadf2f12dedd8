package org.hochc.frontend.trusted.ocaml.syntax;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Constant;
import org.jspecify.annotations.Nullable;

/** Turns the parse trees of patterns into syntax trees. */
final class PatternReader {
  private final Leaves leaves;
  private final TypeReader types;

  PatternReader(Leaves leaves) {
    this.leaves = leaves;
    this.types = new TypeReader(leaves);
  }

  Pattern pattern(OCamlParser.PatternContext pattern) {
    return pattern(pattern, leaves.span(pattern));
  }

  private Pattern pattern(OCamlParser.PatternContext pattern, Span span) {
    leaves.enter(1, span);
    return leaves.leave(1, read(pattern, span));
  }

  private Pattern read(OCamlParser.PatternContext pattern, Span span) {
    if (pattern instanceof OCamlParser.OtherPatternContext other) {
      return plain(other.plainPattern(), span);
    }
    if (pattern instanceof OCamlParser.ConstructorPatternContext construct) {
      return constructed(construct.constructed(), span);
    }
    if (pattern instanceof OCamlParser.InfixPatternContext infix) {
      return infix(infix, span);
    }
    if (pattern instanceof OCamlParser.AliasPatternContext alias) {
      return new Pattern.Alias(pattern(alias.pattern()), leaves.valueName(alias.valueName()), span);
    }
    if (pattern instanceof OCamlParser.ExceptionPatternContext raised) {
      return new Pattern.Raised(pattern(raised.pattern()), span);
    }
    throw new AssertionError(pattern);
  }

  private Pattern constructed(OCamlParser.ConstructedContext pattern, Span span) {
    leaves.enter(1, span);
    if (pattern.LAZY() != null) {
      return leaves.leave(1, new Pattern.Lazy(simple(pattern.simplePattern()), span));
    }
    Optional<Pattern> argument =
        pattern.constructed() != null
            ? Optional.of(constructed(pattern.constructed(), leaves.span(pattern.constructed())))
            : pattern.plainPattern() != null
                ? Optional.of(plain(pattern.plainPattern(), leaves.span(pattern.plainPattern())))
                : Optional.empty();
    return leaves.leave(
        1,
        pattern.TAG() != null
            ? new Pattern.Tag(leaves.tag(pattern.TAG()), argument, span)
            : new Pattern.Construct(leaves.name(pattern.upperName()), argument, span));
  }

  private Pattern infix(OCamlParser.InfixPatternContext infix, Span span) {
    if (infix.COMMA() != null) {
      Deque<Pattern> components = new ArrayDeque<>();
      OCamlParser.PatternContext rest = infix;
      while (rest instanceof OCamlParser.InfixPatternContext pair && pair.COMMA() != null) {
        components.push(pattern(pair.pattern(1)));
        rest = pair.pattern(0);
      }
      components.push(pattern(rest));
      return new Pattern.Tuple(List.copyOf(components), span);
    }
    Pattern left = pattern(infix.pattern(0));
    Pattern right = pattern(infix.pattern(1));
    return infix.BAR() != null
        ? new Pattern.Or(left, right, span)
        : new Pattern.Construct(
            Name.of("::", leaves.span(infix.operator)),
            Optional.of(new Pattern.Tuple(List.of(left, right), span)),
            span);
  }

  Pattern simple(OCamlParser.SimplePatternContext pattern) {
    Span span = leaves.span(pattern);
    if (pattern.TAG() != null) {
      return new Pattern.Tag(leaves.tag(pattern.TAG()), Optional.empty(), span);
    }
    return pattern.upperName() == null
        ? plain(pattern.plainPattern(), span)
        : new Pattern.Construct(leaves.name(pattern.upperName()), Optional.empty(), span);
  }

  private Pattern plain(OCamlParser.PlainPatternContext pattern, Span span) {
    return switch (pattern.start.getType()) {
      case OCamlLexer.LIDENT, OCamlLexer.OPERATOR_NAME ->
          new Pattern.Named(leaves.valueName(pattern.valueName()), span);
      case OCamlLexer.UNDERSCORE -> new Pattern.Any(span);
      case OCamlLexer.HASH -> new Pattern.TagsOf(leaves.name(pattern.lowerName()), span);
      case OCamlLexer.EXTENSION ->
          new Pattern.Refused(Unsupported.inert(Unsupported.EXTENSION, span));
      case OCamlLexer.QUALIFIER ->
          new Pattern.Open(
              leaves.module(pattern.QUALIFIER()),
              bracketed(pattern.bracketedPattern(), span),
              span);
      default ->
          pattern.bracketedPattern() != null
              ? bracketed(pattern.bracketedPattern(), span)
              : literal(pattern, span);
    };
  }

  private Pattern bracketed(OCamlParser.BracketedPatternContext pattern, Span span) {
    return switch (pattern.start.getType()) {
      case OCamlLexer.LBRACKET -> new Pattern.ListOf(elements(pattern.pattern(), span), span);
      case OCamlLexer.LARRAY -> new Pattern.ArrayOf(elements(pattern.pattern(), span), span);
      case OCamlLexer.LBRACE ->
          new Pattern.RecordOf(pattern.fieldPattern().stream().map(this::field).toList(), span);
      default -> parenthesised(pattern, span);
    };
  }

  private Pattern parenthesised(OCamlParser.BracketedPatternContext pattern, Span span) {
    if (pattern.MODULE() != null) {
      return new Pattern.Refused(Unsupported.inert(Unsupported.PACKAGE, span));
    }
    if (pattern.pattern(0) == null) {
      return new Pattern.Literal(Constant.UNIT, span);
    }
    return pattern.type() == null
        ? pattern(pattern.pattern(0), span)
        : new Pattern.Annotated(pattern(pattern.pattern(0)), types.type(pattern.type()), span);
  }

  /** Each element of a list pattern lies one constructor deeper than the one before. */
  private List<Pattern> elements(List<OCamlParser.PatternContext> elements, Span span) {
    leaves.enter(elements.size(), span);
    return leaves.leave(elements.size(), elements.stream().map(this::pattern).toList());
  }

  private Pattern literal(OCamlParser.PlainPatternContext pattern, Span span) {
    if (pattern.literal(0).BOXED_INTEGER() != null) {
      BoxedInteger number = Literals.boxed(leaves.span(pattern.literal(0)));
      return new Pattern.Boxed(pattern.MINUS() == null ? number : number.negated(), span);
    }
    Constant first = leaves.constant(pattern.literal(0), pattern.MINUS() != null);
    if (pattern.sign != null
        && !(first instanceof Constant.Int || first instanceof Constant.Real)) {
      throw Faults.syntax(span, "Syntax error: only a number has a sign.");
    }
    if (pattern.DOTDOT() == null) {
      return new Pattern.Literal(first, span);
    }
    if (first instanceof Constant.Char low
        && leaves.constant(pattern.literal(1), false) instanceof Constant.Char high) {
      return new Pattern.Range(low, high, span);
    }
    throw Faults.syntax(span, "Only characters have ranges in patterns.");
  }

  private Pattern.FieldPattern field(OCamlParser.FieldPatternContext field) {
    Name name = leaves.name(field.lowerName());
    Pattern pattern =
        field.pattern() == null
            ? new Pattern.Named(name.last(), name.span())
            : pattern(field.pattern());
    return new Pattern.FieldPattern(name, annotated(pattern, field.type()));
  }

  Pattern annotated(Pattern pattern, OCamlParser.@Nullable TypeContext type) {
    return type == null
        ? pattern
        : new Pattern.Annotated(pattern, types.type(type), pattern.span());
  }
}
