package org.hochc.frontend.search.randomtest;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.hochc.frontend.trusted.equations.Form;
import org.hochc.frontend.trusted.equations.Head;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeContents;
import org.hochc.frontend.trusted.ir.Variant;

/** Evaluates forms at random values of their unknowns, which are the same in every run of hochc. */
public final class Tester implements FormEvaluator.Unknowns {
  /** Told of each call that is evaluated. */
  public interface Observer {
    void called(Head.Call call, List<Sample> arguments, Sample result);
  }

  private static final int DEPTH = 200;

  private final Random random = new Random(1);
  private final Observer observer;
  private final Map<Form, Sample> chosen = new HashMap<>();

  private final Map<Type, List<Sample>> drawn = new HashMap<>();
  private int scale;
  private FormEvaluator evaluator = new FormEvaluator(this);
  private long work;

  public Tester(Observer observer) {
    this.observer = observer;
  }

  /** Whether a truth value was never false in some trials, and was true in nearly all. */
  public boolean seemsTrue(Form claim, int trials) {
    int passed = 0;
    for (int i = 0; i < trials; i++) {
      Optional<Sample> value = trial(claim);
      if (value.isPresent() && !value.get().isTrue()) {
        return false;
      }
      passed += value.isPresent() ? 1 : 0;
    }
    return passed >= trials - trials / 30;
  }

  /** The value of a form at new values of its unknowns, unless the evaluation gets stuck. */
  public Optional<Sample> trial(Form form) {
    chosen.clear();
    drawn.clear();

    scale = 1 + random.nextInt(8);
    evaluator = new FormEvaluator(this);
    Optional<Sample> value = evaluator.valueOf(form);
    work += evaluator.steps();
    return value;
  }

  /** The steps that all trials so far have taken. */
  public long work() {
    return work;
  }

  /**
   * A value for an unknown, which is now and then that of another, so that equalities get tried.
   */
  private Sample draw(Type type) {
    List<Sample> earlier = drawn.computeIfAbsent(type, key -> new ArrayList<>());
    Sample value =
        !earlier.isEmpty() && random.nextInt(4) == 0
            ? earlier.get(random.nextInt(earlier.size()))
            : any(type, scale);
    earlier.add(value);
    return value;
  }

  private Sample any(Type type, int room) {
    evaluator.step();
    if (room < -DEPTH) {
      throw new FormEvaluator.Stuck();
    }
    return switch (type.kind()) {
      case BASE ->
          switch ((Type.Base) type) {
            case INT -> Sample.of(random.nextInt(2 * scale + 1) - scale / 2);
            case BOOL -> Sample.of(random.nextBoolean());
            case CHAR -> Sample.of('a' + random.nextInt(3));
            case STRING ->
                new Sample(
                    0, Stream.generate(() -> any(Type.CHAR, 0)).limit(random.nextInt(3)).toList());
            case UNIT, FLOAT -> Sample.of(0);
          };
      case TUPLE -> new Sample(0, all(((Type.Tuple) type).components(), room));
      case ARROW, CELL -> Sample.of(0);
      case ARRAY -> new Sample(0, Collections.nCopies(random.nextInt(scale + 1), Sample.of(0)));
      case VARIANT -> anyOf((Variant) type, room);
    };
  }

  private Sample anyOf(Variant type, int room) {
    boolean grow = room > 0 && random.nextInt(6) > 0;
    List<Variant.Constructor> fitting =
        type.constructors().stream()
            .filter(
                c ->
                    c.fields().stream().anyMatch(f -> TypeContents.mentions(f, type::equals))
                        == grow)
            .toList();
    List<Variant.Constructor> pool = fitting.isEmpty() ? type.constructors() : fitting;
    if (pool.isEmpty()) {
      throw new FormEvaluator.Stuck();
    }
    Variant.Constructor constructor = pool.get(random.nextInt(pool.size()));
    long branches = constructor.fields().stream().filter(Variant.class::isInstance).count();
    return new Sample(
        constructor.index(),
        all(constructor.fields(), branches > 1 && room > 0 ? room / 2 : room - 1));
  }

  private List<Sample> all(List<Type> types, int room) {
    return types.stream().map(type -> any(type, room)).toList();
  }

  @Override
  public Sample unknown(Form form, boolean impure) {
    // What an impure step gives inside a function is new at each call.
    return impure ? any(form.type(), scale) : chosen.computeIfAbsent(form, f -> draw(f.type()));
  }

  @Override
  public Sample arbitrary(Type type) {
    return any(type, 0);
  }

  @Override
  public void called(Head.Call call, List<Sample> arguments, Sample result) {
    observer.called(call, arguments, result);
  }
}
