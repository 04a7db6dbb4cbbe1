lexer grammar Digits;
fragment DIGIT : [0-9] {p.digit()}? ;
