package org.hochc.frontend.search.driver;

import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.hochc.core.backend.Deadline;
import org.hochc.frontend.present.types.ShownTypes;
import org.hochc.frontend.search.driver.VerifyOptions.Flag;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Interface;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.verdict.Safe;

/**
 * Adds to the answers what no verdict needs: types, certificates, exceptions and specifications.
 */
final class Descriptions {
  /** The time for finding types once running the program has shown it safe. */
  static final Duration TIME_FOR_TYPES = Duration.ofMillis(500);

  /** The time for details once the verdict is known, which the user is waiting to see. */
  static final Duration TIME_AFTER_VERDICT = Duration.ofSeconds(3);

  private final Program program;
  private final VerifyOptions options;
  private final Deadline deadline;
  private final QuestionState main;
  private final Suggestions offers;

  Descriptions(QuestionState main, VerifyOptions options, Deadline deadline) {
    this.program = main.program();
    this.options = options;
    this.deadline = deadline;
    this.main = main;
    this.offers = new Suggestions(program, options);
  }

  /** Once every run has been made, a certificate or a recursive function is still worth a proof. */
  ShownTypes ofProgram() {
    boolean wanted = options.has(Flag.CERTIFICATE);
    if (wanted
        ? main.lacksCertificate()
        : main.isSafeBy(Safe.Basis.ALL_RUNS) && definesRecursion()) {
      main.proveByTypes(wanted ? deadline : deadline.within(TIME_FOR_TYPES));
    }
    return main.finding().isSafe()
        ? main.prover().types(program, main.finding(), deadline)
        : ShownTypes.NONE;
  }

  Map<Interface.Signature, Suggestion> offer(ShownTypes types) {
    Map<Interface.Signature, Suggestion> made = new HashMap<>();
    Deadline limit = deadline.within(TIME_AFTER_VERDICT);
    types
        .bySignature()
        .forEach(
            (function, type) -> {
              if (options.has(Flag.TYPE_SPECIFICATIONS) && type.mayBeSpecification()) {
                offers
                    .of(function, type.text(), limit.within(TIME_FOR_TYPES.multipliedBy(2)))
                    .ifPresent(offer -> made.put(function, offer));
              }
            });
    return made;
  }

  private boolean definesRecursion() {
    return program.bindings().stream()
        .flatMap(
            binding -> binding instanceof Binding.Rec rec ? rec.members().stream() : Stream.empty())
        .anyMatch(member -> !program.inLibrary(member.lambda().span()));
  }

  /**
   * Finds the types, exceptions and preconditions of exports. The top level has no types to show.
   */
  void ofExports(
      List<QuestionState> checks,
      Map<QuestionState, ExportDetails> exports,
      Consumer<QuestionState> announce) {
    Deadline forTypes =
        deadline.within(deadline.remaining().dividedBy(3)).within(TIME_AFTER_VERDICT);
    for (QuestionState check : checks) {
      if (check.finding().isSafe() && !forTypes.expired()) {
        Deadline own = forTypes.within(TIME_FOR_TYPES.multipliedBy(2));
        if (check.lacksCertificate() && options.has(Flag.CERTIFICATE)) {
          check.proveByTypes(own);
        }
        Optional.ofNullable(exports.get(check)).ifPresent(details -> details.findType(own));
      }
    }
    List<ExportDetails> more =
        exports.values().stream().filter(ExportDetails::hasMoreToSay).toList();
    for (int i = 0; i < more.size() && !deadline.expired(); i++) {
      Duration share =
          Collections.max(List.of(deadline.remaining().dividedBy(more.size() - i), TIME_FOR_TYPES));
      more.get(i).elaborate(offers, deadline.within(share).within(TIME_AFTER_VERDICT));
      announce.accept(more.get(i).check());
    }
    if (options.has(Flag.TYPE_SPECIFICATIONS)) {
      Deadline limit = deadline.within(TIME_AFTER_VERDICT);
      exports
          .values()
          .forEach(
              details -> details.offerType(offers, limit.within(TIME_FOR_TYPES.multipliedBy(2))));
    }
  }
}
