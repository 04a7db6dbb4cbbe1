// Each test says what `holds` and `act` do. The modes after TEXT are entered by the tests alone.
// It has four different first predicates; a fifth would be no guard.
lexer grammar Scripted;
tokens { MADE, OTHER }
channels { NOTES }

WORD : [a-zé]+ {act("word");} ;
NUMBER : [0-9]+ {holds("number")}? ;
SIGN : {holds("sign")}? [+\-] ;
TAG : '<' ({holds("tag")}? ~[<>])* '>' ;
QUOTE : '"' {act("quote");} -> more, pushMode(TEXT) ;
NOTE : '#' -> Channel(NOTES) ;
BLANK : [ \n] -> skip ;
STOP : '$' -> type(EOF) ;
ANY : . ;

mode TEXT;
STRING : '"' {act("string");} -> popMode ;
PIECE : . {act("piece");} -> more ;

mode USED_RULES;
PRICE : DIGIT UNIT {act("price");} ;
fragment DIGIT : [0-9] {holds("digit")}? ;
UNIT : 'k' {holds("unit")}? {act("unit");} -> skip ;
LIST : '[' LIST* ']' {act("list");} ;
UNUSED : . ;

mode PATHS;
DOTS : ('.' {act("dot");})+ ('!' {act("early");} | [!?] {act("late");}) ;
RIVAL : '..!' '!'? {act("rival");} ;
RANGE : '1' {act("from");} ('-' {act("to");} '2')? ;
LINES : {act("before");} 'x' {act("inside");} '\nyz' {act("after");} ;
TWICE : '%' {act("move");} {act("stay");} ;
EARLY : '&' {act("move");} '&' ;
LATER : '=' {act("set");} '=' {holds("is set")}? ;
PASSED : . ;

mode COMMANDS;
TYPED : 't' {act("");} -> type(OTHER) ;
SKIPPED : 's' {act("");} -> skip ;
MOVED : 'm' {act("");} -> channel(HIDDEN), pushMode(TEXT) ;
PLAIN : 'p' {act("");} ;

mode TIES;
FIRST : 'do' {holds("first")}? ;
SECOND : {!holds("not second")}? 'do' ;
THIRD : 'd' {holds("third")}? 'o' ;
NAME : [a-z]+ ;
OPERATOR : ('*' | '/' {holds("slash")}?)+ ;
VIEWED : {holds("before")}? '(' '\n' {holds("inside")}? 'é)' {holds("after")}? ;
LAST : '@' EOF {holds("end")}? ;
LAST_INSIDE : '~' {act("tilde");} '~' (';' | EOF) {holds("end")}? ;
UNTIED : . ;

mode LAZY;
BRACES : '{' .*? '}' {holds("braces")}? ;
EITHER : '(' (. ')' {holds("short")}? | .*? ';') ;
BRACKETS : '[' .*? ']' {holds("brackets")}? ;
GREEDY : '[' [a-z\]]+ {holds("greedy")}? ;
LEFT : . ;

mode COUNTED;
BYTES : ({holds("left")}? .)+ -> mode(DEFAULT_MODE) ;

mode MARKED;
QUERY : {holds("sign")}? '?' ;
BEFORE_BANG : (. {holds("bang")}?)+ '!' ;

mode EMPTY;
NOTHING : {act("nothing");} ;

mode HOSTILE;
LEADING : {holds("leading")}? 'a'* 'b' ;
INNER : 'c' {holds("inner")}? 'c'* 'd' ;
TRAILING : 'e'+ 'f' {holds("trailing")}? ;
ONE_WAY : '<' ({holds("one")}? ~'>' {act("turn");})* '>' ;
OTHER_WAY : '<' ({holds("other")}? ~'>')* '>' ;
SINGLE : . ;
