package org.hochc.frontend.typing.modules;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.hochc.core.source.Source;
import org.hochc.core.source.Span;
import org.hochc.frontend.syntax.Faults;
import org.hochc.frontend.syntax.Item;
import org.hochc.frontend.syntax.Name;
import org.hochc.frontend.syntax.Syntax;
import org.hochc.frontend.typing.expressions.Checker;
import org.hochc.frontend.typing.expressions.Context;
import org.hochc.frontend.typing.expressions.Definitions;
import org.hochc.frontend.typing.expressions.Helpers;
import org.hochc.frontend.typing.scope.Environment;
import org.hochc.frontend.typing.scope.Namespace;
import org.hochc.frontend.typing.scope.TypeDefinitions;
import org.hochc.frontend.typing.tree.Binder;
import org.hochc.frontend.typing.tree.Group;
import org.hochc.frontend.typing.types.Builtins;
import org.hochc.frontend.typing.types.DataConstructor;
import org.hochc.frontend.typing.types.MlType;
import org.hochc.frontend.typing.types.TypeConstructor;
import org.hochc.frontend.typing.types.Unifier;
import org.jspecify.annotations.Nullable;

/**
 * The standard library, from the OCaml files among the resources. A file is only split at its
 * definitions, which start in the first column; each is parsed and checked when it is first used. A
 * definition sees all the names of its file, later ones too, and the module {@code Internal}.
 */
public final class Library implements Helpers {
  public static final List<String> MODULES =
      List.of(
          "Array", "Bool", "Buffer", "Char", "Either", "Float", "Format", "Fun", "Hashtbl", "Int",
          "List", "Option", "Printf", "Queue", "Random", "Result", "Stack", "String");

  private static final String OTHER_MODULES =
      "Arg ArrayLabels Atomic Bigarray Bytes BytesLabels Callback Complex Digest Domain Effect"
          + " Ephemeron Filename Gc Genlex In_channel Int32 Int64 Lazy Lexing ListLabels Map"
          + " Marshal MoreLabels Nativeint Obj Oo Out_channel Parsing Printexc Scanf Seq Set"
          + " StdLabels Str Stream StringLabels Sys Thread Uchar Unit Unix Weak";

  /** Starts the comment that lists the names which OCaml's module has and ours lacks. */
  private static final String MISSING = "(* Not supported:";

  private final Map<String, Namespace> loaded = new HashMap<>();
  private final Namespace modules = new Namespace();
  private final Namespace internalModules = new Namespace();

  public Library() {
    Function<Name, Namespace> known = name -> module(name.last());

    for (String name : MODULES) {
      modules.modules.put(name, known);
    }
    for (String name : OTHER_MODULES.split(" ", -1)) {
      modules.modules.put(name, Library::refuseModule);
    }
    modules.modules.put("Stdlib", known);
    modules.modules.put("Pervasives", name -> module("Stdlib"));
    internalModules.modules.put("Internal", known);
  }

  /** The environment in which a program starts. */
  public Environment environment() {
    return new Environment(List.of(module("Stdlib")));
  }

  @Override
  public Binder internal(String name, Span use) {
    return Objects.requireNonNull(module("Internal").values.get(name)).resolve(Name.of(name, use));
  }

  private static Namespace refuseModule(Name name) {
    throw Faults.unsupported(name.span(), "The module " + name);
  }

  private Namespace module(String name) {
    Namespace module = loaded.get(name);
    if (module == null) {
      module = new Namespace();
      loaded.put(name, module);
      if (name.equals("Stdlib")) {
        module.include(modules);
        Builtins.declareIn(module);
      }
      index(read(name), name.equals("Stdlib") ? "" : name + ".", module);
    }
    return module;
  }

  private static Source read(String module) {
    String file = module.toLowerCase(Locale.ROOT) + ".ml";
    try (InputStream stream =
        Objects.requireNonNull(
            Library.class.getResourceAsStream("/org/hochc/frontend/prelude/" + file))) {
      return new Source(file, new String(stream.readAllBytes(), StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void index(Source source, String path, Namespace module) {
    String text = source.text();
    for (int start = 0; start < text.length(); ) {
      int end = start;
      do {
        int newline = text.indexOf('\n', end);
        end = newline < 0 ? text.length() : newline + 1;
      } while (end < text.length() && Character.isWhitespace(text.charAt(end)));
      declare(new Span(source, start, end), path, module);
      start = end;
    }
  }

  private void declare(Span phrase, String path, Namespace module) {
    String text = phrase.text();
    if (text.startsWith(MISSING)) {
      Namespace.Value missing =
          use -> {
            throw Faults.unsupported(
                use.span(), "The library's " + path + Name.written(use.last()));
          };
      for (String name :
          text.substring(MISSING.length(), text.lastIndexOf("*)"))
              .replace('\n', ' ')
              .split(" ", -1)) {
        if (!name.isEmpty() && Character.isUpperCase(name.charAt(0))) {
          module.modules.put(name, Library::refuseModule);
        } else if (!name.isEmpty()) {
          module.values.put(name, missing);
        }
      }
    } else if (text.startsWith("type ") || text.startsWith("exception ")) {
      Item item = Syntax.parse(phrase).get(0);
      TypeDefinitions definitions = new TypeDefinitions(inside(module), path);
      if (item instanceof Item.Types types) {
        module.include(definitions.define(types));
        export(Objects.requireNonNull(module.types.get("t")), module);
      } else {
        module.addConstructor(definitions.exception(((Item.NewException) item).constructor()));
      }
    } else if (!text.startsWith("(*")) {
      String[] words = text.split(" ", 5);
      int first = words[1].equals("rec") ? 2 : 1;
      module.values.put(
          words[first].equals("(") ? words[first + 1] : words[first],
          new Definition(phrase, path, module));
    }
  }

  /**
   * A record stands in for a type that is abstract in OCaml, so no entry may take one. Another name
   * for a variant brings its constructors, as in {@code Option.Some}.
   */
  private static void export(TypeConstructor type, Namespace module) {
    if (!type.fields().isEmpty()) {
      type.hide();
    }
    if (type.generic().expanded() instanceof MlType.Applied head) {
      for (DataConstructor constructor : head.constructor().constructors()) {
        module.addConstructor(constructor);
      }
    }
  }

  private Environment inside(Namespace module) {
    return new Environment(List.of(module("Stdlib"), internalModules, module));
  }

  /** A definition of the library, which is checked when it is first used. */
  private final class Definition implements Namespace.Value {
    private final Span phrase;
    private final String path;
    private final Namespace module;
    private @Nullable Binder binder;

    Definition(Span phrase, String path, Namespace module) {
      this.phrase = phrase;
      this.path = path;
      this.module = module;
    }

    @Override
    public Binder resolve(Name use) {
      if (binder == null) {
        Context context = Context.ofPhrase(inside(module), new Unifier(), Library.this);
        Item item = Syntax.parse(phrase).get(0);
        Group group =
            item instanceof Item.External external
                ? Definitions.external(context, path, external, external.symbol())
                : new Definitions(new Checker(context), path)
                    .define((Item.Values) item, Optional.empty())
                    .get(0);
        binder = group.binders().get(0);
        binder.defineGlobally(group);
      }
      return binder;
    }
  }
}
