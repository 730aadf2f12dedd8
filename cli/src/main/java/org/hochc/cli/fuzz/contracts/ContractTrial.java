package org.hochc.cli.fuzz.contracts;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.hochc.api.FunctionReport;
import org.hochc.api.Hochc;
import org.hochc.api.Input;
import org.hochc.api.Options;
import org.hochc.api.Report;
import org.hochc.api.Scope;
import org.hochc.api.Verdict;
import org.hochc.cli.fuzz.trial.Check;
import org.hochc.cli.fuzz.trial.PropertyTrial;
import org.hochc.cli.fuzz.trial.Setup;

/**
 * Holds a verdict of {@code hochc check} against OCaml. A safe function must raise nothing but what
 * its tags name, for any order on three values. The witness of an unsafe one must raise something
 * else.
 */
public record ContractTrial(long seed, Setup setup) implements PropertyTrial {
  private static final int SEARCHES = 4;
  private static final int DEPTH = 3;
  private static final List<String> EXCEPTIONS =
      List.of(
          "Exit", "Not_found", "Failure", "Invalid_argument", "Division_by_zero", "Assert_failure");

  /** Each # is a value of the parameter's type, ? is a test, and $ is a statement. */
  private static final List<String> TESTS =
      List.of(
          "O.compare # # < 0",
          "O.compare # # <= 0",
          "O.compare # # = 0",
          "O.compare # # = 1",
          "O.compare # # > 0",
          "O.compare a b + O.compare b a = 0",
          "O.equal # #",
          "O.hash # = O.hash #",
          "O.hash # >= 0",
          "# = #",
          "n = 0",
          "n > 0");

  private static final List<String> LEAVES =
      List.of(
          "()",
          "()",
          "()",
          "()",
          "raise Exit",
          "failwith \"f\"",
          "assert (?)",
          "ignore (1 / n)",
          "ignore (List.assoc n [ (1, 1) ])",
          "ignore (List.hd (if ? then [] else [ n ]))",
          "ignore [| 0 |].(n)",
          "raise (if ? then Exit else Not_found)");

  private static final List<String> BRANCHES =
      List.of(
          "if ? then $ else $",
          "if ? then $",
          "if ? && ? then $",
          "$; $",
          "try $ with Exit -> $",
          "try $ with Not_found | Failure _ -> $",
          "try $ with e -> $; raise e",
          "Fun.protect ~finally:ignore (fun () -> $)",
          "Lazy.force (lazy $)");

  /** Each way to rank three values, with results of two sizes and hashes of both signs. */
  private static final String EVERY_RUN =
      """
      let each f = List.iter f [ 0; 1; 2 ]
      let () = each (fun r0 -> each (fun r1 -> each (fun r2 -> each (fun up -> each (fun salt ->
        let rank x = [| r0; r1; r2 |].(x) in
        let module M = F (struct
          type t = int
          let compare a b = if rank a > rank b then 1 + up else rank a - rank b
          let equal a b = rank a = rank b
          let hash a = (1 - salt) * rank a
        end) in
        each (fun a -> each (fun b -> each (fun c -> each (fun n ->
          try M.f a b c (n - 1) with %s -> ())))))))));
        print_string "no other exception"
      """;

  private List<String> tags() {
    Random random = new Random(~seed * 31);
    String always = pick(EXCEPTIONS, random);
    return EXCEPTIONS.stream()
        .filter(each -> each.equals(always) || random.nextInt(3) == 0)
        .toList();
  }

  @Override
  public String text() {
    return "module F (O : sig include Hashtbl.HashedType val compare : t -> t -> int end) = struct\n"
        + tags().stream()
            .map(each -> "@raise " + each + " at times")
            .collect(Collectors.joining("\n      ", "  (** ", " *)\n"))
        + "  let f (a : O.t) (b : O.t) (c : O.t) (n : int) : unit = "
        + fill("$", DEPTH, new Random(seed * 7919))
        + "\nend\n";
  }

  private static String fill(String pattern, int depth, Random random) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < pattern.length(); i++) {
      char next = pattern.charAt(i);
      text.append(
          switch (next) {
            case '#' -> pick(List.of("a", "b", "c"), random);
            case '?' -> fill(pick(TESTS, random), depth, random);
            case '$' ->
                "("
                    + fill(
                        pick(depth > random.nextInt(DEPTH) ? BRANCHES : LEAVES, random),
                        depth - 1,
                        random)
                    + ")";
            default -> String.valueOf(next);
          });
    }
    return text.toString();
  }

  private static String pick(List<String> all, Random random) {
    return all.get(random.nextInt(all.size()));
  }

  @Override
  public Check check() {
    Options options =
        Options.defaults()
            .withScope(Scope.EXPORTS)
            .withRaiseTagsAsContract(true)
            .withLawfulFunctorArguments(true)
            .withCertificates(false)
            .withCores(1)
            .withBackend(setup.backend())
            .withTimeout(setup.timeout().multipliedBy(SEARCHES));
    Report report = Hochc.verify(Input.ofText("program.ml", text()), options);
    Verdict verdict =
        report.functions().stream()
            .filter(function -> function.name().equals("F.f"))
            .findFirst()
            .flatMap(FunctionReport::verdict)
            .orElse(report.verdict());
    if (verdict instanceof Verdict.Unsafe unsafe) {
      String exception = unsafe.counterexample().exception();
      return tags().contains(exception)
          ? new Check.Broken("a documented exception is called a failure: " + exception, text())
          : new Check.ForOcaml(unsafe.counterexample().witness(), exception);
    }
    if (verdict instanceof Verdict.Unknown) {
      return new Check.Inconclusive("the verdict is unknown");
    }
    return verdict.kind() == Verdict.Kind.SAFE
        ? asSafe()
        : new Check.Broken("no verdict: " + verdict, text());
  }

  /** The check of the claim that the function is safe. */
  Check asSafe() {
    String allowed = tags().stream().map(each -> each + " _").collect(Collectors.joining(" | "));
    return new Check.ForOcaml(text() + EVERY_RUN.formatted(allowed), "no other exception");
  }
}
