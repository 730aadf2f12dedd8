package org.hochc.core.clausefile;

import java.util.Set;

/** What the names that a whole file shares stand for: its sorts, constructors and relations. */
final class Signature {
  private static final Set<String> INTEGERS = Set.of("int", "Int");
  private static final Set<String> PROPOSITIONS = Set.of("bool", "Bool", "o");
  static final Set<String> BUILT_IN_SORTS = Set.of("int", "Int", "bool", "Bool", "o");
}
