// Code whose methods are hard to name and to document.
lexer grammar Awkward;
options { superClass = AwkwardBase; }
import Digits;
channels { lowerCase, LOWER_CASE }

IF : 'if' {this.IsStrictMode()}? ;
ELSE : {not self.isStrictMode()}? 'else' ;
OPEN : '(' {this.Open('(', -1, true);} ;
CLOSE : ')' {open("\"");} {type();} {self();} {onToken();} ;
MANY : '!' {many(1, 2, 3, 4, 5, 6, 7, true, false, true, false);} ;
NEW : 'new' {new();} {toText();} {intoText();} {fromText();} {clone();} {default();} ;
LINK : '[' {table[index] > `a` && <b>}? '[' {
	depth++; // ```
    - see http://example.com
} ;
NUMBER : DIGIT+ ;
