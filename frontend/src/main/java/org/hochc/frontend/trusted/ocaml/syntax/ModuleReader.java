package org.hochc.frontend.trusted.ocaml.syntax;

import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;
import org.hochc.core.trusted.source.Span;
import org.jspecify.annotations.Nullable;

/** Turns the parse trees of modules and signatures into syntax trees. */
final class ModuleReader {
  private static final String RECURSIVE = "A recursive module";

  private final Leaves leaves;
  private final TypeDefinitionReader types;

  ModuleReader(Leaves leaves) {
    this.leaves = leaves;
    this.types = new TypeDefinitionReader(leaves);
  }

  Item binding(OCamlParser.ModuleBindingContext binding, boolean recursive) {
    Span span = leaves.span(binding);
    ModuleExpression module =
        abstracted(
            binding.functorParameter(),
            sealed(module(binding.module()), binding.signature(), span),
            span);
    return new Item.NewModule(
        binding.name.getText(),
        recursive
            ? new ModuleExpression.Refused(new Unsupported(RECURSIVE, Inertness.of(module), span))
            : module);
  }

  ModuleExpression module(OCamlParser.ModuleContext module) {
    Span span = leaves.span(module);
    leaves.enter(1, span);
    return leaves.leave(
        1,
        module.FUNCTOR() != null
            ? abstracted(module.functorParameter(), module(module.module()), span)
            : applied(head(module), module.arguments));
  }

  private ModuleExpression head(OCamlParser.ModuleContext module) {
    if (module.upperName() != null) {
      return new ModuleExpression.Reference(leaves.name(module.upperName()));
    }
    if (module.STRUCT() != null) {
      return new ModuleExpression.Structure(
          new ItemReader(leaves).structure(module.structure()),
          leaves.span(module.STRUCT()).to(leaves.span(module.END())));
    }
    return module.EXTENSION() != null
        ? new ModuleExpression.Refused(
            new Unsupported(Unsupported.EXTENSION, false, leaves.span(module.EXTENSION())))
        : bracketed(module.bracketedModule(0));
  }

  ModuleExpression applied(
      ModuleExpression functor, List<OCamlParser.BracketedModuleContext> arguments) {
    Limit.NESTING.check(arguments.size(), functor.span());
    ModuleExpression result = functor;
    for (OCamlParser.BracketedModuleContext argument : arguments) {
      result =
          new ModuleExpression.Apply(
              result, bracketed(argument), functor.span().to(leaves.span(argument)));
    }
    return result;
  }

  private ModuleExpression bracketed(OCamlParser.BracketedModuleContext module) {
    Span span = leaves.span(module);
    if (module.VAL() != null) {
      return new ModuleExpression.Refused(
          new Unsupported(
              Unsupported.PACKAGE,
              Inertness.of(new ExpressionReader(leaves).expression(module.expression())),
              span));
    }
    return module.module() == null
        ? new ModuleExpression.Structure(List.of(), span)
        : sealed(module(module.module()), module.signature(0), span);
  }

  private ModuleExpression sealed(
      ModuleExpression module, OCamlParser.@Nullable SignatureContext signature, Span span) {
    return signature == null
        ? module
        : new ModuleExpression.Sealed(module, signature(signature), span);
  }

  private ModuleExpression abstracted(
      List<OCamlParser.FunctorParameterContext> parameters, ModuleExpression body, Span span) {
    Limit.NESTING.check(parameters.size(), span);
    ModuleExpression result = body;
    for (int i = parameters.size() - 1; i >= 0; i--) {
      result = new ModuleExpression.Abstraction(parameter(parameters.get(i)), result, span);
    }
    return result;
  }

  private Signature abstracted(
      List<OCamlParser.FunctorParameterContext> parameters, OCamlParser.SignatureContext body) {
    Limit.NESTING.check(parameters.size(), leaves.span(body));
    Signature result = signature(body);
    for (int i = parameters.size() - 1; i >= 0; i--) {
      result = new Signature.Abstraction(parameter(parameters.get(i)), result);
    }
    return result;
  }

  private ModuleExpression.Parameter parameter(OCamlParser.FunctorParameterContext parameter) {
    return parameter.name == null
        ? new ModuleExpression.Parameter(
            "", new Signature.Declarations(List.of()), leaves.span(parameter))
        : new ModuleExpression.Parameter(
            parameter.name.getText(), signature(parameter.signature()), leaves.span(parameter));
  }

  /** The right side of {@code module type Name = ...}. */
  Signature defined(OCamlParser.SignatureDefinitionContext definition) {
    return definition.signature() == null
        ? refused("An abstract module type", leaves.span(definition))
        : signature(definition.signature());
  }

  private Signature signature(OCamlParser.SignatureContext signature) {
    int levels = 1 + signature.equation().size();
    leaves.enter(levels, leaves.span(signature));
    if (signature.FUNCTOR() != null) {
      return leaves.leave(levels, abstracted(signature.functorParameter(), signature.result));
    }
    Signature left = simple(signature.simpleSignature());
    for (OCamlParser.EquationContext equation : signature.equation()) {
      left = constrained(left, equation);
    }
    return leaves.leave(
        levels,
        signature.result == null
            ? left
            : new Signature.Abstraction(
                new ModuleExpression.Parameter("_", left, leaves.span(signature)),
                signature(signature.result)));
  }

  private Signature simple(OCamlParser.SimpleSignatureContext signature) {
    Span span = leaves.span(signature);
    return switch (signature.start.getType()) {
      case OCamlLexer.SIG -> declarations(signature.declarations());
      case OCamlLexer.LPAREN -> signature(signature.signature());
      case OCamlLexer.MODULE -> new Signature.TypeOf(module(signature.module()));
      case OCamlLexer.EXTENSION -> refused(Unsupported.EXTENSION, span);
      default ->
          signature.DOT() != null
              ? refused("Naming a signature inside the result of a functor", span)
              : new Signature.Reference(
                  new Name(leaves.modules(signature.QUALIFIER()), signature.name.getText(), span));
    };
  }

  private Signature constrained(Signature signature, OCamlParser.EquationContext equation) {
    boolean removed = equation.ASSIGN() != null;
    if (equation.lowerName() != null) {
      return new Signature.WithType(
          signature, leaves.name(equation.lowerName()), types.equation(equation), removed);
    }
    return equation.module() != null
        ? new Signature.WithModule(
            signature, leaves.name(equation.upperName()), module(equation.module()), removed)
        : refused("`with module type`", leaves.span(equation));
  }

  private static Signature refused(String construct, Span span) {
    return new Signature.Refused(Unsupported.inert(construct, span));
  }

  Signature declarations(OCamlParser.DeclarationsContext declarations) {
    List<Declaration> read = new ArrayList<>();
    for (OCamlParser.DeclarationContext declaration : declarations.declaration()) {
      read.addAll(declaration(declaration));
    }
    return new Signature.Declarations(read);
  }

  private List<Declaration> declaration(OCamlParser.DeclarationContext declaration) {
    Span span = leaves.span(declaration);
    if (declaration instanceof OCamlParser.ValueDeclarationContext value) {
      return List.of(
          new Declaration.Val(
              leaves.valueName(value.valueName()),
              new TypeReader(leaves).type(value.type()),
              value.EXTERNAL() != null,
              span));
    }
    if (declaration instanceof OCamlParser.TypeDeclarationContext type) {
      return types(type.typeDefinitions());
    }
    if (declaration instanceof OCamlParser.ExceptionDeclarationContext exception) {
      return List.of(
          new Declaration.NewException(types.constructor(exception.constructorDeclaration())));
    }
    if (declaration instanceof OCamlParser.ModuleDeclarationContext modules) {
      return modules.declaredModule().stream()
          .map(module -> declared(module, modules.REC() != null))
          .toList();
    }
    if (declaration instanceof OCamlParser.SignatureDeclarationContext signature) {
      return List.of(
          new Declaration.NewSignature(
              signature.signatureDefinition().name.getText(),
              defined(signature.signatureDefinition())));
    }
    if (declaration instanceof OCamlParser.OpenDeclarationContext open) {
      return List.of(new Declaration.Open(module(open.module())));
    }
    if (declaration instanceof OCamlParser.IncludeDeclarationContext include) {
      return List.of(new Declaration.Include(signature(include.signature()), span));
    }
    if (declaration instanceof OCamlParser.ClaimDeclarationContext claim) {
      if (!describesOneModule(claim.getParent())) {
        throw Faults.unsupported(
            span, "A specification in a module type, in a functor's signature or under `with`");
      }
      return List.of(
          new Declaration.Claim(
              ClaimReader.read(false, Literals.contents(leaves.span(claim.STRING())), span)));
    }
    if (declaration instanceof OCamlParser.ClassDeclarationContext classes) {
      return List.of(new Declaration.Types(types.classes(classes.classDefinitions()), true));
    }
    throw new AssertionError(declaration);
  }

  /** Whether a part of a signature leads straight up to an interface file or to a module. */
  private static boolean describesOneModule(ParserRuleContext part) {
    if (part instanceof OCamlParser.InterfaceFileContext
        || part instanceof OCamlParser.ModuleBindingContext
        || part instanceof OCamlParser.BracketedModuleContext) {
      return true;
    }
    boolean plain =
        part instanceof OCamlParser.DeclarationsContext
            || part instanceof OCamlParser.SimpleSignatureContext
            || (part instanceof OCamlParser.SignatureContext && part.getChildCount() == 1)
            || (part instanceof OCamlParser.DeclaredModuleContext module
                && module.functorParameter().isEmpty())
            || (part instanceof OCamlParser.ModuleDeclarationContext modules
                && modules.REC() == null);
    return plain && describesOneModule(part.getParent());
  }

  private List<Declaration> types(OCamlParser.TypeDefinitionsContext group) {
    List<TypeDefinition.Constructor> added = types.extensions(group);
    return added.isEmpty()
        ? List.of(
            new Declaration.Types(
                types.definitions(group), group.typeDefinition(0).ASSIGN() == null))
        : added.stream().<Declaration>map(Declaration.NewException::new).toList();
  }

  private Declaration declared(OCamlParser.DeclaredModuleContext module, boolean recursive) {
    String name = module.name.getText();
    Span span = leaves.span(module);
    return module.module() != null
        ? new Declaration.SameModule(name, module(module.module()), module.ASSIGN() == null)
        : new Declaration.NewModule(
            name,
            recursive
                ? refused(RECURSIVE, span)
                : abstracted(module.functorParameter(), module.signature()),
            span);
  }
}
