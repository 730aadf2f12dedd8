package org.hochc.frontend.trusted.ocaml.project.dune;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What the compiler's flags change in the meaning of a stanza's files.
 *
 * @param opened the modules of {@code -open}, in order
 * @param linksAll whether {@code -linkall} is among them
 */
public record CompilerFlags(List<String> opened, boolean linksAll) {
  public static final CompilerFlags NONE = new CompilerFlags(List.of(), false);

  /** These change warnings, output files or optimisation, or only which programs are accepted. */
  private static final Set<String> HARMLESS =
      Set.of(
          """
          -absname -afl-instrument -annot -bin-annot -bin-annot-occurrences -compact -compat-32
          -custom -dtypes -fPIC -function-sections -g -keep-docs -keep-locs -no-alias-deps
          -no-app-funct -no-g -no-keep-docs -no-keep-locs -no-principal -no-strict-formats
          -no-strict-sequence -no-unbox-free-vars-of-closures -no-unbox-specialised-args
          -noautolink -nodynlink -O2 -O3 -Oclassic -opaque -principal -rectypes
          -remove-unused-arguments -S -safe-string -short-paths -strict-formats -strict-sequence
          -thread -unbox-closures -verbose"""
              .split("\\s+"));

  private static final Set<String> HARMLESS_WITH_ARGUMENT =
      Set.of(
          """
          -alert -cc -cclib -ccopt -color -dllib -dllpath -error-style -inline -inline-max-depth
          -inline-max-unroll -rounds -runtime-variant -unbox-closures-factor -w -warn-error"""
              .split("\\s+"));

  /**
   * The flags of a stanza. They must mean the same in each profile, and for both compilers.
   *
   * @param environments the {@code env} stanzas that apply, the outermost first
   */
  static CompilerFlags of(Sexp stanza, List<Sexp> environments, List<String> profiles) {
    List<CompilerFlags> all = new ArrayList<>();
    for (String profile : profiles) {
      List<Sexp> layers =
          Stream.concat(
                  environments.stream().flatMap(env -> settings(env, profile).stream()),
                  Stream.of(stanza))
              .toList();
      for (String compiler : List.of("ocamlc_flags", "ocamlopt_flags")) {
        CompilerFlags compiling = read(layers, stanza, "flags", compiler);
        CompilerFlags linking = read(layers, stanza, "link_flags", "library_flags");
        all.add(
            new CompilerFlags(
                compiling.opened(),
                compiling.linksAll() || linking.linksAll() || isRewriter(stanza)));
      }
    }
    if (all.stream().distinct().count() > 1) {
      throw stanza.unsupported("An -open or -linkall that depends on the profile or the compiler");
    }
    return all.get(0);
  }

  /** Dune gives {@code -linkall} to a library of any kind but the normal one. */
  private static boolean isRewriter(Sexp stanza) {
    return stanza.fields("kind").anyMatch(kind -> !kind.argument(0).isAtom("normal"));
  }

  /** The compiler takes flags from the variable OCAMLPARAM too. */
  private static Optional<Sexp> settings(Sexp env, String profile) {
    Optional<Sexp> settings = env.field(profile, "_");
    if (settings.stream().flatMap(Sexp::all).anyMatch(word -> word.text().equals("OCAMLPARAM"))) {
      throw env.unsupported("The variable OCAMLPARAM");
    }
    return settings;
  }

  /** In each layer, {@code :standard} is what the layers before it give. */
  private static List<String> words(String name, List<Sexp> layers) {
    List<String> words = List.of();
    for (Sexp field : layers.stream().flatMap(layer -> layer.fields(name)).toList()) {
      words = new OrderedSet(words, flag -> List.of(flag.word())).of(field.arguments());
    }
    return words;
  }

  private static CompilerFlags read(List<Sexp> layers, Sexp stanza, String... fields) {
    Iterator<String> words =
        Stream.of(fields).flatMap(field -> words(field, layers).stream()).iterator();
    List<String> opened = new ArrayList<>();
    boolean linksAll = false;
    while (words.hasNext()) {
      String flag = words.next();
      if (flag.equals("-open") && words.hasNext()) {
        opened.add(words.next());
      } else if (flag.equals("-linkall")) {
        linksAll = true;
      } else if (HARMLESS_WITH_ARGUMENT.contains(flag.split("=", -1)[0])) {
        if (!flag.contains("=") && words.hasNext()) {
          words.next();
        }
      } else if (!HARMLESS.contains(flag)) {
        throw stanza.unsupported("The flag " + flag);
      }
    }
    return new CompilerFlags(List.copyOf(opened), linksAll);
  }
}
