package org.hochc.frontend.trusted.ocaml.typing.scope;

/** A signature, with the scope in which it was written. */
public interface ModuleType {
  /** A new module of this signature, whose types are new and whose values have no definitions. */
  MlModule instantiate(Site site);
}
