// Hierarchical equation systems of νHFL(Z), as ReTHFL, HoPDR and hflmc2 read them. Terms and
// formulas share the rule `formula`; sorts tell them apart later.
grammar Hes;

file : HES equation ((DOT | SEMICOLON) equation)* (DOT | SEMICOLON)? EOF ;

// The kind of fixpoint is a name after `=`, so that `n=m` and `x=v` are still comparisons.
equation : head+=NAME+ EQ fixpoint=NAME formula ;

formula
  : atom+
  | op=MINUS formula
  | formula op=(TIMES | DIV | MOD) formula
  | formula op=(PLUS | MINUS) formula
  | formula op=(EQ | NE | LT | LE | GT | GE) formula
  | op=NOT formula
  | formula op=AND formula
  | formula op=OR formula
  | <assoc=right> formula op=IMPLIES formula
  | op=(FORALL | EXISTS | LAMBDA) NAME (COMMA? NAME)* DOT formula
  ;

atom : word=(NAME | NUMBER | TRUE | FALSE) | LPAREN formula RPAREN ;

HES       : '%HES' ;

// HesFile drops comments, which nest, and everything from a closing section on.
SECTION   : '%LTS' | '%ENV' ;
OPEN      : '/*' ;
CLOSE     : '*/' ;

AND       : '/\\' | '&&' | '∧' ;
OR        : '\\/' | '||' | '∨' ;
IMPLIES   : '=>' | '⇒' ;
NOT       : 'not' | '¬' ;
FORALL    : '∀' | 'forall' ;
EXISTS    : '∃' | 'exists' ;
LAMBDA    : '\\' | 'λ' ;
TRUE      : 'true' ;
FALSE     : 'false' ;
LE        : '<=' | '≤' ;
GE        : '>=' | '≥' ;
NE        : '!=' | '<>' | '≠' ;
EQ        : '=' | '==' ;
LT        : '<' ;
GT        : '>' ;
PLUS      : '+' ;
MINUS     : '-' ;
TIMES     : '*' ;
DIV       : '/' ;
MOD       : '%' | 'mod' ;
DOT       : '.' ;
COMMA     : ',' ;
SEMICOLON : ';' ;
LPAREN    : '(' ;
RPAREN    : ')' ;

NUMBER    : [0-9]+ ;
NAME      : LETTER ('!'? (LETTER | [0-9']))* ;

SPACE     : [ \t\r\n\f]+ -> skip ;
STRAY     : . ;

// The Latin, Greek and Cyrillic letters but for λ, and the marks in names that tools generate.
fragment LETTER : [a-zA-Z_$#@\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u024F\u0391-\u03BA\u03BC-\u03C9\u0400-\u04FF] ;
