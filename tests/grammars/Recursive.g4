// Rules that call themselves, and non-greedy loops.
lexer grammar Recursive;

COMMENT : '/*' (COMMENT | .)*? '*/' ;
GROUP : '(' (ITEM | ' ')* ')' ;
fragment ITEM : [a-z] | GROUP | '[' ITEM* ']' ;
OPEN_TO_END : '{' (OPEN_TO_END | ~[{}])* ('}' | EOF) ;
CHAIN : '-' CHAIN? ;
TEXT : '"' ('\\"' | .)*? '"' ;
SLASH : '/' ;
STAR : '*' ;
PAREN : '(' ;
NAME : [a-z]+ ;
WS : ' ' -> skip ;
