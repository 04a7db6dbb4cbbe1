// Literals of parser rules, and names that collide in Rust.
grammar Combined;

options { language = Java; superClass = a.b.Base; }
@header { import java.util.*; /* } */ }
@lexer::members { String brace = "}"; }

start[int depth] returns [String text] locals [int[] seen]
@init { seen = new int[1]; }
    : left=NAME '+=' <assoc=right> 'if' {"'no token'".isEmpty()}?<fail='nor this'> # First
    | 'else' 'self' '+' '\'' 'é' '_' '2d'                                        # Second
    ;
    catch [Exception e] { throw e; }
    finally { }

ELSE : 'else' ;
NAME : [a-z]+ ;
PLUS : '+' ;
PLUS_EQ : '+=' | '=+' ;
Plus_ : '++' ;
SELF : 'SELF' ;
ERROR : '!' ;
WS : ' ' -> skip ;
TAB : [\t\n] -> channel(HIDDEN) ;
HASH : '#' -> channel(5) ;
