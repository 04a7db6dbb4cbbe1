//! `lexgen tokens`.

mod decode;
mod interpreter;
mod printer;
mod tables;

use std::io::{Read, Write};
use std::path::PathBuf;

use lexgen::{Lexer, Lexgen, Source};
use lexgen_codegen::machine::compile;
use lexgen_codegen::spec::Unit;

use crate::failure::{Answer, Failure, shown};
use crate::{grammar, terminal};
use decode::{Decoded, decode};
use interpreter::{Interpreter, Token};
use printer::{Format, Printer};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    grammar: grammar::Arguments,
    /// The file to lex, or - for standard input
    input: PathBuf,
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    #[command(flatten)]
    choice: grammar::Choice,
}

pub fn run(arguments: &Arguments, out: &mut impl Write) -> Result<Answer, Failure> {
    let mut loaded = arguments.grammar.load()?;
    let grammar = &loaded.grammars[arguments.choice.among(&loaded)?];
    // What the automaton's checks warn of is for `lexgen check`; ignored code changes these tokens.
    let early_warnings = loaded.report().unwrap_or_default();
    let machine = compile(&grammar.spec, &mut loaded.diagnostics);
    loaded.report()?;
    let Some(machine) = machine else { return Ok(Answer::No) };
    terminal::messages(&early_warnings);
    if !grammar.token.callbacks.is_empty() {
        terminal::say("note: callbacks are Rust code, and are not run");
    }

    let path = &arguments.input;
    let mut bytes = Vec::new();
    let (name, read) = if path.as_os_str() == "-" {
        ("<stdin>".into(), std::io::stdin().read_to_end(&mut bytes))
    } else {
        (shown(path), std::fs::File::open(path).and_then(|mut file| file.read_to_end(&mut bytes)))
    };
    read.map_err(|error| Failure::file("read", path, &error))?;
    let interpreter = Interpreter::new(machine, &grammar.token.variants);
    let mut printer = Printer::new(arguments.format, interpreter.names(), name, out);
    if grammar.spec.unit == Unit::Byte {
        print_all(&bytes[..], &bytes, interpreter, &mut printer)?;
    } else {
        let Decoded { text, fault } = decode(bytes);
        if let Some(fault) = fault {
            printer.pass(text.as_bytes());
            printer.report(fault, b"")?;
        } else {
            print_all(text.as_str(), text.as_bytes(), interpreter, &mut printer)?;
        }
    }
    Ok(printer.finish()?)
}

fn print_all<S: Source + ?Sized>(
    source: &S,
    bytes: &[u8],
    interpreter: &'static Interpreter,
    printer: &mut Printer<impl Write>,
) -> std::io::Result<()> {
    let mut lexer = Lexer::<Token<S>>::with_extras(source, interpreter);
    let mut done = 0;
    while let Some(token) = lexer.next() {
        let span = lexer.span();
        printer.pass(&bytes[done..span.start]);
        done = span.end;
        let kind = token.map(|token| token.name()).map_err(|error| error.reason());
        printer.token(kind, &bytes[span], lexer.channel())?;
    }
    Ok(())
}
