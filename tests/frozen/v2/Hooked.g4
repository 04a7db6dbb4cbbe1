lexer grammar Hooked;
channels { NOTES }
tokens { MADE }

FIRST : {this.IsAt(0)}? '#' ;
LAST : [0-9]+ {!this.IsAt(4)}? ;
INNER : '<' {this.IsAt(8)}? '>' ;
PATH : ('.' {this.Note("dot");})+ '!' ;
NAME : [a-z]+ {this.Make();} ;
NOTE : ';' -> channel(NOTES) ;
SIGN : '+' ;
QUIET : '-' -> type(SIGN), channel(HIDDEN) ;
STOP : '$' -> type(EOF) ;
SPACE : ' ' -> skip ;
