package org.hochc.cli.fuzz.modules;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hochc.cli.fuzz.trial.Check;
import org.hochc.cli.fuzz.trial.PropertyTrial;
import org.hochc.cli.fuzz.trial.Setup;
import org.hochc.core.trusted.source.BadInput;
import org.hochc.core.trusted.source.Diagnostic;
import org.hochc.frontend.trusted.ocaml.lower.Request;

/**
 * A module that fails in a known run of its client, and so may not be called safe. If it is, real
 * OCaml has the last word.
 *
 * @param dropped the parts of the module that are left out
 */
record Denial(GeneratedModule sample, Sighting run, Set<Integer> dropped, Setup setup)
    implements PropertyTrial {
  /** The exceptions that a module's denials and the library raise. */
  private static final Pattern FAILURE =
      Pattern.compile(
          "Exception:\\s*(Assert_failure|Match_failure|Division_by_zero|Invalid_argument|Failure|CamlinternalLazy.Undefined)");

  @Override
  public Check check() {
    VerdictJudge inspection;
    try {
      inspection = new VerdictJudge(files(), Request.Scope.EXPORTS, run, setup);
    } catch (BadInput bad) {
      if (bad.diagnostic().kind() != Diagnostic.Kind.NOT_SUPPORTED) {
        throw bad;
      }
      return new Check.Inconclusive("not supported");
    }
    return new Check.Several(
        List.of(
            new Check.Part("proof alone", confirmed(inspection.byProofAlone())),
            new Check.Part("runs and proof", confirmed(inspection.asAUserWould())),
            new Check.Part("as a specification", confirmed(asASpecification()))));
  }

  /** Without {@code --all}, a specification of the export must hold after the same histories. */
  Check asASpecification() {
    return sample
        .specification(run)
        .map(
            claim -> {
              Map<String, String> files = new HashMap<>(files());
              files.put(GeneratedModule.FILE, text() + claim);
              try {
                return new VerdictJudge(files, Request.Scope.ENTRIES, run, setup).byProofAlone();
              } catch (BadInput refused) {
                if (refused.diagnostic().kind() != Diagnostic.Kind.NOT_SUPPORTED) {
                  throw refused;
                }
                // The generator hides failures in code that is set aside, which can have no
                // specification.
                return new Check.Inconclusive("the subject of the specification is not supported");
              }
            })
        .orElseGet(Check.Vacuous::new);
  }

  private Check confirmed(Check check) {
    if (!(check instanceof Check.Broken broken)) {
      return check;
    }
    if (mayBeOfAliasedFile()) {
      return new Check.Inconclusive("the failure may be that of the second file");
    }
    Map<String, String> files = new HashMap<>(files());
    files.put(GeneratedModule.FILE, broken.program());
    files.put("replay.ml", replay());
    String detail = broken.detail() + ", but it fails after: " + String.join("; ", run.steps());
    return new Check.ForOcaml(
        replay(),
        output ->
            fails(output)
                ? new Check.Broken(detail, broken.program(), files)
                : new Check.Inconclusive("OCaml does not fail where the interpreter did"));
  }

  /**
   * After {@code module Again = Dep}, the functions of {@code Dep} are checked only with that file.
   * Only the subject has probes, so a failure at one is its own. Any other is a fault only if both
   * files are called safe.
   */
  private boolean mayBeOfAliasedFile() {
    return run.reading().isEmpty()
        && sample.aliased(version()).filter(files -> !isCalledSafe(files)).isPresent();
  }

  private boolean isCalledSafe(Map<String, String> files) {
    try {
      return new VerdictJudge(files, Request.Scope.EXPORTS, run, setup).byProofAlone()
          instanceof Check.Broken;
    } catch (BadInput bad) {
      if (bad.diagnostic().kind() != Diagnostic.Kind.NOT_SUPPORTED) {
        throw bad;
      }
      return false;
    }
  }

  /** The module and its client as one script, which fails under OCaml. */
  String replay() {
    return sample.replay(version(), run);
  }

  static boolean fails(String output) {
    return FAILURE.matcher(output).find();
  }

  private ModuleText.Version version() {
    return sample.denying(run.reading(), dropped);
  }

  private Map<String, String> files() {
    return sample.files(version());
  }

  @Override
  public String text() {
    return Objects.requireNonNull(files().get(GeneratedModule.FILE));
  }

  @Override
  public Stream<Denial> smaller() {
    return sample.spares(version()).stream()
        .map(
            spare -> {
              Set<Integer> more = new HashSet<>(dropped);
              more.add(spare);
              return new Denial(sample, run, more, setup);
            });
  }
}
