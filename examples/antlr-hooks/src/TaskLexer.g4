// A small language of tasks, with indented blocks, patterns and fenced scripts.
lexer grammar TaskLexer;

options { superClass = TaskLexerBase; }

tokens { INDENT, DEDENT }

TASK    : 'task' ;
NAME    : [a-zA-Z_] [a-zA-Z_0-9]* ;
NUMBER  : [0-9]+ ;
PATTERN : {!this.IsAfterValue()}? '/' ~[/\r\n]+ '/' ;
SLASH   : '/' ;
EQUALS  : '=' ;
COLON   : ':' ;

// The last of any number of line breaks, with the next line's indentation.
NEWLINE : (' '* '\r'? '\n')+ ' '* {this.Indent();} ;
COMMENT : '#' ~[\r\n]* -> channel(HIDDEN) ;
SPACE   : ' '+ -> skip ;

// A script ends at as many backticks as it began with.
OPEN_SCRIPT : '`'+ {this.OpenFence();} -> more, pushMode(IN_SCRIPT) ;

mode IN_SCRIPT;

SCRIPT      : '`'+ {this.IsFence()}? -> popMode ;
SCRIPT_TEXT : (~'`'+ | '`'+) -> more ;
