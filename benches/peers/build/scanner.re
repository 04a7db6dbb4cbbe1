/* The template of a scanner. The build script fills in the grammar's name and its rules. */

#include "shared.h"

/* The text ends at its only NUL. */
INLINED uint32_t scan(struct scanner *scanner) {
    const unsigned char *cursor = scanner->cursor;
    const unsigned char *start, *marker, *stuck;
    uint32_t kind;

skip:
    start = stuck = cursor;
    /*!re2c
        re2c:api = generic;
        re2c:api:style = free-form;
        re2c:encoding:utf8 = 1;
        re2c:sentinel = 0;
        re2c:yyfill:enable = 0;
        re2c:define:YYCTYPE = "unsigned char";
        re2c:define:YYPEEK = "*cursor";
        re2c:define:YYSKIP = "++cursor;";
        re2c:define:YYBACKUP = "marker = cursor;";
        re2c:define:YYRESTORE = "stuck = cursor; cursor = marker;";

        %RULES%
        "\x00" { cursor = start; kind = END; goto done; }
        * { goto error; }
    */

error:
    /* As in the other engines, an error runs to where the automaton got stuck, in whole characters. */
    if (cursor < stuck) cursor = stuck;
    while ((*cursor & 0xC0) == 0x80) ++cursor;
    kind = ERROR;

done:
    scanner->start = start;
    scanner->cursor = cursor;
    return kind;
}

uint32_t re2c_%GRAMMAR%_next(struct scanner *scanner) {
    return scan(scanner);
}

uint64_t re2c_%GRAMMAR%_plain_loop(const struct scanner *initial) {
    struct scanner scanner = *initial;
    const unsigned char *base = scanner.start;
    uint64_t checksum = 0;
    uint32_t kind;

    while ((kind = scan(&scanner)) != END) {
        checksum = add(checksum, kind, scanner.start - base, scanner.cursor - base);
    }
    return checksum;
}
