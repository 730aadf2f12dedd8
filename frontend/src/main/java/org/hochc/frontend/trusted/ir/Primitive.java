package org.hochc.frontend.trusted.ir;

/**
 * The operations that are built in. The compiler puts a check before each that needs one, so none
 * fails, except that a structural comparison that meets a function raises {@code Invalid_argument
 * "compare: functional value"}.
 */
public enum Primitive {
  ADD,
  SUBTRACT,
  MULTIPLY,
  /** Truncates towards zero; the divisor is not zero. */
  DIVIDE,
  /** Has the sign of the dividend; the divisor is not zero. */
  MODULO,
  NEGATE,
  BIT_AND,
  BIT_OR,
  BIT_XOR,
  /** OCaml leaves all three shifts unspecified unless the count is from 0 to 63. */
  SHIFT_LEFT,
  SHIFT_RIGHT,
  /** {@code lsr}, which reads a negative number as 63 bits without a sign. */
  SHIFT_RIGHT_LOGICAL,
  NOT,
  /** The six comparisons are structural, on two operands of any one type. */
  EQUAL,
  NOT_EQUAL,
  LESS,
  LESS_EQUAL,
  GREATER,
  GREATER_EQUAL,
  /** {@code compare}: -1, 0 or 1. */
  COMPARE,
  /** {@code ==}. On integers, truth values, characters and unit, {@link #EQUAL} is used instead. */
  SAME,
  /** {@code ref content}. */
  CELL_NEW,
  CELL_GET,
  /** Takes the cell and its new content. */
  CELL_SET,
  /** Takes a length that is not negative, and the value of every element. */
  ARRAY_MAKE,
  /** Takes the elements, of which there may be none. */
  ARRAY_OF,
  ARRAY_LENGTH,
  /** Takes the array and an index within its bounds. */
  ARRAY_GET,
  /** Takes the array, an index within its bounds, and the new element. */
  ARRAY_SET,
  CHAR_CODE,
  /** Takes a code from 0 to 255. */
  CHAR_OF_CODE,
  STRING_LENGTH,
  /** Takes the string and an index within its bounds. */
  STRING_GET,
  STRING_CONCAT,
  /** Takes a length that is not negative, and a character. */
  STRING_MAKE,
  /** Takes the string, a start and a length that lie within it. */
  STRING_SUB,
  STRING_OF_INT,
  FLOAT_ADD,
  FLOAT_SUBTRACT,
  FLOAT_MULTIPLY,
  FLOAT_DIVIDE,
  FLOAT_NEGATE,
  FLOAT_POWER,
  /** C's {@code fmod}. */
  FLOAT_MODULO,
  FLOAT_ABS,
  FLOAT_SQRT,
  FLOAT_EXP,
  FLOAT_LOG,
  FLOAT_SIN,
  FLOAT_COS,
  FLOAT_ATAN,
  FLOAT_TAN,
  FLOAT_ASIN,
  FLOAT_ACOS,
  FLOAT_SINH,
  FLOAT_COSH,
  FLOAT_TANH,
  FLOAT_LOG10,
  FLOAT_EXPM1,
  FLOAT_LOG1P,
  FLOAT_CBRT,
  /** Multiplies the first two operands and adds the third, with one rounding. */
  FLOAT_FMA,
  /** {@code ldexp}: multiplies a float by a power of two, whose exponent fits in 32 bits. */
  FLOAT_SCALE,
  FLOAT_ATAN2,
  FLOAT_HYPOT,
  FLOAT_FLOOR,
  FLOAT_CEIL,
  FLOAT_OF_INT,
  /** Truncates; unspecified outside the range of 63 bits. */
  INT_OF_FLOAT,
  /**
   * C's {@code %.*f}, {@code %.*e} or {@code %.*g}: takes that letter, the precision, whose sign is
   * ignored, and the float.
   */
  FLOAT_FORMAT,
  /** {@code float_of_string}: takes the text, and the result for a text that is no number. */
  FLOAT_OF_STRING,
  /** Takes a float, and true for its upper 32 bits with a sign, or false for the lower without. */
  FLOAT_WORD,
  /** Takes the upper and the lower 32 bits. */
  FLOAT_OF_WORDS,
  /**
   * Some value of a base type that OCaml leaves open, perhaps another each time. It is no free
   * choice: a proof must hold for every value, and a counterexample may not depend on it. Takes a
   * description of what is open, for reports. At the type unit it is a step that may take for ever.
   */
  OPEN,
  /**
   * Takes a key of a hash table. True if the key has held the same each time that this was asked of
   * it, and otherwise {@linkplain #OPEN open}.
   */
  INTACT,
  /**
   * Takes any value. True if it holds neither -0.0 nor a nan, which are the floats that {@code
   * compare} finds equal to another. A proof takes it to be {@linkplain #OPEN open}.
   */
  CANONICAL,
  /**
   * Ends a run that the library cannot follow further, with the words for why. To a proof it is
   * just unit, so a failure that passes all handlers comes next.
   */
  STOP,
  /** Ends a run well. To a proof it is just unit, so a loop that never ends comes next. */
  EXIT,
  /** The literal {@code Random.int 0}: a free choice of any integer. No operands. */
  ANY_INT,
  /** {@code read_int ()}: a free choice of any integer. No operands. */
  READ_INT,
  /** {@code Random.bool ()}: a free choice. No operands. */
  RANDOM_BOOL,
  /** A free choice from 0 to one less than its operand, which is positive. */
  RANDOM_INT;

  /** The kinds of work that a primitive does. {@link SideEffect#of} says what follows from each. */
  public enum Action {
    /** Gives a result that its operands decide. */
    COMPUTES,
    /** The same, but the result is an integer that may not fit in 63 bits when the operands do. */
    WRAPS,
    /** Compares two values of any one type by their structure. */
    COMPARES,
    /** Compares two values of any one type by their addresses. */
    IDENTIFIES,
    ALLOCATES,
    READS,
    WRITES,
    CHOOSES,
    /** Gives a result that OCaml leaves unspecified. */
    LEAVES_OPEN,
    ENDS_RUN
  }

  /** What this does. There is no default, so a new primitive does not compile until it is here. */
  public Action action() {
    return switch (this) {
      case EQUAL, NOT_EQUAL, LESS, LESS_EQUAL, GREATER, GREATER_EQUAL, COMPARE -> Action.COMPARES;
      case SAME -> Action.IDENTIFIES;
      case CELL_NEW, ARRAY_MAKE, ARRAY_OF -> Action.ALLOCATES;
      case CELL_GET, ARRAY_GET -> Action.READS;
      case CELL_SET, ARRAY_SET -> Action.WRITES;
      case ANY_INT, READ_INT, RANDOM_BOOL, RANDOM_INT -> Action.CHOOSES;
      case OPEN, INTACT, CANONICAL -> Action.LEAVES_OPEN;
      case STOP, EXIT -> Action.ENDS_RUN;
      case ADD, SUBTRACT, MULTIPLY, DIVIDE, NEGATE, SHIFT_LEFT -> Action.WRAPS;
      case MODULO,
          BIT_AND,
          BIT_OR,
          BIT_XOR,
          SHIFT_RIGHT,
          SHIFT_RIGHT_LOGICAL,
          NOT,
          ARRAY_LENGTH,
          CHAR_CODE,
          CHAR_OF_CODE,
          STRING_LENGTH,
          STRING_GET,
          STRING_CONCAT,
          STRING_MAKE,
          STRING_SUB,
          STRING_OF_INT,
          FLOAT_ADD,
          FLOAT_SUBTRACT,
          FLOAT_MULTIPLY,
          FLOAT_DIVIDE,
          FLOAT_NEGATE,
          FLOAT_POWER,
          FLOAT_MODULO,
          FLOAT_ABS,
          FLOAT_SQRT,
          FLOAT_EXP,
          FLOAT_LOG,
          FLOAT_SIN,
          FLOAT_COS,
          FLOAT_ATAN,
          FLOAT_TAN,
          FLOAT_ASIN,
          FLOAT_ACOS,
          FLOAT_SINH,
          FLOAT_COSH,
          FLOAT_TANH,
          FLOAT_LOG10,
          FLOAT_EXPM1,
          FLOAT_LOG1P,
          FLOAT_CBRT,
          FLOAT_FMA,
          FLOAT_SCALE,
          FLOAT_ATAN2,
          FLOAT_HYPOT,
          FLOAT_FLOOR,
          FLOAT_CEIL,
          FLOAT_OF_INT,
          INT_OF_FLOAT,
          FLOAT_FORMAT,
          FLOAT_OF_STRING,
          FLOAT_WORD,
          FLOAT_OF_WORDS ->
          Action.COMPUTES;
    };
  }

  /** Whether the result may not fit in OCaml's 63 bits, although the operands do. */
  public boolean mayWrap() {
    return action() == Action.WRAPS;
  }

  /** Whether this takes two values of any one type. */
  public boolean compares() {
    return action() == Action.COMPARES || action() == Action.IDENTIFIES;
  }

  /** Whether this, one of the six comparisons, holds of operands whose difference has a sign. */
  public boolean holds(int sign) {
    return switch (this) {
      case EQUAL -> sign == 0;
      case NOT_EQUAL -> sign != 0;
      case LESS -> sign < 0;
      case LESS_EQUAL -> sign <= 0;
      case GREATER -> sign > 0;
      case GREATER_EQUAL -> sign >= 0;
      default -> throw new IllegalStateException(this + " is no comparison");
    };
  }
}
