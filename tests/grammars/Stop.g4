// A token that ends the input.
lexer grammar Stop;

STOP : '__END__' -> type(EOF) ;
WORD : [a-z]+ ;
SPACE : ' '+ -> skip ;
