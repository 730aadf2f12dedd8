// OCaml. Every phrase extends as far to the right as it can, as in OCaml's own grammar:
// LongestMatch.java settles the ambiguities in that way. What hochc does not support is read too,
// so that it can be refused by name, or set aside with the definition that holds it.
parser grammar OCamlParser;

options { tokenVocab = OCamlLexer; }

file : structure EOF;

interfaceFile : declarations EOF;

// Definitions

// A `let` here is read as an expression, and is a definition if it has no `in`.
structure : (item | sequence | ';;')*;

item
  : typeDefinitions                                                   # TypeItem
  | 'external' valueName ':' quantifier? type '=' STRING+             # ExternalItem
  | scopedItem                                                        # OtherItem
  | signatureDefinition                                               # SignatureItem
  | 'include' module                                                  # IncludeItem
  | keyword = (ASSERT_OPEN | RTYPE_OPEN) STRING ']'                   # ClaimItem
  | '#' LIDENT (literal | QUALIFIER* (LIDENT | UIDENT))?              # Directive
  | classDefinitions                                                  # ClassItem
  | ITEM_EXTENSION                                                    # ExtensionItem
  ;

// The definitions that can also follow `let`.
scopedItem
  : 'exception' constructorDeclaration
  | 'module' (moduleBinding | 'rec' moduleBinding ('and' moduleBinding)*)
  | 'open' PREFIX? module
  ;

binding : pattern parameter* (':' quantifier? type)? (':>' target = type)? '=' sequence;

quantifier : (TYPE_VARIABLE+ | 'type' LIDENT+) '.';

// After a binding operator, `x` alone stands for `x = x`.
operand : pattern (parameter* (':' type)? '=' sequence)?;

parameter
  : simplePattern
  | '(' 'type' types += LIDENT+ ')'
  | mark = (LABEL | OPTIONAL_LABEL) (simplePattern | '(' pattern (':' type)? '=' sequence ')')
  | mark = ('~' | '?') (name = LIDENT | '(' name = LIDENT (':' type)? ('=' sequence)? ')')
  ;

// Modules and signatures

moduleBinding : name = (UIDENT | '_') functorParameter* (':' signature)? '=' module;

functorParameter : '(' (name = (UIDENT | '_') ':' signature)? ')';

module
  : 'functor' functorParameter+ '->' module
  | ('struct' structure 'end' | upperName | bracketedModule | EXTENSION) arguments += bracketedModule*
  ;

bracketedModule
  : '(' (module (':' signature)? | 'val' expression (':' signature)? (':>' signature)?)? ')'
  ;

signatureDefinition : 'module' 'type' name = (UIDENT | LIDENT) (('=' | ':=') signature)?;

signature
  : 'functor' functorParameter+ '->' result = signature
  | simpleSignature ('with' equation ('and' equation)*)* ('->' result = signature)?
  ;

simpleSignature
  : 'sig' declarations 'end'
  | QUALIFIER* name = (UIDENT | LIDENT) (bracketedModule+ '.' upperName)?
  | '(' signature ')'
  | 'module' 'type' 'of' module
  | EXTENSION
  ;

equation
  : 'type' typeParameters? lowerName ('=' | ':=') 'private'? type
  | 'module' (upperName ('=' | ':=') module | 'type' QUALIFIER* (UIDENT | LIDENT) ('=' | ':=') signature)
  ;

declarations : (declaration | ';;')*;

declaration
  : ('val' | 'external') valueName ':' quantifier? type ('=' STRING+)? # ValueDeclaration
  | typeDefinitions                                                   # TypeDeclaration
  | 'exception' constructorDeclaration                                # ExceptionDeclaration
  | 'module' 'rec'? declaredModule ('and' declaredModule)*            # ModuleDeclaration
  | signatureDefinition                                               # SignatureDeclaration
  | 'open' PREFIX? module                                             # OpenDeclaration
  | 'include' signature                                               # IncludeDeclaration
  | classDefinitions                                                  # ClassDeclaration
  | ASSERT_OPEN STRING ']'                                            # ClaimDeclaration
  ;

declaredModule : name = (UIDENT | '_') (functorParameter* ':' signature | ('=' | ':=') module);

// Definitions of types

typeDefinitions : 'type' 'nonrec'? typeDefinition ('and' typeDefinition)*;

// The only SUM here is `+=`.
typeDefinition
  : typeParameters? lowerName (('=' | ':=' | SUM) typeBody ('=' typeBody)?)? ('constraint' type '=' type)*
  ;

typeBody
  : 'private'?
    ( type
    | fieldDeclarations
    | '..'
    | '|' (constructorDeclaration ('|' constructorDeclaration)*)?
    | constructorDeclaration ('|' constructorDeclaration)*
    )
  ;

typeParameters : typeParameter | '(' typeParameter (',' typeParameter)* ')';

typeParameter : ('+' | '-' | SUM | PREFIX)* name = (TYPE_VARIABLE | '_');

constructorDeclaration
  : constructorName
    ( 'of' (fieldDeclarations | appliedType ('*' appliedType)*)
    | ':' quantifier? (fieldDeclarations '->')? type
    | '=' upperName
    )?
  ;

constructorName : UIDENT | '[' ']' | '(' ')' | 'true' | 'false';

fieldDeclarations : '{' fieldDeclaration (';' fieldDeclaration?)* '}';

fieldDeclaration : 'mutable'? LIDENT ':' quantifier? type;

// Expressions, from the tightest operator to the loosest

sequence : expression (';' expression?)*;

expression
  : simple argument*                                                  # Application
  | keyword = ('assert' | 'lazy') simple                              # Assertion
  | 'while' sequence 'do' sequence 'done'                             # WhileLoop
  | 'for' loopIndex '=' sequence ('to' | 'downto') sequence 'do' sequence 'done' # ForLoop
  | sign = ('-' | '-.' | '+' | '+.') expression                       # Signed
  | <assoc = right> expression operator = POWER expression            # Infix
  | expression operator = ('*' | PRODUCT) expression                  # Infix
  | expression operator = ('+' | '+.' | '-' | '-.' | SUM) expression  # Infix
  | <assoc = right> expression operator = '::' expression             # Infix
  | <assoc = right> expression operator = CONCATENATION expression    # Infix
  | expression operator = ('=' | '<' | '>' | COMPARISON) expression   # Infix
  | <assoc = right> expression operator = CONJUNCTION expression      # Infix
  | <assoc = right> expression operator = DISJUNCTION expression      # Infix
  | expression operator = ',' expression                              # Infix
  | <assoc = right> expression operator = ('<-' | ':=') expression    # Infix
  | 'if' sequence 'then' branch ('else' branch)?                      # Conditional
  | 'let' (scopedItem | 'rec'? binding ('and' binding)*) ('in' sequence)? # Local
  | LET_OPERATOR operand (AND_OPERATOR operand)* 'in' sequence        # OperatorLet
  | 'fun' parameter+ (':' appliedType)? '->' sequence                 # Abstraction
  | 'function' arms                                                   # Cases
  | keyword = ('match' | 'try') sequence 'with' arms                  # Matching
  ;

// A rule of its own, so that a branch takes operators of every precedence.
branch : expression;

arms : '|'? arm ('|' arm)*;

arm : EFFECT? pattern ('when' guard = sequence)? '->' (body = sequence | '.');

argument
  : simple
  | mark = (LABEL | OPTIONAL_LABEL) simple
  | mark = ('~' | '?') (LIDENT | '(' LIDENT ':' type ')')
  ;

simple : atom selector*;

selector
  : '.' lowerName
  | ('.' | DOT_OPERATOR) (open = '(' sequence ')' | open = '[' sequence ']' | open = '{' sequence '}')
  | '#' LIDENT
  | HASH_OPERATOR atom
  ;

atom
  : literal
  | PREFIX atom
  | 'begin' sequence? 'end'
  | QUALIFIER* (valueName | UIDENT | bracketed)
  | TAG
  | object
  | EXTENSION
  ;

bracketed
  : '(' (sequence (':' type)? (':>' target = type)? | 'module' module (':' signature)?)? ')'
  | '[' elements? ']'
  | '[|' elements? '|]'
  | '{' (simple 'with')? field (';' field?)* '}'
  ;

elements : expression (';' expression?)*;

field : lowerName (':' type)? ('=' expression)?;

literal : INT | BOXED_INTEGER | FLOAT | CHAR | STRING | 'true' | 'false';

loopIndex : LIDENT | '_' | '(' loopIndex ')';

valueName : LIDENT | OPERATOR_NAME;

lowerName : QUALIFIER* LIDENT;

upperName : QUALIFIER* UIDENT;

// Patterns

pattern
  : constructed                                                       # ConstructorPattern
  | plainPattern                                                      # OtherPattern
  | 'exception' pattern                                               # ExceptionPattern
  | <assoc = right> pattern operator = '::' pattern                   # InfixPattern
  | pattern operator = ',' pattern                                    # InfixPattern
  | pattern operator = '|' pattern                                    # InfixPattern
  | pattern 'as' valueName                                            # AliasPattern
  ;

constructed : (upperName | TAG) (constructed | plainPattern)? | 'lazy' simplePattern;

simplePattern : upperName | TAG | plainPattern;

plainPattern
  : valueName
  | '_'
  | sign = ('-' | '+')? literal ('..' literal)?
  | QUALIFIER* bracketedPattern
  | '#' lowerName
  | EXTENSION
  ;

bracketedPattern
  : '(' (pattern (':' type)? | 'module' (UIDENT | '_') (':' signature)?)? ')'
  | '[' (pattern (';' pattern?)*)? ']'
  | '[|' (pattern (';' pattern?)*)? '|]'
  | '{' fieldPattern (';' (fieldPattern | '_')?)* '}'
  ;

fieldPattern : lowerName (':' type)? ('=' pattern)?;

// Types

type : arrowType ('as' TYPE_VARIABLE)?;

arrowType : typeLabel? appliedType ('*' appliedType)* ('->' arrowType)?;

typeLabel : '?'? LIDENT ':' | OPTIONAL_LABEL;

appliedType
  : (TYPE_VARIABLE | '_' | typeName | '(' type (',' type)* ')' | tags | unsupportedType) typeName*
  ;

typeName : '#'? lowerName | upperName bracketedModule+ '.' lowerName;

tags : open = ('[' | '[>' | '[<') '|'? (tag ('|' tag)*)? ('>' TAG+)? ']';

// The CONJUNCTION here is `&`.
tag : TAG ('of' CONJUNCTION? type (CONJUNCTION type)*)? | type;

unsupportedType
  : '(' 'module' signature ')'
  | '<' (((LIDENT ':' quantifier?)? type | '..') ';'?)* '>'
  | EXTENSION
  ;

// Objects and classes

classDefinitions : 'class' 'type'? classDefinition ('and' classDefinition)*;

classDefinition
  : 'virtual'? classArguments? LIDENT parameter* (':' classType)? ('=' classArguments? sequence)?
  ;

classArguments : '[' type (',' type)* ']';

classType : (typeLabel? appliedType ('*' appliedType)* '->')* (classArguments? lowerName | object);

object
  : 'object' ('(' (pattern (':' type)? | TYPE_VARIABLE) ')')? member* 'end'
  | 'new' lowerName
  | '{<' (field ';'?)* '>}'
  ;

member
  : ('method' | 'val') (PREFIX | 'private' | 'virtual' | 'mutable')* LIDENT parameter*
    (':' quantifier? type)? ('=' sequence)?
  | 'inherit' PREFIX? classArguments? expression ('as' LIDENT)?
  | 'initializer' sequence
  | 'constraint' type '=' type
  ;

// The strings of [@@@assert] and [@@@rtype]

assertionClaim : LIDENT ('(' QUALIFIER* valueName ')' | OPERATOR_NAME) COMPARISON refined EOF;

contract : valueName '::' refined EOF;

refined : (LIDENT ':')? refinedOperand ('*' refinedOperand)* ('->' refined)?;

refinedOperand
  : ('{' LIDENT ':' type '|' expression '}' | '(' refined (',' refined)* ')' | TYPE_VARIABLE | typeName)
    typeName*
  ;
