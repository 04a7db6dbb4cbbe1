lexer grammar Imported;

NAME : [A-Z]+ ;
NUMBER : [0-9]* ;
