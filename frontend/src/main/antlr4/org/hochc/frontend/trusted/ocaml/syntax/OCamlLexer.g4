// The tokens of OCaml. Tokens.java drops attributes and finds the ends of quoted strings.
lexer grammar OCamlLexer;

tokens { EFFECT }

LINE_DIRECTIVE : '#' [ \t]* [0-9]+ [ \t]* '"' ~[\r\n]* -> skip;
BLANKS : BLANK+ -> skip;
COMMENT_OPEN : '(*' -> pushMode(COMMENT);

AND : 'and';
AS : 'as';
ASSERT : 'assert';
BEGIN : 'begin';
DO : 'do';
DONE : 'done';
DOWNTO : 'downto';
ELSE : 'else';
END : 'end';
EXCEPTION : 'exception';
EXTERNAL : 'external';
FALSE : 'false';
FOR : 'for';
FUN : 'fun';
FUNCTION : 'function';
IF : 'if';
IN : 'in';
INCLUDE : 'include';
LET : 'let';
MATCH : 'match';
MODULE : 'module';
MUTABLE : 'mutable';
NONREC : 'nonrec';
OF : 'of';
OPEN : 'open';
REC : 'rec';
SIG : 'sig';
STRUCT : 'struct';
THEN : 'then';
TO : 'to';
TRUE : 'true';
TRY : 'try';
TYPE : 'type';
VAL : 'val';
WHEN : 'when';
WHILE : 'while';
WITH : 'with';
LET_OPERATOR : 'let' BINDING_SIGN;
AND_OPERATOR : 'and' BINDING_SIGN;

FUNCTOR : 'functor';
LAZY : 'lazy';
PRIVATE : 'private';
CONSTRAINT : 'constraint';
CLASS : 'class';
INHERIT : 'inherit';
INITIALIZER : 'initializer';
METHOD : 'method';
NEW : 'new';
OBJECT : 'object';
VIRTUAL : 'virtual';

// Tokens.java extends these two to their closing bracket.
EXTENSION : '[%';
ITEM_EXTENSION : '[%%';

TAG : '`' BLANK* (LOWER | UPPER) LETTER*;
AT_MOST : '[<';
AT_LEAST : '[>';
COPY_OPEN : '{<';
COPY_CLOSE : '>}';
HASH : '#';
HASH_OPERATOR : HASH_SIGN;
COERCE : ':>';
BOXED_INTEGER : INTEGER [lLn];

ASSERT_OPEN : '[@@@' BLANK* 'assert';
RTYPE_OPEN : '[@@@' BLANK* 'rtype';
ATTRIBUTE_OPEN : '[@' '@'? '@'? BLANK* (LOWER LETTER*)?;

LPAREN : '(';
RPAREN : ')';
LBRACKET : '[';
RBRACKET : ']';
LARRAY : '[|';
RARRAY : '|]';
LBRACE : '{';
RBRACE : '}';
ARROW : '->';
BAR : '|';
COLON : ':';
COMMA : ',';
CONS : '::';
DOT : '.';
DOTDOT : '..';
DOT_OPERATOR : DOT_SIGN;
QUESTION : '?';
SEMI : ';';
SEMISEMI : ';;';
TILDE : '~';
UNDERSCORE : '_';

// An operator's first characters decide its precedence.
EQUAL : '=';
LESS : '<';
GREATER : '>';
STORE : '<-';
ASSIGN : ':=';
MINUS : '-';
MINUSDOT : '-.';
PLUS : '+';
PLUSDOT : '+.';
STAR : '*';
DISJUNCTION : '||' | 'or';
CONJUNCTION : '&&' | '&';
COMPARISON : [=<>|&$] SYMBOL* | '!=';
CONCATENATION : [@^] SYMBOL*;
SUM : [+\-] SYMBOL*;
POWER : '**' SYMBOL* | 'lsl' | 'lsr' | 'asr';
PRODUCT : [*/%] SYMBOL* | 'mod' | 'land' | 'lor' | 'lxor';
PREFIX : '!' SYMBOL* | [~?] SYMBOL+;

// An operator as a name, such as ( + ). A star straight after the bracket opens a comment.
OPERATOR_NAME : '(' (SPACE+ '*' SYMBOL* | SPACE* OPERATOR) SPACE* ')';

LABEL : '~' LOWER LETTER* ':';
OPTIONAL_LABEL : '?' LOWER LETTER* ':';
QUALIFIER : UPPER LETTER* SPACE* '.';
UIDENT : UPPER LETTER* | '(' BLANK* '::' BLANK* ')';
LIDENT : '\\#'? LOWER LETTER*;

INT : INTEGER;
FLOAT
  : DIGITS ('.' [0-9_]*)? ([eE] [+\-]? DIGITS)?
  | '0' [xX] HEX (HEX | '_')* ('.' (HEX | '_')*)? ([pP] [+\-]? DIGITS)?
  ;
MALFORMED_NUMBER : DIGITS LETTER+;
CHAR : CHARACTER;
TYPE_VARIABLE : '\'' BLANK* [a-zA-Z_] [a-zA-Z0-9_]*;
STRING : TEXT;
QUOTED_OPEN : QUOTATION;
QUOTED_EXTENSION : EXTENDED_QUOTATION;
UNEXPECTED : .;

fragment BLANK : [ \t\r\n\f];
// Between the parts of one token, where Tokens.java takes it out: a blank, or a plain comment.
fragment SPACE : BLANK | '(*' ~[*"]* '*)';
fragment LOWER : [a-z_\u00DF-\u00F6\u00F8-\u00FF\u0153\u0161\u017E];
fragment UPPER : [A-Z\u00C0-\u00D6\u00D8-\u00DE\u0152\u0160\u0178\u017D];
fragment LETTER : LOWER | UPPER | [0-9'];
fragment QUOTATION : '{' [a-z_]* '|';
fragment EXTENDED_QUOTATION : '{%' '%'? (LETTER | '.')+ [ \t\f]* [a-z_]* '|';
fragment HASH_SIGN : '#' (SYMBOL | '#')+;
fragment INDICES : BLANK* (';' BLANK* '..' BLANK*)?;
fragment DOT_SIGN : '.' [!$%&*+\-/:=>?@^|] SYMBOL*;
fragment SYMBOL : [!$%&*+\-./:<=>?@^|~];
fragment BINDING_SIGN : [$&*+\-/<=>@^|] [!$%&*+\-/:=>?@^|]*;
fragment DIGITS : [0-9] [0-9_]*;
fragment HEX : [0-9a-fA-F];
fragment INTEGER : DIGITS | '0' [xX] HEX (HEX | '_')* | '0' [oO] [0-7] [0-7_]* | '0' [bB] [01] [01_]*;
fragment TEXT : '"' (~["\\] | '\\' .)* '"';
fragment CHARACTER
  : '\'' (~['\\] | '\\' ([\\'"ntbr ] | [0-9] [0-9] [0-9] | 'x' HEX HEX | 'o' [0-3] [0-7] [0-7])) '\''
  ;
fragment OPERATOR
  : [!$%&+\-/<=>@^|] SYMBOL* | [~?] SYMBOL+ | ':=' | ('let' | 'and') BINDING_SIGN
  | 'or' | 'mod' | 'land' | 'lor' | 'lxor' | 'lsl' | 'lsr' | 'asr'
  | HASH_SIGN | DOT_SIGN BLANK* ('(' INDICES ')' | '[' INDICES ']' | '{' INDICES '}') (BLANK* '<-')?
  ;

// Comments nest, and a string inside one hides what it holds.
mode COMMENT;

NESTED_OPEN : '(*' -> pushMode(COMMENT), skip;
COMMENT_CLOSE : '*)' -> popMode, skip;
COMMENT_QUOTATION : QUOTATION | EXTENDED_QUOTATION;
COMMENT_TEXT : (TEXT | CHARACTER | '\'\'' | [a-zA-Z_] LETTER* | BLANK+ | ~'"') -> skip;
COMMENT_QUOTE : '"';
