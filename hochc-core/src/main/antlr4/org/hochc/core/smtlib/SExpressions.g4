// What a solver prints: SMT-LIB's S-expressions.
grammar SExpressions;

output : expression* EOF ;

expression : '(' expression* ')' | QUOTED | STRING | WORD ;

QUOTED : '|' ~[|]* '|' ;
STRING : '"' (~["] | '""')* '"' ;
WORD : ~[ \t\r\n()|";]+ ;
COMMENT : ';' ~[\r\n]* -> skip ;
SPACE : [ \t\r\n]+ -> skip ;
