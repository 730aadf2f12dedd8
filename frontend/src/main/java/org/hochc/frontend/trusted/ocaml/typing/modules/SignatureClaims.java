package org.hochc.frontend.trusted.ocaml.typing.modules;

import java.util.List;
import org.hochc.frontend.trusted.ocaml.syntax.Declaration;
import org.hochc.frontend.trusted.ocaml.syntax.Name;
import org.hochc.frontend.trusted.ocaml.syntax.Signature;
import org.hochc.frontend.trusted.ocaml.typing.scope.Environment;
import org.hochc.frontend.trusted.ocaml.typing.scope.MlModule;
import org.hochc.frontend.trusted.ocaml.typing.scope.Namespace;
import org.hochc.frontend.trusted.ocaml.typing.scope.Site;

/**
 * Checks the specifications that an interface file, or a signature that is written on a module,
 * holds. They are about the module as the signature shows it, and can name only what that declares.
 */
record SignatureClaims(Structures structures, Site site) {
  private static List<Declaration> declarations(Signature signature) {
    return signature instanceof Signature.Declarations all ? all.declarations() : List.of();
  }

  void check(Signature signature, MlModule module, Environment environment) {
    if (!(module instanceof Namespace shown) || !signature.hasClaims()) {
      return;
    }
    Environment.Mark mark = environment.mark();
    Namespace early = Namespace.with(names -> names.include(shown));
    for (Declaration declaration : declarations(signature)) {
      Namespace declared = declared(declaration, shown);
      early.values.keySet().removeAll(declared.values.keySet());
      early.modules.keySet().removeAll(declared.modules.keySet());
    }
    environment.open(early);
    Specifications specifications = new Specifications(structures, site);
    for (Declaration declaration : declarations(signature)) {
      if (declaration instanceof Declaration.Claim claim) {
        specifications.meet(claim.claim(), environment);
      } else if (declaration instanceof Declaration.Open open) {
        environment.open(structures.opened(open.module(), environment, site));
      } else if (declaration instanceof Declaration.NewModule inner
          && inner.signature().hasClaims()) {
        Name name = Name.of(inner.name(), inner.span());
        check(inner.signature(), new Environment(List.of(shown)).module(name), environment);
      }
      Namespace declared = declared(declaration, shown);
      environment.top().include(declared);
      specifications.pass(declared);
    }
    specifications.finish();
    environment.restore(mark);
  }

  /** The value or module of a declaration, which is in scope only after it. */
  private static Namespace declared(Declaration declaration, Namespace shown) {
    Namespace names = new Namespace();
    if (declaration instanceof Declaration.Val value) {
      shown
          .find(all -> all.values, value.name())
          .ifPresent(it -> names.values.put(value.name(), it));
    } else if (declaration instanceof Declaration.NewModule module) {
      shown
          .find(all -> all.modules, module.name())
          .ifPresent(it -> names.modules.put(module.name(), it));
    }
    return names;
  }
}
