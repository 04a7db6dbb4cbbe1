// Checks that lexgen gives the tokens of logos in WebAssembly, with and without simd128, and times them.
// Each fills arrays with the tokens of a whole file.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { basename, extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { setFlagsFromString } from "node:v8";
import { Worker, isMainThread } from "node:worker_threads";

const USAGE = `usage: node run.mjs [--rounds N] FILE...

FILE is a .c, .h, .rs, .json, .sql, .py or .js file. The modules are built by $CARGO, or else by
cargo, which needs the target wasm32-unknown-unknown.`;

// In the order of `FILLERS` in exports.rs.
const GRAMMARS = [[".c", ".h"], [".rs"], [".json"], [".sql"], [".py"], [".js", ".mjs", ".cjs"]];
const [ITERATOR, TOKENIZE] = [0, 1];
const TARGET = "wasm32-unknown-unknown";
const FOLDER = fileURLToPath(new URL(".", import.meta.url));

function readArguments() {
  const { values, positionals } = parseArgs({
    options: { rounds: { type: "string", default: "25" } },
    allowPositionals: true,
  });
  const rounds = Number(values.rounds);
  if (!Number.isInteger(rounds) || rounds < 1 || positionals.length === 0) throw new Error(USAGE);
  return { rounds, inputs: positionals.map(readInput) };
}

function readInput(path) {
  const grammar = GRAMMARS.findIndex((extensions) => extensions.includes(extname(path)));
  if (grammar < 0) throw new Error(`${path} has no known extension`);
  // lexgen skips a byte-order mark where logos reports an error.
  const bytes = Buffer.from(readFileSync(path, "utf8").replace(/^\uFEFF/, ""));
  return { name: basename(path), grammar, bytes };
}

function build(library, { simd }) {
  // A folder for each set of flags, or each build would undo the other.
  const folder = join(FOLDER, "target", simd ? "simd128" : "scalar");
  const RUSTFLAGS = `-Ctarget-feature=${simd ? "+" : "-"}simd128`;
  execFileSync(
    process.env.CARGO ?? "cargo",
    ["build", "--release", "--locked", "-p", `wasm-${library}`, "--target", TARGET, "--target-dir", folder],
    { cwd: FOLDER, env: { ...process.env, RUSTFLAGS }, stdio: "inherit" },
  );
  const code = readFileSync(join(folder, TARGET, "release", `wasm_${library}.wasm`));
  return new WebAssembly.Instance(new WebAssembly.Module(code)).exports;
}

function check(engines, { name, grammar, bytes }) {
  const checksums = engines.map(({ module, way }) => {
    // This may grow the memory, which replaces its buffer.
    const address = module.make_room(bytes.length) >>> 0;
    new Uint8Array(module.memory.buffer).set(bytes, address);
    module.accept_text();
    return module.checksum(grammar, way);
  });
  const wrong = engines.find((_, index) => checksums[index] !== checksums[0]);
  if (wrong) throw new Error(`${engines[0].name} and ${wrong.name} disagree on ${name}`);
}

// The best MB/s of each, on the text that `check` has left. They take turns, so that a change in the
// machine's load hits them all.
function race(engines, { grammar, bytes }, rounds) {
  const speeds = engines.map(() => 0);
  for (let round = 0; round < rounds; round++) {
    engines.forEach(({ module, way }, index) => {
      const start = performance.now();
      module.fill(grammar, way);
      speeds[index] = Math.max(speeds[index], bytes.length / 1000 / (performance.now() - start));
    });
  }
  return speeds;
}

function printRow(label, cells) {
  console.log(label.padEnd(20) + cells.map((cell) => cell.padStart(19)).join(""));
}

function printSpeeds(label, [logos, ...others]) {
  const compared = (speed) => `${speed.toFixed(0)} ${(speed / logos).toFixed(2)}x`;
  printRow(label, [logos.toFixed(0), ...others.map(compared)]);
}

function main() {
  const { rounds, inputs } = readArguments();
  // logos has no vector code, so one build of it serves.
  const logos = build("logos", { simd: false });
  const [scalar, vector] = [false, true].map((simd) => build("lexgen", { simd }));
  const engines = [
    { name: "logos", module: logos, way: ITERATOR },
    { name: "iterator", module: scalar, way: ITERATOR },
    { name: "tokenize", module: scalar, way: TOKENIZE },
    { name: "iterator, simd128", module: vector, way: ITERATOR },
    { name: "tokenize, simd128", module: vector, way: TOKENIZE },
  ];

  console.log(`MB/s and relative to logos, in node ${process.version}, best of ${rounds} rounds\n`);
  printRow("input", engines.map(({ name }) => name));
  const rows = inputs.map((input) => {
    check(engines, input);
    const speeds = race(engines, input, rounds);
    printSpeeds(input.name, speeds);
    return speeds;
  });
  const mean = (index) => rows.reduce((product, row) => product * row[index] ** (1 / rows.length), 1);
  if (rows.length > 1) printSpeeds("geometric mean", engines.map((_, index) => mean(index)));
}

if (isMainThread) {
  // Otherwise the first rounds would time the baseline compiler's code.
  setFlagsFromString("--no-liftoff");
  // The states of logos call each other, and in WebAssembly those calls do not become jumps. So a
  // long comment overflows an ordinary stack.
  const options = { argv: process.argv.slice(2), resourceLimits: { stackSizeMb: 256 } };
  new Worker(new URL(import.meta.url), options).on("error", (error) => {
    console.error(`error: ${error.message}`);
    process.exitCode = 1;
  });
} else {
  main();
}
