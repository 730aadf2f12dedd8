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

/**
 * Gives a program's {@code external} that names one of OCaml's primitives the meaning of a function
 * of the library. The external's type must be an instance of that function's type.
 */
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
      %string_length String.length; %string_safe_get String.get String.get_uint8
      %string_unsafe_get String.unsafe_get InternalWord.string_code
      %bytes_length Bytes.length; %bytes_safe_get Bytes.get Bytes.get_uint8
      %bytes_safe_set Bytes.set Bytes.set_uint8
      %bytes_unsafe_get Bytes.unsafe_get InternalWord.bytes_code
      %bytes_unsafe_set Bytes.unsafe_set InternalWord.set_code
      %string_safe_set Bytes.set; %string_unsafe_set Bytes.unsafe_set
      %bytes_to_string Bytes.unsafe_to_string; %bytes_of_string Bytes.unsafe_of_string
      %caml_string_get16 String.get_uint16_le Bytes.get_uint16_le; %caml_bytes_get16 Bytes.get_uint16_le
      %caml_string_get16u InternalWord.string_get16 InternalWord.bytes_get16
      %caml_bytes_get16u InternalWord.bytes_get16
      %caml_string_set16 Bytes.set_uint16_le; %caml_bytes_set16 Bytes.set_uint16_le
      %caml_string_set16u InternalWord.bytes_set16; %caml_bytes_set16u InternalWord.bytes_set16
      %caml_string_get32 String.get_int32_le Bytes.get_int32_le; %caml_bytes_get32 Bytes.get_int32_le
      %caml_string_get32u InternalWord.string_get32 InternalWord.bytes_get32
      %caml_bytes_get32u InternalWord.bytes_get32
      %caml_string_set32 Bytes.set_int32_le; %caml_bytes_set32 Bytes.set_int32_le
      %caml_string_set32u InternalWord.bytes_set32; %caml_bytes_set32u InternalWord.bytes_set32
      %caml_string_get64 String.get_int64_le Bytes.get_int64_le; %caml_bytes_get64 Bytes.get_int64_le
      %caml_string_get64u InternalWord.string_get64 InternalWord.bytes_get64
      %caml_bytes_get64u InternalWord.bytes_get64
      %caml_string_set64 Bytes.set_int64_le; %caml_bytes_set64 Bytes.set_int64_le
      %caml_string_set64u InternalWord.bytes_set64; %caml_bytes_set64u InternalWord.bytes_set64
      %bswap16 InternalWord.swap16; %bswap_int32 InternalWord.swap32
      %bswap_int64 InternalWord.swap64; %big_endian InternalWord.big_endian
      caml_blit_string Bytes.unsafe_blit_string Bytes.unsafe_blit; caml_blit_bytes Bytes.unsafe_blit
      caml_fill_bytes Bytes.unsafe_fill; caml_fill_string Bytes.unsafe_fill
      caml_bytes_equal Bytes.equal; caml_bytes_compare Bytes.compare; caml_string_compare String.compare
      %int32_of_int Int32.of_int; %int32_to_int Int32.to_int
      %int64_of_int Int64.of_int; %int64_to_int Int64.to_int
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
