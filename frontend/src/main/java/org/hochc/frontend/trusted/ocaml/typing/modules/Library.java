package org.hochc.frontend.trusted.ocaml.typing.modules;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ocaml.syntax.Faults;
import org.hochc.frontend.trusted.ocaml.syntax.Gap;
import org.hochc.frontend.trusted.ocaml.syntax.Item;
import org.hochc.frontend.trusted.ocaml.syntax.Name;
import org.hochc.frontend.trusted.ocaml.syntax.TypeDefinition;
import org.hochc.frontend.trusted.ocaml.typing.expressions.Context;
import org.hochc.frontend.trusted.ocaml.typing.expressions.Definitions;
import org.hochc.frontend.trusted.ocaml.typing.expressions.ExpressionChecker;
import org.hochc.frontend.trusted.ocaml.typing.expressions.Helpers;
import org.hochc.frontend.trusted.ocaml.typing.scope.Environment;
import org.hochc.frontend.trusted.ocaml.typing.scope.Meaning;
import org.hochc.frontend.trusted.ocaml.typing.scope.MlModule;
import org.hochc.frontend.trusted.ocaml.typing.scope.Namespace;
import org.hochc.frontend.trusted.ocaml.typing.scope.Site;
import org.hochc.frontend.trusted.ocaml.typing.scope.TypeDefinitions;
import org.hochc.frontend.trusted.ocaml.typing.scope.Units;
import org.hochc.frontend.trusted.ocaml.typing.tree.Binder;
import org.hochc.frontend.trusted.ocaml.typing.tree.Group;
import org.hochc.frontend.trusted.ocaml.typing.types.Builtins;
import org.hochc.frontend.trusted.ocaml.typing.types.LibraryTypes;
import org.hochc.frontend.trusted.ocaml.typing.types.MlType;
import org.hochc.frontend.trusted.ocaml.typing.types.TypeConstructor;
import org.hochc.frontend.trusted.ocaml.typing.types.Unifier;
import org.jspecify.annotations.Nullable;

/**
 * The standard library, from the OCaml files among the resources. A file is read when its module is
 * first named, and is only split at its phrases, which start in the first column; a value is parsed
 * and checked when it is first used. A definition sees all the names of its file, later ones too,
 * the internal modules, and the insides of the types that are marked {@code [@@abstract]}.
 *
 * <p>The phrase {@code module B} in a.ml says that a.b.ml holds that module. The body of a functor
 * is an ordinary structure, which is checked at each application.
 */
public final class Library implements Helpers {
  public static final List<String> MODULES =
      PreludePhrase.wordsOf(
          "Arg Array ArrayLabels Atomic Bool Buffer Bytes BytesLabels Char Complex Digest Either"
              + " Filename Float Format Fun Gc Hashtbl In_channel Int Int32 Int64 Lazy Lexing List ListLabels"
              + " Map MoreLabels Nativeint Option Out_channel Printexc Printf Queue Random Result Scanf Seq Set Stack"
              + " StdLabels Str Stream String StringLabels Sys Uchar Unit Unix Weak");

  private static final List<String> INTERNAL_MODULES =
      PreludePhrase.wordsOf(
          "Internal InternalFloat InternalIo InternalPrint InternalRegexp InternalScan InternalSort InternalTable InternalWord");

  private static final List<String> OTHER_MODULES =
      PreludePhrase.wordsOf(
          "Bigarray Callback CamlinternalFormat CamlinternalFormatBasics"
              + " CamlinternalLazy CamlinternalMod CamlinternalOO Condition Domain Dynarray Dynlink Ephemeron Genlex"
              + " Mutex Parsing Semaphore Thread Topdirs Type UnixLabels");

  /** What no type could make safe, so that a program which needs it is refused. */
  private static final List<String> OUTSIDE_MODULES =
      PreludePhrase.wordsOf("Effect Marshal Obj Oo");

  private static final String ABSTRACT = "[@@abstract]";

  /** Starts the comment that lists the names which OCaml's module has and ours lacks. */
  private static final String MISSING = "(* Not supported:";

  /** The same for the constructors and the fields of the types that it lacks. */
  private static final String MISSING_CONSTRUCTORS = "(* Not supported, constructors:";

  private static final String MISSING_FIELDS = "(* Not supported, fields:";

  /** Starts the comment that lists the functions of which OCaml makes a new closure at each use. */
  private static final String EXTERNAL = "(* External in OCaml:";

  private final Set<String> externals = new HashSet<>();
  private final Map<String, Namespace> loaded = new HashMap<>();
  private final Namespace modules = new Namespace();
  private final Namespace internal = new Namespace();
  private final Structures structures = new Structures(this);

  public Library() {
    Meaning<MlModule> known = name -> module(name.last());

    for (String name : MODULES) {
      modules.modules.put(name, known);
      modules.modules.put("Stdlib__" + name, use -> module(name));
    }
    for (String name : OUTSIDE_MODULES) {
      modules.modules.put(
          name,
          use -> {
            throw Faults.unsupported(use.span(), "The module " + use);
          });
    }
    for (String name : OTHER_MODULES) {
      modules.modules.put(name, Library::refuseModule);
    }
    modules.modules.put("Stdlib", known);
    modules.modules.put("CamlinternalAtomic", name -> module("Atomic"));
    modules.modules.put("Pervasives", name -> module("Stdlib"));
    for (String name : INTERNAL_MODULES) {
      internal.modules.put(name, known);
    }
  }

  /** The environment in which a program starts. */
  public Environment environment(Units units) {
    return new Environment(List.of(module("Stdlib")), units);
  }

  @Override
  public Binder internal(String name, Span use) {
    int dot = name.indexOf('.');
    String last = name.substring(dot + 1);
    Namespace module = module(dot < 0 ? "Internal" : name.substring(0, dot));
    return Objects.requireNonNull(module.values.get(last)).resolve(Name.of(last, use));
  }

  private static Namespace refuseModule(Name name) {
    throw new Gap(name.span(), "The module " + name);
  }

  private Namespace module(String name) {
    Namespace module = loaded.get(name);
    if (module == null) {
      module = new Namespace();
      loaded.put(name, module);
      if (name.equals("Stdlib")) {
        module.include(modules);
        for (TypeConstructor type : Builtins.TYPES) {
          module.addType(type.qualifiedName(), type);
        }
        Builtins.EXCEPTIONS.forEach(module::addConstructor);
        for (TypeConstructor type : LibraryTypes.ALL) {
          export(type.qualifiedName(), type, module);
        }
        module.types.put("lazy_t", typeOf("Lazy"));
        module.types.put("floatarray", typeOf("Float.Array"));
      }
      String path = name.equals("Stdlib") ? "" : name + ".";
      for (PreludePhrase phrase : PreludePhrase.of(name)) {
        declare(phrase, path, module);
      }
    }
    return module;
  }

  private Meaning<TypeConstructor> typeOf(String module) {
    return use -> Objects.requireNonNull(module(module).types.get("t")).resolve(use);
  }

  private void declare(PreludePhrase phrase, String path, Namespace module) {
    String text = phrase.text();
    if (text.startsWith(MISSING)) {
      phrase.words().forEach(name -> lack(name, path, module));
    } else if (text.startsWith(MISSING_CONSTRUCTORS)) {
      phrase.words().forEach(name -> module.addException(name, missing(path)));
    } else if (text.startsWith(MISSING_FIELDS)) {
      phrase.words().forEach(name -> module.addField(name, missing(path)));
    } else if (text.startsWith(EXTERNAL)) {
      phrase.words().forEach(name -> externals.add(path + name));
    } else if (text.startsWith("type ") || text.startsWith("exception ")) {
      Item item = phrase.item();
      TypeDefinitions definitions = new TypeDefinitions(inside(module), site(path));
      if (item instanceof Item.Types types) {
        definitions
            .define(types)
            .types
            .forEach(
                (name, meaning) -> {
                  TypeConstructor type = meaning.resolve(Name.of(name, phrase.span()));

                  module.introduced.add(type);
                  if (text.contains(ABSTRACT)) {
                    hide(type, types.definitions().get(0));
                  }
                  export(name, type, module);
                });
      } else {
        module.addConstructor(definitions.exception(((Item.NewException) item).constructor()));
      }
    } else if (text.startsWith("include ")) {
      module.include(module(phrase.words().get(1)));
    } else if (text.startsWith("module type ")) {
      module.signatures.put(
          phrase.words().get(2), onFirstUse(phrase, path, module, names -> names.signatures));
    } else if (text.startsWith("module ") && text.contains("(")) {
      module.modules.put(
          phrase.words().get(1), onFirstUse(phrase, path, module, names -> names.modules));
    } else if (text.startsWith("module ")) {
      List<String> words = phrase.words();
      String file = words.size() == 2 ? path + words.get(1) : words.get(3);
      module.modules.put(words.get(1), name -> module(file));
    } else if (!text.startsWith("(*")) {
      module.values.put(phrase.valueName(), once(use -> value(phrase, path, module)));
    }
  }

  /** An abstract type is covariant where it is declared so, whatever it is made of here. */
  private static void hide(TypeConstructor type, TypeDefinition definition) {
    type.hide();
    for (int i = 0; i < definition.parameters().size(); i++) {
      if (definition.parameters().get(i).covariant()) {
        type.grantCovariance(i);
      }
    }
  }

  /** A name in capitals is a module or a signature, and a type is written {@code type:name}. */
  private static void lack(String name, String path, Namespace module) {
    if (name.startsWith("type:")) {
      module.types.put(name.substring("type:".length()), missing(path));
    } else if (Character.isUpperCase(name.charAt(0))) {
      module.modules.put(name, Library::refuseModule);
      module.signatures.put(name, missing(path));
    } else {
      module.values.put(name, missing(path));
    }
  }

  private static <T> Meaning<T> missing(String path) {
    return use -> {
      throw new Gap(use.span(), "The library's " + path + Name.written(use.last()));
    };
  }

  /** Another name for a variant brings its constructors, as in {@code Option.Some}. */
  private void export(String name, TypeConstructor type, Namespace module) {
    module.types.put(name, Meaning.of(type));
    if (type.generic().expanded() instanceof MlType.Applied head) {
      Namespace insides = new Namespace();
      insides.addType(name, head.constructor());
      insides.types.clear();
      (head.constructor().isHidden() ? internal : module).include(insides);
    }
  }

  private Environment inside(Namespace module) {
    return new Environment(List.of(module("Stdlib"), internal, module));
  }

  private static Site site(String path) {
    return Site.top(path, new Unifier(), Site.Trait.LIBRARY);
  }

  private Binder value(PreludePhrase phrase, String path, Namespace module) {
    Context context = structures.context(inside(module), site(path));
    Item item = phrase.item();
    Group group =
        item instanceof Item.External external
            ? Definitions.external(context, path, external, external.symbol())
            : new Definitions(new ExpressionChecker(context), path)
                .define((Item.Values) item, Optional.empty())
                .get(0);
    Binder binder = group.binders().get(0);
    binder.defineGlobally(group);
    binder.markAsStandard();
    if (!externals.contains(path + binder.name())) {
      binder.share();
    }
    return binder;
  }

  /** The one functor or signature that a phrase defines. */
  private <T> Meaning<T> onFirstUse(
      PreludePhrase phrase,
      String path,
      Namespace module,
      Function<Namespace, Map<String, Meaning<T>>> table) {
    return once(
        use ->
            table
                .apply(structures.phrase(phrase.item(), inside(module), site(path)))
                .values()
                .iterator()
                .next()
                .resolve(use));
  }

  private static <T> Meaning<T> once(Meaning<T> meaning) {
    return new Meaning<>() {
      private @Nullable T value;

      @Override
      public T resolve(Name use) {
        if (value == null) {
          value = meaning.resolve(use);
        }
        return value;
      }
    };
  }
}
