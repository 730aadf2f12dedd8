package org.hochc.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaConstructor;
import com.tngtech.archunit.core.domain.JavaMethod;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hochc.api.Assertion;
import org.hochc.api.Termination;
import org.hochc.api.Verdict;
import org.hochc.core.backend.Backend;
import org.hochc.core.backend.Deadline;
import org.hochc.core.trusted.transform.Transformed;
import org.hochc.core.trusted.verdict.Solvable;
import org.hochc.core.trusted.verdict.Unsolvable;
import org.hochc.eldarica.EldaricaBackend;
import org.hochc.eldarica.trusted.prover.LinearSolver;
import org.hochc.frontend.trusted.encode.value.Layout;
import org.hochc.frontend.trusted.encode.value.Storage;
import org.hochc.frontend.trusted.modular.Fingerprint;
import org.hochc.frontend.trusted.run.enumeration.Enumeration;
import org.hochc.frontend.trusted.termination.Diverges;
import org.hochc.frontend.trusted.termination.Terminates;
import org.hochc.frontend.trusted.termination.WellFounded;
import org.hochc.frontend.trusted.verdict.Guarantee;
import org.hochc.frontend.trusted.verdict.Question;
import org.hochc.frontend.trusted.verdict.Returns;
import org.hochc.frontend.trusted.verdict.Safe;
import org.hochc.frontend.trusted.verdict.Unsafe;
import org.junit.jupiter.api.Test;

/** The boundaries between modules and packages. The enforcer plugin holds those between jars. */
class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .withImportOption(location -> !location.contains("-tests.jar"))
          .importPackages("org.hochc");

  @Test
  void onlyTheCommandPrintsOrExits() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.hochc.cli..")
        .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .orShould()
        .callMethod(Runtime.class, "exit", int.class)
        .orShould()
        .callMethod(Runtime.class, "halt", int.class)
        .check(PRODUCT);
  }

  @Test
  void noSolversTypeLeavesTheBridge() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.hochc.eldarica..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("scala..", "ap..", "lazabs..", "de.uni_freiburg..")
        .check(PRODUCT);
  }

  /** The packages of the manual's table, as patterns that take in those inside them. */
  private static String[] trusted() throws IOException {
    String manual = Files.readString(Path.of("..", "docs", "architecture.md"));
    String table = manual.substring(manual.indexOf("| part | packages |")).split("\n\n", 2)[0];
    return Pattern.compile("`([a-z.]+)`")
        .matcher(table)
        .results()
        .map(name -> "org.hochc." + name.group(1) + "..")
        .toArray(String[]::new);
  }

  @Test
  void trustedCodeUsesOnlyTrustedCode() throws IOException {
    String[] trusted = trusted();
    for (String each : trusted) {
      assertTrue(PRODUCT.stream().anyMatch(resideInAnyPackage(each)), each + " does not exist");
    }
    noClasses()
        .that()
        .resideInAnyPackage(trusted)
        .should()
        .dependOnClassesThat(
            resideInAnyPackage("org.hochc..").and(resideOutsideOfPackages(trusted)))
        .check(PRODUCT);
  }

  /** So a definite verdict is made only from evidence, which only trusted code can construct. */
  @Test
  void onlyOneClassConstructsADefiniteVerdict() {
    List<Class<?>> definite =
        List.of(
            Verdict.Safe.class,
            Verdict.Unsafe.class,
            Verdict.Solvable.class,
            Verdict.Unsolvable.class,
            Termination.Terminates.class,
            Termination.Diverges.class,
            Assertion.class);
    for (Class<?> type : definite) {
      List<JavaCodeUnit> makers =
          makersOf(type).filter(maker -> !maker.getOwner().isEquivalentTo(type)).toList();
      assertFalse(makers.isEmpty(), type.getName());
      for (JavaCodeUnit maker : makers) {
        assertEquals("org.hochc.api.Conclusions", maker.getOwner().getName());
        assertTrue(
            maker.getAllInvolvedRawTypes().stream()
                .anyMatch(resideInAnyPackage("..trusted.verdict")),
            maker.getFullName());
      }
    }
  }

  private static Stream<JavaCodeUnit> makersOf(Class<?> type) {
    return PRODUCT.get(type).getConstructors().stream()
        .flatMap(constructor -> constructor.getAccessesToSelf().stream())
        .map(JavaAccess::getOrigin);
  }

  @Test
  void evidenceHasOnlyPrivateConstructors() {
    for (Class<?> type :
        List.of(
            Safe.class,
            Unsafe.class,
            Returns.class,
            Terminates.class,
            Diverges.class,
            WellFounded.class,
            Guarantee.class,
            Fingerprint.class,
            Question.class,
            Enumeration.Complete.class,
            Solvable.class,
            Unsolvable.class,
            Transformed.class)) {
      for (JavaConstructor constructor : PRODUCT.get(type).getConstructors()) {
        assertTrue(
            constructor.getModifiers().contains(JavaModifier.PRIVATE), constructor.getFullName());
      }
    }
  }

  /** The search hands views to the encoder, which must run only trusted code for them. */
  @Test
  void theSearchImplementsNoPartOfTheEncodingOrOfEvidence() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..trusted..")
        .and()
        .doNotImplement(org.hochc.frontend.trusted.encode.data.Observer.class)
        .should()
        .beAssignableTo(
            resideInAnyPackage(
                "org.hochc.frontend.trusted.encode..", "org.hochc.frontend.trusted.verdict"))
        .check(PRODUCT);
  }

  @Test
  void noLayoutOrStorageCanAssumeAnything() {
    noClasses()
        .that()
        .implement(Layout.class)
        .or()
        .implement(Storage.class)
        .should()
        .dependOnClassesThat()
        .areAssignableTo(org.hochc.frontend.trusted.encode.value.Path.class)
        .check(PRODUCT);
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("org.hochc.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void theCheckerUsesNothingOfTheSearch() {
    noClasses()
        .that()
        .resideInAPackage("org.hochc.core.trusted.check..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.hochc.core.search.infer..",
            "org.hochc.core.trusted.transform..",
            "org.hochc.core.search.guess..",
            "org.hochc.core.search.simplify..",
            "org.hochc.core.portfolio..",
            "org.hochc.core.horn..")
        .check(PRODUCT);
  }

  /** The CDCL solver reaches the checker only as a source of proofs, and SMTInterpol likewise. */
  @Test
  void theCheckersProverBelievesNoSolverOfTheSearch() {
    JavaMethod prover = PRODUCT.get(EldaricaBackend.class).getMethod("prover", Deadline.class);
    assertEquals(
        List.of("checking"),
        prover.getMethodCallsFromSelf().stream().map(call -> call.getTarget().getName()).toList());
    noClasses()
        .that()
        .resideOutsideOfPackage("org.hochc.eldarica.search..")
        .should()
        .callMethod(LinearSolver.class, "unchecked", Deadline.class)
        .check(PRODUCT);
    noClasses()
        .that()
        .resideInAPackage("org.hochc..trusted..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.hochc.eldarica.search..", "lazabs..")
        .orShould()
        .callMethod(Backend.class, "searchProver", Deadline.class)
        .check(PRODUCT);
  }

  @Test
  void reportsAreRenderedFromTheApiAlone() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "org.hochc.cli.report..",
            "org.hochc.cli.batch..",
            "org.hochc.cli.lsp..",
            "org.hochc.cli.playground..",
            "org.hochc.cli.bench..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.hochc.frontend..", "org.hochc.core.logic..", "org.hochc.core.search.driver..")
        .check(PRODUCT);
  }

  @Test
  void thePlaygroundCannotStartAProcess() {
    noClasses()
        .that()
        .resideInAPackage("org.hochc.cli.playground..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.hochc.core.search.external..")
        .orShould()
        .dependOnClassesThat()
        .areAssignableTo(ProcessBuilder.class)
        .check(PRODUCT);
  }

  @Test
  void theApiShowsOnlyTheTypesThatItsManualPromises() {
    Set<String> shown =
        PRODUCT.stream()
            .filter(
                type ->
                    type.getPackageName().equals("org.hochc.api")
                        && type.getModifiers().contains(JavaModifier.PUBLIC))
            .flatMap(type -> type.getMembers().stream())
            .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
            .flatMap(member -> member.getAllInvolvedRawTypes().stream())
            .filter(resideInAnyPackage("org.hochc.core..", "org.hochc.frontend.."))
            .map(JavaClass::getSimpleName)
            .collect(Collectors.toSet());
    assertEquals(Set.of("Attempt", "Backend", "HornSystem", "Strategy", "Technique"), shown);
  }
}
