package org.hochc.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The classes that hold the state of lowering stay out of the recursion over expressions. */
class LoweringLayersTest {
  private static final String LOWER = "org.hochc.frontend.trusted.ocaml.lower";
  private static final Set<String> STATE =
      Set.of(
          "ComparisonLimits",
          "Compilation",
          "Externals",
          "Frame",
          "PredicateOperator",
          "Reach",
          "Refinements",
          "Repetition",
          "Request",
          "Steps");

  private static String outermost(JavaClass type) {
    return type.getEnclosingClass().map(LoweringLayersTest::outermost).orElse(type.getSimpleName());
  }

  @Test
  void stateDependsOnNothingThatLowers() {
    JavaClasses classes = new ClassFileImporter().importPackages(LOWER);
    STATE.forEach(name -> classes.get(LOWER + "." + name));
    assertEquals(
        List.of(),
        classes.stream()
            .filter(type -> STATE.contains(outermost(type)))
            .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
            .filter(use -> use.getTargetClass().getPackageName().equals(LOWER))
            .filter(use -> !STATE.contains(outermost(use.getTargetClass().getBaseComponentType())))
            .toList());
  }
}
