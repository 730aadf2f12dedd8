package org.hochc.frontend.trusted.ocaml.typing.modules;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.hochc.frontend.trusted.ocaml.syntax.Name;
import org.hochc.frontend.trusted.ocaml.typing.scope.Meaning;
import org.hochc.frontend.trusted.ocaml.typing.scope.MlModule;
import org.hochc.frontend.trusted.ocaml.typing.scope.Namespace;
import org.hochc.frontend.trusted.ocaml.typing.scope.Site;
import org.hochc.frontend.trusted.ocaml.typing.tree.Binder;
import org.hochc.frontend.trusted.ocaml.typing.types.DataConstructor;
import org.hochc.frontend.trusted.ocaml.typing.types.MlType;
import org.hochc.frontend.trusted.ocaml.typing.types.TypeConstructor;

/**
 * Reads {@code module type of M}: a copy of the names of {@code M}, with a new type for each that
 * {@code M} itself introduced, so that another module can match it with types of its own.
 */
final class ModuleTypeOf {
  private final Site site;
  private final Set<TypeConstructor> introduced;

  /** In a functor's parameter, the signature's own types have become those of the argument. */
  private final boolean ofParameter;

  private final Set<TypeConstructor> renewed = new HashSet<>();
  private final Map<TypeConstructor, TypeConstructor> copies = new HashMap<>();

  private ModuleTypeOf(Namespace module, Site site) {
    this.site = site;
    this.introduced = module.introduced;
    this.ofParameter = !module.original().equals(module);
    collect(module);
  }

  static MlModule read(MlModule module, Site site) {
    return module instanceof Namespace names
        ? new ModuleTypeOf(names, site).names(names, site.path())
        : module;
  }

  private void collect(Namespace module) {
    for (Meaning<TypeConstructor> meaning : module.types.values()) {
      if (meaning instanceof Meaning.Known<TypeConstructor> known
          && introduced.contains(known.value())
          && known.value().arity() == known.value().parameters().size()) {
        renewed.add(known.value());
      }
    }
    for (Meaning<MlModule> meaning : module.modules.values()) {
      if (meaning instanceof Meaning.Known<MlModule> known
          && known.value() instanceof Namespace inner) {
        collect(inner);
      }
    }
  }

  private Namespace names(Namespace module, String path) {
    Namespace copy = Namespace.with(names -> names.include(module));
    copy.types.replaceAll(
        (name, meaning) ->
            meaning instanceof Meaning.Known<TypeConstructor> known
                    && known.value().arity() == known.value().parameters().size()
                    && (renewed.contains(known.value()) || known.value().isTransparent())
                ? copy.copied(meaning, type(known.value(), path))
                : meaning);
    for (Meaning<TypeConstructor> meaning : List.copyOf(copy.types.values())) {
      if (meaning instanceof Meaning.Known<TypeConstructor> known
          && copies.containsValue(known.value())) {
        copy.addParts(known.value());
      }
    }
    copy.modules.replaceAll(
        (name, meaning) ->
            meaning instanceof Meaning.Known<MlModule> known
                    && known.value() instanceof Namespace inner
                ? copy.copied(meaning, names(inner, path + name + "."))
                : meaning);
    copy.values.replaceAll((name, meaning) -> changed(copy, meaning, old -> value(old, path)));
    for (String name : List.copyOf(copy.exceptions.keySet())) {
      Meaning<DataConstructor> old = copy.exceptions.get(name);
      if (old instanceof Meaning.Known<DataConstructor> known && !known.value().hasInlineRecord()) {
        Meaning<DataConstructor> exception =
            copy.copied(
                old,
                DataConstructor.exception(
                    path,
                    name,
                    known.value().arguments().stream().map(this::type).toList(),
                    false));
        copy.constructors.replace(name, old, exception);
        copy.exceptions.put(name, exception);
      }
    }
    return copy;
  }

  /** A value of the library is still checked only when it is needed. */
  private static <T> Meaning<T> changed(Namespace copy, Meaning<T> old, UnaryOperator<T> change) {
    if (old instanceof Meaning.Known<T> known) {
      return copy.copied(old, change.apply(known.value()));
    }
    return old instanceof Meaning.Refused
        ? old
        : copy.copiedLazily(old, (Name use) -> change.apply(old.resolve(use)));
  }

  private Binder value(Binder old, String path) {
    Binder binder = new Binder(path, old.name(), type(old.type()), old.span());
    binder.generalise(old.quantified());
    old.raiseTags().forEach(binder::document);
    if (old.isDeclaredExternal() || !old.symbol().isEmpty()) {
      binder.markAsExternal();
    }
    return binder;
  }

  private TypeConstructor type(TypeConstructor old, String path) {
    TypeConstructor copy = copies.get(old);
    if (copy == null) {
      copy = new TypeConstructor(path, old.name(), old.arity());
      copies.put(old, copy);
      old.constructors().stream()
          .filter(DataConstructor::hasInlineRecord)
          .forEach(each -> renewed.add(((MlType.Applied) each.arguments().get(0)).constructor()));
      copy.defineAs(old, this::type, ofParameter && renewed.contains(old));
      if (!copy.isTransparent()) {
        site.newTypes().accept(copy);
      }
    }
    return copy;
  }

  private MlType type(MlType type) {
    if (!(type.resolved() instanceof MlType.Applied applied)) {
      return type.map(this::type);
    }
    TypeConstructor head = applied.constructor();
    if (renewed.contains(head)) {
      return type(head, site.path()).of(applied.arguments().stream().map(this::type).toList());
    }
    return head.isTransparent()
        ? type(head.instance(head.abbreviation().orElseThrow(), applied.arguments()))
        : type.map(this::type);
  }
}
