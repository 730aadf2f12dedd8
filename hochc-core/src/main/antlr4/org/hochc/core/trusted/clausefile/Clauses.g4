// Clause files and type files. Terms, constraints, goal terms and clauses share the rule `expr`;
// sorts tell them apart later.
grammar Clauses;

// The lexer makes none of these. Items ends each item with END, and Keywords picks out the words
// that are keywords only where they cannot be names.
tokens { END, DATA, ENVIRONMENT, PROGRAM, GOAL, USING, IF, THEN, ELSE, DIV, MOD }

clauseFile
  : (DATA dataType*)? ENVIRONMENT declaration* PROGRAM item* (GOAL (assertion END)*)? EOF
  ;

typeFile : (USING names END)? declaration* EOF ;

dataType : NAME EQ BAR? constructor (BAR constructor)* END ;

constructor : NAME+ ;

declaration : names COLON type END ;

item : (NAME DEFINE)? expr END ;

assertion : expr (COLON type)? ;

expr
  : atom+                                          # application
  | MINUS expr                                     # minus
  | expr op=(TIMES | DIV | MOD) expr               # arithmetic
  | expr op=(PLUS | MINUS) expr                    # arithmetic
  | IF expr THEN expr ELSE expr                    # conditional
  | expr op=(EQ | NE | LT | LE | GT | GE) expr     # comparison
  | NOT expr                                       # negation
  | expr op=AND expr                               # junction
  | expr op=OR expr                                # junction
  | <assoc=right> expr IMPLIES expr                # implication
  | expr IFF expr                                  # equivalence
  | op=(EXISTS | FORALL | LAMBDA) binders DOT expr # binding
  ;

atom
  : word=(NAME | NUMBER | TESTER | SELECTOR)
  | LPAREN assertion RPAREN
  ;

binders
  : names (COLON type (COMMA binders)?)?
  | LPAREN names COLON type RPAREN (COMMA? binders)?
  ;

names : NAME (COMMA? NAME)* ;

// A sort is a type without refinements.
type : part (ARROW part)* ;

part : (label=NAME COLON)? (base=NAME (LBRACKET expr RBRACKET)? | LPAREN type RPAREN) ;

AND       : '∧' | '^' | '&&' | '/\\' ;
OR        : '∨' | '\\/' | '||' ;
IMPLIES   : '⇒' | '⟹' | '=>' ;
IFF       : '⇔' | '⟺' | '<=>' ;
NOT       : '¬' | '~' | '!' ;
EXISTS    : '∃' ;
FORALL    : '∀' ;
LAMBDA    : 'λ' | '\\' ;
LE        : '≤' | '<=' ;
GE        : '≥' | '>=' ;
NE        : '≠' | '/=' | '!=' ;
EQ        : '=' | '==' ;
LT        : '<' ;
GT        : '>' ;
PLUS      : '+' ;
MINUS     : '−' | '-' ;
TIMES     : '*' | '×' ;
ARROW     : '→' | '->' ;
DEFINE    : ':=' ;
COLON     : ':' ;
SEMICOLON : ';' ;
COMMA     : ',' ;
DOT       : '.' ;
BAR       : '|' ;
LPAREN    : '(' ;
RPAREN    : ')' ;
LBRACKET  : '[' | '⟨' ;
RBRACKET  : ']' | '⟩' ;

NUMBER    : [0-9]+ ;
TESTER    : WORD '?' ;
SELECTOR  : WORD '@' [0-9]+ ;
NAME      : WORD | '`' ~[`\n]+ '`' ;

COMMENT   : '#' ~[\n]* -> skip ;
SPACE     : [ \t\r\n\f]+ -> skip ;
STRAY     : . ;

fragment WORD : LETTER (LETTER | [0-9'])* ;

// The Latin, Greek and Cyrillic letters, but for λ. Names.isLetter agrees.
fragment LETTER : [a-zA-Z_\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u024F\u0391-\u03BA\u03BC-\u03C9\u0400-\u04FF] ;
