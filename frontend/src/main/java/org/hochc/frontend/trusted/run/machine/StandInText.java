package org.hochc.frontend.trusted.run.machine;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.hochc.frontend.trusted.ir.StandIn;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.run.machine.Value.Block;

/** Writes the library's abstract values as the OCaml that makes them. */
final class StandInText {
  private StandInText() {}

  /** The text, in brackets if it needs them, given a way to write a part as an argument. */
  static String of(
      StandIn kind,
      Block value,
      Type type,
      String stdlib,
      BiFunction<Value, Type, String> argument) {
    return switch (kind) {
      case BYTES ->
          "("
              + stdlib
              + "Bytes.of_string "
              + argument.apply(characters((Value.Array) value.fields[0]), Type.STRING)
              + ")";
      case INT32 -> literal(value, "l");
      case INT64 -> literal(value, "L");
      case NATIVEINT -> literal((Block) value.fields[0], "n");
      case UCHAR ->
          "(" + stdlib + "Uchar.of_int " + argument.apply(value.fields[0], Type.INT) + ")";
      case ATOMIC -> "(" + stdlib + "Atomic.make " + content(value, type, argument) + ")";
      case STACK ->
          "("
              + stdlib
              + "Stack.of_seq ("
              + stdlib
              + "List.to_seq ("
              + stdlib
              + "List.rev "
              + content(value, type, argument)
              + ")))";
      case QUEUE ->
          "("
              + stdlib
              + "Queue.of_seq ("
              + stdlib
              + "List.to_seq "
              + content(value, type, argument)
              + "))";
      case BUFFER ->
          "("
              + stdlib
              + "Buffer.of_seq ("
              + stdlib
              + "String.to_seq "
              + content(value, type, argument)
              + "))";
      case TABLE ->
          "(let t = "
              + stdlib
              + "Hashtbl.create 8 in "
              + stdlib
              + "Hashtbl.add_seq t ("
              + stdlib
              + "List.to_seq ("
              + stdlib
              + "List.rev "
              + content(value, type, argument)
              + ")); t)";
      case OTHER -> "<abstr>";
    };
  }

  private static String content(Block value, Type type, BiFunction<Value, Type, String> argument) {
    List<Type> fields =
        type instanceof Type.Tuple record ? record.components() : value.constructor().fields();
    return argument.apply(
        ((Value.Cell) value.fields[0]).content, ((Type.Cell) fields.get(0)).content());
  }

  private static Value characters(Value.Array array) {
    StringBuilder bytes = new StringBuilder();
    for (Value element : array.elements) {
      if (element instanceof Value.Open) {
        return element;
      }
      bytes.append((char) ((Value.Int) element).exact().intValue());
    }
    return new Value.Text(bytes.toString());
  }

  private static String literal(Block halves, String suffix) {
    if (Arrays.stream(halves.fields).anyMatch(Value.Open.class::isInstance)) {
      return "_";
    }
    long number = 0;
    for (Value half : halves.fields) {
      number = (number << Integer.SIZE) + ((Value.Int) half).exact().longValue();
    }
    return number < 0 ? "(" + number + suffix + ")" : number + suffix;
  }
}
