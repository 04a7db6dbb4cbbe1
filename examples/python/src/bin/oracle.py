"""Writes what `tokenize` makes of each Python file under a folder.

A file is a line `STATUS BYTES TOKENS PATH`, its text in UTF-8, and a line `KIND START END` for each
token. The status is `valid`, `invalid` if only the parser refuses it, or `refused`.
"""

import ast
import io
import keyword
import pathlib
import sys
import tokenize
import warnings


def decode(data):
    encoding, _ = tokenize.detect_encoding(io.BytesIO(data).readline)
    # The lexer gets to see a byte-order mark.
    return data.decode(encoding.removesuffix("-sig"))


def tokens(text):
    code = text.removeprefix("\ufeff")
    lines = io.StringIO(code, newline="\n").readlines()
    starts = [0 if code == text else 3]
    for line in lines:
        starts.append(starts[-1] + len(line.encode()))

    # The tokens at the end lie past the last line, or past its last column.
    def offset(row, column):
        if row > len(lines):
            return starts[-1]
        return starts[row - 1] + len(lines[row - 1][:column].encode())

    for token in tokenize.generate_tokens(iter(lines).__next__):
        kind = tokenize.tok_name[token.exact_type].replace("_", "")
        if kind == "NAME" and keyword.iskeyword(token.string):
            kind = token.string
        yield f"{kind} {offset(*token.start)} {offset(*token.end)}\n"


def record(data):
    try:
        text = decode(data)
        found = list(tokens(text))
    except (SyntaxError, UnicodeError, tokenize.TokenError):
        return "refused", b"", []
    try:
        ast.parse(data)
    except (SyntaxError, ValueError):
        return "invalid", text.encode(), found
    return "valid", text.encode(), found


if sys.version_info < (3, 12):
    sys.exit("this needs Python 3.12")
warnings.simplefilter("ignore")
for path in sorted(pathlib.Path(sys.argv[1]).rglob("*.py")):
    if path.is_file():
        status, text, found = record(path.read_bytes())
        header = f"{status} {len(text)} {len(found)} {path}\n"
        sys.stdout.buffer.write(header.encode(errors="replace") + text + "".join(found).encode())
