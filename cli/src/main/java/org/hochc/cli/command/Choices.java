package org.hochc.cli.command;

import java.util.Arrays;
import java.util.Iterator;
import org.hochc.api.Language;
import org.hochc.api.Stage;
import org.hochc.cli.report.Format;
import org.hochc.cli.report.Words;
import org.hochc.core.portfolio.Strategy;
import org.hochc.core.portfolio.Technique;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** The values of an option that takes one of a few words: it reads them, and lists them. */
abstract class Choices<E extends Enum<E>> implements ITypeConverter<E>, Iterable<String> {
  private final Class<E> type;

  Choices(Class<E> type) {
    this.type = type;
  }

  @Override
  public E convert(String word) {
    E[] constants = type.getEnumConstants();
    return Words.constant(word, constants)
        .orElseThrow(
            () ->
                new TypeConversionException("'" + word + "' is not one of " + Words.of(constants)));
  }

  @Override
  public Iterator<String> iterator() {
    return Arrays.stream(type.getEnumConstants()).map(Words::of).iterator();
  }

  static final class Formats extends Choices<Format> {
    Formats() {
      super(Format.class);
    }
  }

  static final class Languages extends Choices<Language> {
    Languages() {
      super(Language.class);
    }
  }

  static final class Stages extends Choices<Stage> {
    Stages() {
      super(Stage.class);
    }
  }

  static final class Strategies extends Choices<Strategy> {
    Strategies() {
      super(Strategy.class);
    }
  }

  static final class Techniques extends Choices<Technique> {
    Techniques() {
      super(Technique.class);
    }
  }
}
