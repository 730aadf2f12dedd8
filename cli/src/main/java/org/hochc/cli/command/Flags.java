package org.hochc.cli.command;

import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.hochc.cli.report.Words;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.Model.UsageMessageSpec;
import picocli.CommandLine.TypeConversionException;

/**
 * Declares the options and parameters of a command, in the order in which its help lists them. Each
 * declaration returns what reads its value, once the command line is parsed. This takes the place
 * of picocli's annotations, whose reflection is a tenth of a cold check.
 *
 * <p>An option is written as in the manual: its names, then the label of its value, as in {@code -j
 * --jobs N}.
 */
final class Flags {
  /** The groups of options that the help lists after the everyday ones. */
  enum Group {
    REPORTS("Reports and evidence"),
    RESEARCH("For research on the search; the defaults prove the most");

    private final String heading;

    Group(String heading) {
      this.heading = heading;
    }
  }

  private final CommandSpec command;
  private final Map<Group, List<OptionSpec>> groups;
  private final Optional<Group> group;

  Flags(CommandSpec command) {
    this(command, new EnumMap<>(Group.class), Optional.empty());
  }

  private Flags(CommandSpec command, Map<Group, List<OptionSpec>> groups, Optional<Group> group) {
    this.command = command;
    this.groups = groups;
    this.group = group;
  }

  /** What declares the options of a group. */
  Flags in(Group chosen) {
    command
        .usageMessage()
        .sectionMap()
        .put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, this::optionList);
    return new Flags(command, groups, Optional.of(chosen));
  }

  private String optionList(Help help) {
    List<OptionSpec> everyday = new ArrayList<>(command.options());
    groups.values().forEach(everyday::removeAll);
    StringBuilder text = new StringBuilder(help.optionListExcludingGroups(everyday));
    groups.forEach(
        (each, options) ->
            text.append(help.createHeading("%n%s:%n", each.heading))
                .append(help.optionListExcludingGroups(options)));
    return text.toString();
  }

  BooleanSupplier toggle(String names, String description) {
    OptionSpec option = add(named(names, description).type(boolean.class));
    return () -> Boolean.TRUE.equals(option.getValue());
  }

  /** An option whose last value counts. */
  <T> Supplier<Optional<T>> value(String synopsis, Class<T> type, String description) {
    OptionSpec option = add(named(synopsis, description).type(type));
    return () -> Optional.ofNullable(type.cast(option.getValue()));
  }

  /** An option that may be repeated. */
  <T> Supplier<List<T>> values(String synopsis, Class<T> type, String description) {
    return list(add(named(synopsis, description).type(List.class).auxiliaryTypes(type)));
  }

  /** An option that may be repeated, and takes several words with commas between. */
  Supplier<List<String>> words(String synopsis, String description) {
    return list(add(separated(synopsis, String.class, description)));
  }

  /** An option that names a file. The name is kept as it was given, and may be {@code -}. */
  Supplier<Optional<String>> file(String synopsis, String description) {
    OptionSpec option = add(named(synopsis, description).type(File.class));
    return () -> option.originalStringValues().stream().reduce((earlier, later) -> later);
  }

  <E extends Enum<E>> Supplier<Optional<E>> choice(
      String synopsis, Class<E> type, String description) {
    return choice(synopsis, type, type.getEnumConstants(), description);
  }

  /** A choice among only some of the constants. */
  <E extends Enum<E>> Supplier<Optional<E>> choice(
      String synopsis, Class<E> type, E[] constants, String description) {
    OptionSpec option = add(oneOf(constants, named(synopsis, description).type(type)));
    return () -> Optional.ofNullable(type.cast(option.getValue()));
  }

  <E extends Enum<E>> Supplier<List<E>> choices(
      String synopsis, Class<E> type, String description) {
    return list(add(oneOf(type.getEnumConstants(), separated(synopsis, type, description))));
  }

  /** The first parameter, which must be there. */
  Supplier<String> parameter(String label, String description) {
    PositionalParamSpec parameter =
        add(label, description, positional("0", "1").type(String.class));
    return parameter::getValue;
  }

  /** All the parameters not yet declared, of which there must be at least so many. */
  Supplier<List<String>> parameters(String label, int least, String description) {
    String index = command.positionalParameters().size() + "..*";
    return list(
        add(
            label,
            description,
            positional(index, least + "..*").type(List.class).auxiliaryTypes(String.class)));
  }

  /** Adds {@code --help} and {@code --version}. */
  void help() {
    add(named("-h --help", "Show this help message and exit.").usageHelp(true));
    add(named("-V --version", "Print version information and exit.").versionHelp(true));
  }

  private static OptionSpec.Builder named(String synopsis, String description) {
    List<String> words = List.of(synopsis.split(" ", -1));
    String last = words.get(words.size() - 1);
    boolean labelled = !last.startsWith("-");
    OptionSpec.Builder option =
        OptionSpec.builder(
                words.subList(0, words.size() - (labelled ? 1 : 0)).toArray(new String[0]))
            .description(description);
    return labelled ? option.paramLabel(last) : option;
  }

  private static OptionSpec.Builder separated(String synopsis, Class<?> type, String description) {
    return named(synopsis, description).type(List.class).auxiliaryTypes(type).splitRegex(",");
  }

  private static <E extends Enum<E>> OptionSpec.Builder oneOf(
      E[] constants, OptionSpec.Builder option) {
    return option
        .completionCandidates(() -> Arrays.stream(constants).map(Words::of).iterator())
        .converters(
            word ->
                Words.constant(word, constants)
                    .orElseThrow(
                        () ->
                            new TypeConversionException(
                                "'" + word + "' is not one of " + Words.of(constants))));
  }

  private static PositionalParamSpec.Builder positional(String index, String arity) {
    return PositionalParamSpec.builder().index(index).arity(arity).required(!arity.startsWith("0"));
  }

  private OptionSpec add(OptionSpec.Builder builder) {
    OptionSpec option = builder.build();
    command.addOption(option);
    group.ifPresent(chosen -> groups.computeIfAbsent(chosen, any -> new ArrayList<>()).add(option));
    return option;
  }

  private PositionalParamSpec add(
      String label, String description, PositionalParamSpec.Builder builder) {
    PositionalParamSpec parameter = builder.paramLabel(label).description(description).build();
    command.addPositional(parameter);
    return parameter;
  }

  private static <T> Supplier<List<T>> list(ArgSpec argument) {
    return () -> Objects.requireNonNullElse(argument.<List<T>>getValue(), List.of());
  }
}
