// Escapes, sets, properties and case.
lexer grammar Sets;

options { caseInsensitive = true; }

EXACT options { caseInsensitive = false; } : 'Id' ;
SELECT : 'select' ;
HEX : '#' ('a'..'f' | [0-9])+ ;
NOT_X : '!' ~('x' | [y-z]) ;
MIXED : '%' [Z-b] ;
DASHES : '=' [-a-c-e\]\\]+ ;
ESCAPES : '\t\b\f\'\\' ;
PAIR : '\uD83E\uDD80' '\u{1F40D}' ;
GREEK : [\p{Script=Greek}]+ ;
ARROW : [\p{InArrows}] ;
CAPITAL : '^' [\p{Lu}] ;
NOT_LETTER : '&' [\P{General_Category=Ll}] ;
WORD : [a-z]+ ;
WS : ' ' -> skip ;
