package org.hochc.core.present.smtlib;

import java.util.List;
import java.util.function.Function;
import org.hochc.core.logic.DataType;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Var;

/** How one script writes its sorts, its variables and its operations on data. */
interface ScriptSpelling {
  /** Names for the variables of one command, distinct from each other and from all else. */
  Function<Var, String> variables();

  String sort(Sort sort);

  String construct(DataType.Constructor constructor, List<String> fields);

  String select(DataType.Constructor constructor, int field, String value);

  /** Says that the constructor built the value. */
  String test(DataType.Constructor constructor, String value);

  /** The name of the function that gives the size of a value of this type. */
  String size(Sort type);
}
