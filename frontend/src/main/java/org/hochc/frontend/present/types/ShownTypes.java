package org.hochc.frontend.present.types;

import java.util.LinkedHashMap;
import java.util.Map;
import org.hochc.frontend.trusted.ir.Interface;

/** The types of the top-level functions of a program, in order. */
public record ShownTypes(Map<Interface.Signature, ShownType> bySignature) {
  public static final ShownTypes NONE = new ShownTypes(Map.of());

  /** The texts by name. Of several functions with one name, the last is shown. */
  public Map<String, String> byName() {
    Map<String, String> texts = new LinkedHashMap<>();
    bySignature.forEach((signature, type) -> texts.put(signature.name(), type.text()));
    return texts;
  }
}
