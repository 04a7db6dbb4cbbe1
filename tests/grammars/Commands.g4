// Commands, modes, imports, EOF and empty tokens.
lexer grammar Commands;

import Imported;

tokens { STRING }
channels { NOTES }

NAME : [a-z]+ ;
LAST : [a-z]+ EOF ;
NOTE : '#' ~'\n'* ('\n' | EOF) ' '? -> channel(NOTES) ;
SPACE : ' ' -> channel(HIDDEN) ;
SPACED_DOT : SPACE '.' ;
OPEN : '"' -> more, channel(7), pushMode(QUOTED) ;
TAG : '<' -> mode(TAGGED) ;
SPIN : '?' -> mode(CIRCLE) ;
POP : ')' -> popMode ;

mode QUOTED;
CLOSE : '"' -> type(STRING), popMode ;
DROP : '~' -> skip ;
PART : . -> more ;

mode TAGGED;
DIGITS : [0-9]+ ;
LEAVE : -> mode(DEFAULT_MODE) ;

mode CIRCLE;
AGAIN : -> skip, mode(CIRCLE) ;
