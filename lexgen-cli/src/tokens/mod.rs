//! `lexgen tokens`.

mod place;
mod printer;
mod tsv;
mod unread;

use std::fs::{File, Metadata};
use std::io::{self, Read};
use std::ops::Range;
use std::path::{Path, PathBuf};

use lexgen::__private::command::text_of;
use lexgen::{Source, Stream, StreamError, StreamErrorKind, Streamable};
use lexgen_codegen::machine::compile;
use lexgen_codegen::spec::Unit;

use crate::decode::Decoder;
use crate::failure::{Answer, Failure, shown};
use crate::interpreter::{Interpreter, Token};
use crate::output::Output;
use crate::{grammar, terminal};
use printer::{Format, Printer};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    grammar: grammar::Arguments,
    /// The file to lex, or - for standard input
    input: PathBuf,
    /// How to print the tokens
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    /// The most bytes that one token may have
    #[arg(long, value_name = "BYTES", default_value_t = 64 << 20)]
    max_token_length: usize,
    #[command(flatten)]
    choice: grammar::Choice,
}

pub fn run(arguments: &Arguments, out: &mut Output) -> Result<Answer, Failure> {
    let mut loaded = arguments.grammar.load()?;
    let grammar = &loaded.grammars[arguments.choice.among(&loaded)?];
    // What the automaton's checks warn of is for `lexgen check`; ignored code changes these tokens.
    let early_warnings = loaded.report().unwrap_or_default();
    let machine = compile(&grammar.spec, &mut loaded.diagnostics);
    loaded.report()?;
    let Some(machine) = machine else { return Ok(Answer::No) };
    terminal::messages(&early_warnings);
    grammar::say_what_is_not_run(grammar);

    let path = &arguments.input;
    let (name, input): (_, Box<dyn Read>) = if path.as_os_str() == "-" {
        ("<stdin>".into(), Box::new(io::stdin().lock()))
    } else {
        let file = File::open(path).map_err(|error| Failure::file("read", path, &error))?;
        (shown(path), Box::new(file))
    };
    let interpreter = Interpreter::new(machine, grammar);
    let metadata = if path.as_os_str() == "-" { Path::new("/dev/stdin") } else { path }.metadata();
    let size = metadata.ok().filter(Metadata::is_file).map(|file| file.len());
    let mut printer = Printer::new(arguments.format, interpreter.names(), name, size, out);
    let limit = arguments.max_token_length;
    let stop = if grammar.spec.unit == Unit::Byte {
        let stream = Stream::<Token<[u8]>, _>::with_extras(input, interpreter);
        print_all(&mut stream.max_token_length(limit), &mut printer)?.map(|error| (error, ""))
    } else {
        let stream = Stream::<Token<str>, _>::with_extras(Decoder::new(input), interpreter);
        let mut stream = stream.max_token_length(limit);
        print_all(&mut stream, &mut printer)?.map(|error| (error, stream.reader().fault()))
    };
    match stop.as_ref().map(|(error, fault)| (error.kind(), fault)) {
        None => {}
        Some((StreamErrorKind::Io(error), _)) => {
            printer.finish()?;
            return Err(Failure::file("read", path, error));
        }
        Some((StreamErrorKind::TokenTooLong { .. }, _)) => printer.report_last(&format!(
            "this token is still open after {limit} bytes; raise `--max-token-length` if that is right"
        ))?,
        Some((_, fault)) => printer.report_last(fault)?,
    }
    let (place, answer) = (printer.first_error.take(), printer.finish()?);
    if let Some(place) = place {
        let words = arguments.grammar.words(path, &arguments.choice);
        terminal::say(&format!(
            "help: for the rules that came close, run `lexgen why {words} {place}`"
        ));
    }
    Ok(answer)
}

/// Prints tokens until the input ends or fails, or the printer has had enough.
fn print_all<S, R: Read>(
    stream: &mut Stream<Token<S>, R>,
    printer: &mut Printer,
) -> io::Result<Option<StreamError>>
where
    S: ?Sized + for<'a> Source<Slice<'a> = &'a S> + AsRef<[u8]> + 'static,
    Token<S>: for<'a> Streamable<Token<'a> = Token<S>, Source = S>,
{
    let error = loop {
        let mut batch = match stream.next_batch() {
            Ok(Some(batch)) => batch,
            Ok(None) => return Ok(None),
            Err(error) => break error,
        };
        let text = text_of(&batch);
        while let Some(token) = batch.next() {
            if let Ok(token) = &token
                && printer.bare_token(token.0, batch.span(), batch.channel())?
            {
                continue;
            }
            let kind = token.map(|token| token.0).map_err(|error| error.reason());
            let names = kind.iter().flat_map(|kind| &kind.groups);
            let groups: Vec<_> =
                names.map(|name| (&**name, batch.group(name).map(S::as_ref))).collect();
            printer.token(
                kind.map(|kind| &*kind.name),
                (batch.span(), batch.channel()),
                text,
                &groups,
            )?;
        }
        printer.pause(batch.span().start, text)?;
        if !printer.goes_on() {
            return Ok(None);
        }
    };
    // What `more` has collected comes before the place of the error.
    let Range { start, end } = stream.span();
    if end <= error.offset() {
        printer.pause(end, (stream.slice().as_ref(), start))?;
    }
    Ok(Some(error))
}
