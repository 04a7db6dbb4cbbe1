/* The template of a scanner. The build script fills in the grammar's name and its rules. */

%option prefix="flex_%GRAMMAR%_yy" never-interactive noyywrap noinput nounput nodefault

%{
#include "shared.h"

/* With a checksum to add to, the scanner runs to the end. Without one, it returns each token. */
#define YY_DECL INLINED uint32_t scan(uint64_t *checksum, const char *base)
#define TOKEN(kind) \
    if (!checksum) return kind; \
    *checksum = add(*checksum, kind, yytext - base, yytext + yyleng - base)

/* As in the other engines, an error runs to where the automaton got stuck, in whole characters.
   flex has backed up by now, so this walks its table again. */
static int error_length(void) {
    const unsigned char *start = (const unsigned char *)yytext, *stuck = start;
    const struct yy_trans_info *state = yy_start_state_list[yy_start];
    yytext[yyleng] = yy_hold_char;
    while (*stuck && state[*stuck].yy_verify == *stuck) state += state[*stuck++].yy_nxt;
    while ((*stuck & 0xC0) == 0x80) ++stuck;
    return stuck - start;
}
%}

%%
%RULES%
.|\n { int length = error_length(); yyless(length); TOKEN(ERROR); }
<<EOF>> { return END; }
%%

/* The last two of the bytes are NULs. */
void flex_%GRAMMAR%_begin(char *text, size_t size) {
    yylex_destroy();
    yy_scan_buffer(text, size);
}

uint32_t flex_%GRAMMAR%_next(struct scanner *scanner) {
    uint32_t kind = scan(NULL, NULL);
    scanner->start = (const unsigned char *)yytext;
    scanner->cursor = scanner->start + yyleng;
    return kind;
}

uint64_t flex_%GRAMMAR%_plain_loop(const struct scanner *initial) {
    uint64_t checksum = 0;
    scan(&checksum, (const char *)initial->start);
    return checksum;
}
