lexer grammar Rules;

NAME : [a-z]+ ;
LAST : [a-z]+ EOF ;
GROUP : '(' (GROUP | [a-z])*? ')' ;
SPACE : ' '+ -> channel(HIDDEN) ;
OPEN : '"' -> more, pushMode(QUOTED) ;
TAG : '<' -> mode(TAGGED) ;

mode QUOTED;
STRING : '"' -> popMode ;
PART : . -> more ;

mode TAGGED;
DIGITS : [0-9]+ ;
LEAVE : -> skip, mode(DEFAULT_MODE) ;
