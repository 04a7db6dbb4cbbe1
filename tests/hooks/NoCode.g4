// Its hooks stand for a base class alone.
grammar NoCode;
sum : NUMBER ('+' NUMBER)* END_OF_PARSER? ;
NUMBER : [0-9]+ ;
BLANK : ' ' -> skip ;
