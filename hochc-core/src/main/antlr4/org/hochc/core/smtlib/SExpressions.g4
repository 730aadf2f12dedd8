// The tokens of SMT-LIB's S-expressions, in problems and in what solvers print.
lexer grammar SExpressions;

OPEN : '(' ;
CLOSE : ')' ;
QUOTED : '|' ~[|]* '|' ;
STRING : '"' (~["] | '""')* '"' ;
WORD : ~[ \t\r\n\f()|";]+ ;
COMMENT : ';' ~[\r\n]* -> skip ;
SPACE : [ \t\r\n\f]+ -> skip ;
UNMATCHED : [|"] ;
