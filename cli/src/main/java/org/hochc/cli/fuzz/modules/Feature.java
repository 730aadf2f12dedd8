package org.hochc.cli.fuzz.modules;

/**
 * Something that a module may have. Each seed favours two, which its modules then nearly always
 * have, and have little else. So the run that is denied is likely to go through them.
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
