package org.hochc.frontend.trusted.encode.evaluate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Simplify;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.frontend.trusted.encode.value.Packed;
import org.hochc.frontend.trusted.encode.value.Path;
import org.hochc.frontend.trusted.encode.value.Ranges;
import org.hochc.frontend.trusted.encode.value.Symbolic;

/**
 * What is known of the characters of strings, within one function body. A string is a read-only
 * array, named by its number (see {@code Text}), and reads are related by Ackermann's reduction.
 *
 * <p>This is sound because one function from a number and an index to a character meets all that is
 * assumed here: the real character, and out of bounds some character of the string. A read on a
 * branch that a run did not take is a variable that nothing else constrains, so it can have that
 * function's value too.
 */
final class StringReads {
  /** How many earlier reads, compared literals and nested derivations a read takes into account. */
  private static final int REMEMBERED = 12;

  /** Of a longer literal, only the least and the greatest character are stated. */
  private static final int SPELT_OUT = 16;

  private record Read(Term string, Term index, Term code) {}

  /** Gives the character at an index of a string that is computed from others. */
  private interface Derivation {
    Term at(Path path, Term index);
  }

  private static final class Body {
    final List<Read> reads = new ArrayList<>();
    final Map<Term, String> compared = new LinkedHashMap<>();
    final Map<Term, Derivation> derived = new HashMap<>();
  }

  private final Map<String, Term> numbers = new HashMap<>();
  private final Map<Term, String> literals = new HashMap<>();
  private final IdentityHashMap<Path, Body> bodies = new IdentityHashMap<>();
  private int fuel;

  Symbolic literal(String bytes) {
    Term number = numbers.computeIfAbsent(bytes, text -> Term.of(numbers.size()));
    literals.put(number, bytes);
    return Packed.of(List.of(number, Term.of(bytes.length())));
  }

  /**
   * Notes an operand of a comparison of strings: if it is a literal, other strings may equal it.
   */
  void compared(Path path, Symbolic string) {
    String bytes = literals.get(number(string));
    if (bytes != null && body(path).compared.size() < REMEMBERED) {
      body(path).compared.put(number(string), bytes);
    }
  }

  void concatenation(Path path, Symbolic result, Packed left, Packed right) {
    derive(
        path,
        result,
        (at, index) ->
            Term.ite(
                Formula.compare(Formula.Rel.LT, index, left.lastTerm()),
                codeAt(at, left, index),
                codeAt(at, right, Arithmetic.simple(Term.Op.SUB, index, left.lastTerm()))));
  }

  void substring(Path path, Symbolic result, Packed whole, Term start) {
    derive(
        path,
        result,
        (at, index) -> codeAt(at, whole, Arithmetic.simple(Term.Op.ADD, start, index)));
  }

  private void derive(Path path, Symbolic result, Derivation derivation) {
    body(path).derived.put(number(result), derivation);
  }

  /** The code of the character at an index, which is within the string. */
  Term read(Path path, Symbolic string, Term index) {
    fuel = REMEMBERED;
    return codeAt(path, string, index);
  }

  private Term codeAt(Path path, Symbolic string, Term index) {
    Body body = body(path);
    Term number = number(string);
    Derivation derivation = body.derived.get(number);
    if (derivation != null && fuel-- > 0) {
      return derivation.at(path, index);
    }
    Term code =
        body.reads.stream()
            .filter(read -> read.string().equals(number) && read.index().equals(index))
            .map(Read::code)
            .findFirst()
            .orElseGet(() -> Var.integer("char"));
    path.assume(Ranges.below(code, 256));
    String own = literals.get(number);
    (own == null ? body.compared : Map.of(number, own))
        .forEach(
            (literal, bytes) ->
                path.assume(
                    Formula.implies(Formula.equal(number, literal), in(bytes, index, code))));
    for (Read read : body.reads) {
      if (read.string().equals(number) && !read.code().equals(code)) {
        Term distance = Simplify.term(index.minus(read.index()));
        path.assume(
            Formula.implies(Formula.equal(distance, Term.of(0)), Formula.equal(code, read.code())));
      }
    }
    body.reads.removeIf(read -> read.code().equals(code));
    body.reads.add(new Read(number, index, code));
    if (body.reads.size() > REMEMBERED) {
      body.reads.remove(0);
    }
    return code;
  }

  /** That a code is the one at an index of a literal. */
  private static Formula in(String bytes, Term index, Term code) {
    List<Formula> facts = new ArrayList<>();
    facts.add(
        Ranges.between(
            Term.of(bytes.chars().min().orElse(0)), code, Term.of(bytes.chars().max().orElse(0))));
    for (int i = 0; i < bytes.length(); i++) {
      if (bytes.length() <= SPELT_OUT || index instanceof Term.Num) {
        facts.add(
            Formula.implies(
                Formula.equal(index, Term.of(i)), Formula.equal(code, Term.of(bytes.charAt(i)))));
      }
    }
    return Formula.and(facts);
  }

  private Body body(Path path) {
    return bodies.computeIfAbsent(path.start(), start -> new Body());
  }

  private static Term number(Symbolic string) {
    return ((Packed) string).terms().get(0);
  }
}
