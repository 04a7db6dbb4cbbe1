lexer grammar Channels;
channels { NOTES }

NAME : [a-z]+ ;
NOTE : '#' ~[\n]* -> channel(NOTES) ;
SPACE : [ \n]+ -> channel(HIDDEN) ;
