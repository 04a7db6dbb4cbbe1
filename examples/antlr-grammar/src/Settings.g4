// A small format for settings files.
lexer grammar Settings;

SECTION : '[' NAME ']' ;
BOOLEAN options { caseInsensitive = true; } : 'on' | 'off' ;
KEY     : NAME ;
NUMBER  : '-'? [0-9]+ ('.' [0-9]+)? ;
EQUALS  : '=' ;
COMMENT : '/*' (COMMENT | .)*? '*/' -> channel(HIDDEN) ;
BLANK   : [ \t\r\n]+ -> skip ;
QUOTE   : '"' -> pushMode(TEXT_MODE) ;

fragment NAME : [\p{L}_] [\p{L}\p{Nd}_.]* ;

mode TEXT_MODE;

TEXT      : ~["$]+ ;
VARIABLE  : '$' NAME ;
END_QUOTE : '"' -> type(QUOTE), popMode ;
