// A lexer whose enum has no variant.
lexer grammar OnlySkips;

BLANK : [ \n]+ -> skip ;
