// Writes the tokens that acorn's parser reports for each JavaScript file under a folder.
//
// A file is a line `STATUS BYTES TOKENS PATH`, its text in UTF-8, and a line `KIND START END` for
// each token. The status is `valid` or `refused`, and the kind is `pattern` or `other`.

const fs = require("fs");
const path = require("path");

const folder = path.resolve(process.argv[1]);
const acorn = require(require.resolve("acorn", { paths: [folder, process.cwd()] }));

function* files(parent) {
  for (const entry of fs.readdirSync(parent, { withFileTypes: true })) {
    const child = path.join(parent, entry.name);
    if (entry.isDirectory()) yield* files(child);
    else if (entry.isFile() && /\.[cm]?js$/.test(entry.name)) yield child;
  }
}

function tokens(text, sourceType) {
  const lines = [];
  // acorn counts UTF-16 units.
  let [units, bytes] = [0, 0];
  const offset = (to) => {
    bytes += Buffer.byteLength(text.slice(units, to));
    units = to;
    return bytes;
  };
  const onToken = ({ type, start, end }) => {
    const kind = type === acorn.tokTypes.regexp ? "pattern" : "other";
    if (type !== acorn.tokTypes.eof) lines.push(`${kind} ${offset(start)} ${offset(end)}\n`);
  };
  const options = { ecmaVersion: "latest", sourceType, allowReturnOutsideFunction: true, onToken };
  try {
    acorn.parse(text, options);
    return lines;
  } catch (error) {
    if (error instanceof SyntaxError) return null;
    throw error;
  }
}

async function main() {
  for (const file of files(folder)) {
    const text = fs.readFileSync(file, "utf8");
    const lines = tokens(text, "module") ?? tokens(text, "script");
    const record = lines
      ? `valid ${Buffer.byteLength(text)} ${lines.length} ${file}\n${text}${lines.join("")}`
      : `refused 0 0 ${file}\n`;
    await new Promise((resolve) => process.stdout.write(record, resolve));
  }
}

main();
