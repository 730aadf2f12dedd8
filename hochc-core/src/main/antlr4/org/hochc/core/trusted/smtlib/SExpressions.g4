// The tokens of SMT-LIB's S-expressions, in problems and in what solvers print.
lexer grammar SExpressions;

OPEN : '(' ;
CLOSE : ')' ;
QUOTED : '|' ~[|]* '|' ;
STRING : '"' (~["] | '""')* '"' ;
WORD : ~[\p{Zs}\t\r\n\f()|";]+ ;
COMMENT : ';' ~[\r\n]* -> skip ;
SPACE : [ \t\r\n\f]+ -> skip ;
UNMATCHED : [|"] ;
ODD_SPACE : [\p{Zs}] ;
