// The supported part of OCaml. Every phrase extends as far to the right as it can, as in OCaml's
// own grammar: LongestMatch.java settles the ambiguities in that way.
parser grammar OCamlParser;

options { tokenVocab = OCamlLexer; }

file : structure EOF;

// Definitions

// A `let` here is read as an expression, and is a definition if it has no `in`.
structure : (item | sequence | ';;')*;

item
  : typeDefinitions                                                   # TypeItem
  | 'exception' constructorDeclaration                                # ExceptionItem
  | 'external' valueName ':' type '=' STRING+                         # ExternalItem
  | 'module' UIDENT (':' signature)? '=' module                       # ModuleItem
  | 'module' 'type' UIDENT '=' signature                              # SignatureItem
  | keyword = ('open' | 'include') PREFIX? module                     # OpenItem
  | keyword = (ASSERT_OPEN | RTYPE_OPEN) STRING ']'                   # ClaimItem
  ;

binding : pattern parameter* (':' quantifier? type)? '=' sequence;

quantifier : TYPE_VARIABLE+ '.';

// After a binding operator, `x` alone stands for `x = x`.
operand : pattern (parameter* (':' type)? '=' sequence)?;

parameter
  : simplePattern
  | mark = (LABEL | OPTIONAL_LABEL) (simplePattern | '(' pattern (':' type)? '=' sequence ')')
  | mark = ('~' | '?') (LIDENT | '(' LIDENT (':' type)? ('=' sequence)? ')')
  ;

module : 'struct' structure 'end' | upperName functorArgument* | '(' module (':' signature)? ')';

// Only read in order to be refused by name.
functorArgument : '(' module? ')';

signature : 'sig' (declaration | ';;')* 'end' | upperName;

declaration : 'val' valueName ':' type | typeDefinitions | 'exception' constructorDeclaration;

typeDefinitions : 'type' 'nonrec'? typeDefinition ('and' typeDefinition)*;

typeDefinition
  : (typeParameter | '(' typeParameter (',' typeParameter)* ')')? LIDENT
    ('=' (type | fieldDeclarations | '|'? constructorDeclaration ('|' constructorDeclaration)*))?
  ;

typeParameter : ('+' | '-')? name = (TYPE_VARIABLE | '_');

constructorDeclaration : UIDENT ('of' (fieldDeclarations | appliedType ('*' appliedType)*))?;

fieldDeclarations : '{' fieldDeclaration (';' fieldDeclaration?)* '}';

fieldDeclaration : 'mutable'? LIDENT ':' type;

// Expressions, from the tightest operator to the loosest

sequence : expression (';' expression?)*;

expression
  : simple argument*                                                  # Application
  | 'assert' simple                                                   # Assertion
  | 'while' sequence 'do' sequence 'done'                             # WhileLoop
  | 'for' index = (LIDENT | '_') '=' sequence ('to' | 'downto') sequence 'do' sequence 'done' # ForLoop
  | sign = ('-' | '-.' | '+' | '+.') expression                       # Signed
  | <assoc = right> expression operator = POWER expression            # Infix
  | expression operator = ('*' | PRODUCT) expression                  # Infix
  | expression operator = ('+' | '+.' | '-' | '-.' | SUM) expression  # Infix
  | <assoc = right> expression operator = '::' expression             # Infix
  | <assoc = right> expression operator = CONCATENATION expression    # Infix
  | expression operator = ('=' | COMPARISON) expression               # Infix
  | <assoc = right> expression operator = CONJUNCTION expression      # Infix
  | <assoc = right> expression operator = DISJUNCTION expression      # Infix
  | expression operator = ',' expression                              # Infix
  | <assoc = right> expression operator = ('<-' | ':=') expression    # Infix
  | 'if' sequence 'then' branch ('else' branch)?                      # Conditional
  | 'let' ('open' PREFIX? upperName | 'rec'? binding ('and' binding)*) ('in' sequence)? # Local
  | LET_OPERATOR operand (AND_OPERATOR operand)* 'in' sequence        # OperatorLet
  | 'fun' parameter+ (':' appliedType)? '->' sequence                 # Abstraction
  | 'function' arms                                                   # Cases
  | keyword = ('match' | 'try') sequence 'with' arms                  # Matching
  ;

// A rule of its own, so that a branch takes operators of every precedence.
branch : expression;

arms : '|'? arm ('|' arm)*;

arm : pattern ('when' guard = sequence)? '->' body = sequence;

argument : simple | mark = (LABEL | OPTIONAL_LABEL) simple | mark = ('~' | '?') LIDENT;

simple : atom selector*;

selector : '.' (lowerName | '(' sequence ')' | '[' sequence ']');

atom : literal | PREFIX atom | 'begin' sequence? 'end' | QUALIFIER* (valueName | UIDENT | bracketed);

bracketed
  : '(' (sequence (':' type)?)? ')'
  | '[' elements? ']'
  | '[|' elements? '|]'
  | '{' (simple 'with')? field (';' field?)* '}'
  ;

elements : expression (';' expression?)*;

field : lowerName (':' type)? ('=' expression)?;

literal : INT | FLOAT | CHAR | STRING | 'true' | 'false';

valueName : LIDENT | OPERATOR_NAME;

lowerName : QUALIFIER* LIDENT;

upperName : QUALIFIER* UIDENT;

// Patterns

pattern
  : upperName constructorArgument?                                    # ConstructorPattern
  | plainPattern                                                      # OtherPattern
  | 'exception' pattern                                               # ExceptionPattern
  | <assoc = right> pattern operator = '::' pattern                   # InfixPattern
  | pattern operator = ',' pattern                                    # InfixPattern
  | pattern operator = '|' pattern                                    # InfixPattern
  | pattern 'as' valueName                                            # AliasPattern
  ;

constructorArgument : upperName constructorArgument? | plainPattern;

simplePattern : upperName | plainPattern;

plainPattern
  : valueName
  | '_'
  | sign = ('-' | '+')? literal ('..' literal)?
  | '(' (pattern (':' type)?)? ')'
  | '[' (pattern (';' pattern?)*)? ']'
  | '[|' (pattern (';' pattern?)*)? '|]'
  | '{' fieldPattern (';' (fieldPattern | '_')?)* '}'
  ;

fieldPattern : lowerName (':' type)? ('=' pattern)?;

// Types

type : typeLabel? appliedType ('*' appliedType)* ('->' type)?;

typeLabel : '?'? LIDENT ':' | OPTIONAL_LABEL;

appliedType : (TYPE_VARIABLE | '_' | lowerName | '(' type (',' type)* ')') lowerName*;

// The strings of [@@@assert] and [@@@rtype]

assertionClaim : LIDENT ('(' QUALIFIER* valueName ')' | OPERATOR_NAME) COMPARISON refined EOF;

contract : valueName '::' refined EOF;

refined : (LIDENT ':')? refinedOperand ('*' refinedOperand)* ('->' refined)?;

refinedOperand
  : ('{' LIDENT ':' type '|' expression '}' | '(' refined (',' refined)* ')' | TYPE_VARIABLE | lowerName)
    lowerName*
  ;
