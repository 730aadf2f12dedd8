package org.hochc.frontend.trusted.ocaml.typing.modules;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ocaml.typing.expressions.Helpers;
import org.hochc.frontend.trusted.ocaml.typing.tree.Binder;
import org.hochc.frontend.trusted.ocaml.typing.tree.Typed;
import org.hochc.frontend.trusted.ocaml.typing.types.MlType;
import org.hochc.frontend.trusted.ocaml.typing.types.TypeVariable;
import org.hochc.frontend.trusted.ocaml.typing.types.Unifier;

/** The functions of the library that OCaml's own primitives are, for a program's externals. */
final class CompilerPrimitives {
  /** Each symbol, and then the functions that it is at one type or another. */
  private static final Map<String, List<String>> FUNCTIONS =
      """
      %raise Stdlib.raise; %raise_notrace Stdlib.raise; %reraise Stdlib.raise; %ignore Stdlib.ignore
      %apply Stdlib.@@; %revapply Stdlib.|>; %lazy_force Lazy.force
      %equal Stdlib.=; %notequal Stdlib.<>; %lessthan Stdlib.<; %lessequal Stdlib.<=
      %greaterthan Stdlib.>; %greaterequal Stdlib.>=; %compare Stdlib.compare
      %eq Stdlib.==; %noteq Stdlib.!=; %boolnot Stdlib.not; %sequand Stdlib.&&; %sequor Stdlib.||
      %negint Stdlib.~-; %succint Stdlib.succ; %predint Stdlib.pred; %addint Stdlib.+
      %subint Stdlib.-; %mulint Stdlib.*; %divint Stdlib./; %modint Stdlib.mod
      %andint Stdlib.land; %orint Stdlib.lor; %xorint Stdlib.lxor
      %lslint Stdlib.lsl; %lsrint Stdlib.lsr; %asrint Stdlib.asr
      %negfloat Stdlib.~-.; %addfloat Stdlib.+.; %subfloat Stdlib.-.; %mulfloat Stdlib.*.
      %divfloat Stdlib./.; %absfloat Stdlib.abs_float; %floatofint Stdlib.float
      %intoffloat Stdlib.truncate
      %field0 Stdlib.fst Stdlib.!; %field1 Stdlib.snd; %makemutable Stdlib.ref
      %setfield0 Stdlib.:=; %incr Stdlib.incr; %decr Stdlib.decr
      %array_length Array.length; %array_safe_get Array.get; %array_safe_set Array.set
      %array_unsafe_get Array.unsafe_get; %array_unsafe_set Array.unsafe_set
      caml_make_vect Array.make
      %string_length String.length; %string_safe_get String.get; %string_unsafe_get String.unsafe_get
      %bytes_length Bytes.length; %bytes_safe_get Bytes.get; %bytes_safe_set Bytes.set
      %bytes_unsafe_get Bytes.unsafe_get; %bytes_unsafe_set Bytes.unsafe_set
      %string_safe_set Bytes.set; %string_unsafe_set Bytes.unsafe_set
      %bytes_to_string Bytes.unsafe_to_string; %bytes_of_string Bytes.unsafe_of_string
      caml_create_bytes Bytes.create; caml_string_equal String.equal
      caml_int_of_string Stdlib.int_of_string; caml_float_of_string Stdlib.float_of_string
      """
          .lines()
          .flatMap(line -> Stream.of(line.split("; ", -1)))
          .map(entry -> List.of(entry.split(" ", -1)))
          .collect(
              Collectors.toMap(words -> words.get(0), words -> words.subList(1, words.size())));

  private CompilerPrimitives() {}

  /** The function that an external is, at types that are written in the external's variables. */
  static Optional<Typed.Use> meaningOf(
      Binder external, String symbol, Helpers library, Unifier unifier) {
    return FUNCTIONS.getOrDefault(symbol, List.of()).stream()
        .map(name -> library.internal(name, external.span()))
        .flatMap(function -> asInstance(external, function, unifier).stream())
        .findFirst();
  }

  private static Optional<Typed.Use> asInstance(Binder external, Binder function, Unifier unifier) {
    Span span = external.span();
    List<MlType> variables = unifier.instanceOf(external.quantified());
    List<MlType> instance = unifier.instanceOf(function.quantified());
    boolean fits =
        unifier.unifies(
            unifier.instantiate(function.type(), function.quantified(), instance, span),
            unifier.instantiate(external.type(), external.quantified(), variables, span),
            span);
    List<TypeVariable> free =
        variables.stream()
            .map(MlType::resolved)
            .filter(TypeVariable.class::isInstance)
            .map(TypeVariable.class::cast)
            .distinct()
            .toList();
    if (!fits || free.size() < variables.size()) {
      return Optional.empty();
    }
    List<MlType> own = List.copyOf(external.quantified());
    return Optional.of(
        new Typed.Use(
            function, instance.stream().map(type -> type.substitute(free, own)).toList(), span));
  }
}
