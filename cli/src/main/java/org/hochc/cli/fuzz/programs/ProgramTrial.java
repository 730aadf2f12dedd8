package org.hochc.cli.fuzz.programs;

import java.util.function.Function;
import java.util.stream.Stream;
import org.hochc.cli.fuzz.trial.Check;
import org.hochc.cli.fuzz.trial.PropertyTrial;

/** A property on a generated program. */
public record ProgramTrial(Examination examination, Function<Examination, Check> property)
    implements PropertyTrial {
  @Override
  public Check check() {
    examination.about(examination.specimen().text());
    return property.apply(examination);
  }

  @Override
  public String text() {
    return examination.latest();
  }

  @Override
  public Stream<ProgramTrial> smaller() {
    return examination
        .specimen()
        .smaller()
        .map(other -> new ProgramTrial(new Examination(other, examination.setup()), property));
  }
}
