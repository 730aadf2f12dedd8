package org.hochc.cli.fuzz.modules;

/**
 * A construct that a generated module may have. Each seed favours two, and its modules have little
 * else. So the failing run is likely to use them.
 */
enum Feature {
  SECOND_FILE,
  FUNCTOR,
  LIBRARY_MODULE,
  LIBRARY_STATE,
  SECOND_TYPE,
  TYPE_PARAMETER,
  PRIVATE_TYPE,
  RECURSIVE_TYPE,
  HIDDEN_CLOSURE,
  CALLBACK,
  EXCEPTION,
  WRAPPED_STATEMENT,
  UNSUPPORTED_CODE,
  BOLD_CLIENT
}
