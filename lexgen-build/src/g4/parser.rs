//! Parses a grammar file. Of parser rules it keeps only the tokens.

use lexgen_codegen::diagnostic::Diagnostics;

use super::code::Quotes;
use super::cursor::{Cursor, Parsed, SyntaxError, Warning};
use super::lexer_rule;
use super::options::{self, Owner};
use super::syntax::{DEFAULT_MODE, File, Kind, Name, ParserRule};
use crate::source::SourceFile;

/// After so many, the file is probably no grammar at all.
const MOST_ERRORS: usize = 20;

/// The file, unless it has syntax errors. Where ANTLR's reading of the quotes in code makes no sense of
/// it, the other one is tried.
pub(super) fn parse(
    source: &SourceFile,
    number: usize,
    diagnostics: &mut Diagnostics,
) -> Option<File> {
    let read = |quotes| {
        let mut parser = Parser { cursor: Cursor::new(source, number, quotes) };
        (parser.file(), parser.cursor)
    };
    let (mut file, mut cursor) = read(Quotes::AcrossLines);
    if let Err(errors) = &file {
        let (other, other_cursor) = read(Quotes::WithinLine);
        // The reading that got further is the likelier one.
        if other.as_ref().err().is_none_or(|own| own[0].range.start >= errors[0].range.start) {
            (file, cursor) = (other, other_cursor);
        }
    }
    match file {
        Ok(file) => {
            for Warning { location, message, help } in cursor.warnings {
                diagnostics.warn(location, message).help = help.map(String::from);
            }
            Some(file)
        }
        Err(errors) => {
            for SyntaxError { range, message, help } in errors {
                diagnostics.error(cursor.location(range), message).help = help.map(String::from);
            }
            None
        }
    }
}

struct Parser<'a> {
    cursor: Cursor<'a>,
}

impl Parser<'_> {
    /// After an error, parsing goes on at the next rule.
    fn file(&mut self) -> Result<File, Vec<SyntaxError>> {
        let mut file = self.header().map_err(|error| vec![error])?;
        let mut errors = Vec::new();
        while !self.cursor.rest().is_empty() && errors.len() < MOST_ERRORS {
            let start = self.cursor.pos;
            if let Err(error) = self.item(&mut file) {
                self.recover(start.max(error.range.start));
                errors.push(error);
            }
        }
        if errors.is_empty() { Ok(file) } else { Err(errors) }
    }

    fn header(&mut self) -> Parsed<File> {
        let kind = if self.cursor.eat_word("lexer") {
            Kind::Lexer
        } else if self.cursor.eat_word("parser") {
            Kind::Parser
        } else {
            Kind::Combined
        };
        if !self.cursor.eat_word("grammar") {
            return Err(self.cursor.expected("`grammar Name;` or `lexer grammar Name;`"));
        }
        let name = self.cursor.name("the grammar's name")?;
        self.cursor.expect(";")?;
        let sections = vec![Name { text: DEFAULT_MODE.into(), location: name.location.clone() }];
        let (options, imports, tokens, channels, rules, parser_rules) = Default::default();
        Ok(File { kind, name, options, imports, tokens, channels, sections, rules, parser_rules })
    }

    /// Goes on after the next `;` that ends a line.
    fn recover(&mut self, from: usize) {
        self.cursor.pos = from;
        let ends_rule =
            |line: &&str| line.split("//").next().is_some_and(|l| l.trim_end().ends_with(';'));
        let mut lines = self.cursor.rest().split_inclusive('\n');
        lines.find(ends_rule);
        self.cursor.take(self.cursor.rest().len() - lines.map(str::len).sum::<usize>());
    }

    fn item(&mut self, file: &mut File) -> Parsed<()> {
        if options::section(&mut self.cursor, Owner::Grammar, &mut file.options)? {
            return Ok(());
        }
        if self.cursor.eat_section("tokens") {
            self.names("}", &mut file.tokens)?;
        } else if self.cursor.eat_section("channels") {
            self.names("}", &mut file.channels)?;
        } else if self.cursor.eat_word("import") {
            self.names(";", &mut file.imports)?;
        } else if self.cursor.eat("@") {
            self.named_action()?;
        } else if self.cursor.eat_word("mode") {
            let name = self.cursor.name("the mode's name")?;
            self.cursor.expect(";")?;
            file.sections.push(name);
        } else {
            while self.sees_modifier() {
                self.cursor.take(self.cursor.next_length());
            }
            let is_fragment = self.cursor.eat_word("fragment");
            let name = self.cursor.name("a rule")?;
            if name.text.starts_with(char::is_uppercase) {
                let section = file.sections.len() - 1;
                file.rules.push(lexer_rule::parse(&mut self.cursor, name, is_fragment, section)?);
            } else if file.kind == Kind::Lexer || is_fragment {
                let end = self.cursor.previous_end;
                let message = "the name of a lexer rule starts with a capital letter";
                return Err(SyntaxError::new(end - name.text.len()..end, message));
            } else {
                file.parser_rules.push(self.parser_rule(name)?);
            }
        }
        Ok(())
    }

    /// Older grammars put `public` and its like before a rule. To ANTLR 4.13 they are names like any other.
    fn sees_modifier(&self) -> bool {
        let mut ahead = self.cursor.ahead();
        ["public", "private", "protected"].iter().any(|word| ahead.eat_word(word))
            && !matches!(ahead.word(), "" | "returns" | "throws" | "locals")
            && !ahead.eat_section("options")
    }

    /// `@header {..}` and its like hold code for another language, but change no token.
    fn named_action(&mut self) -> Parsed<()> {
        self.cursor.name("a name")?;
        if self.cursor.eat("::") {
            self.cursor.name("a name")?;
        }
        if self.cursor.sees("{") {
            self.cursor.code().map(drop)
        } else {
            Err(self.cursor.expected("`{`"))
        }
    }

    /// Names with commas between them. In `import Alias = Name`, the name counts.
    fn names(&mut self, end: &str, names: &mut Vec<Name>) -> Parsed<()> {
        while !self.cursor.eat(end) {
            let name = self.cursor.name("a name")?;
            names.push(if end == ";" && self.cursor.eat("=") {
                self.cursor.name("a name")?
            } else {
                name
            });
            if !self.cursor.eat(",") && !self.cursor.sees(end) {
                return Err(self.cursor.expected(&format!("`,` or `{end}`")));
            }
        }
        Ok(())
    }

    fn parser_rule(&mut self, name: Name) -> Parsed<ParserRule> {
        let (mut literals, mut tokens) = (Vec::new(), Vec::new());
        // Before it stand arguments, exceptions and options.
        let mut is_in_body = false;
        while !self.cursor.eat(";") {
            match self.cursor.rest().chars().next() {
                None => return Err(self.cursor.expected("`;`")),
                Some('\'') => literals.push(lexer_rule::literal(&mut self.cursor)?),
                Some('{' | '[') => drop(self.cursor.code()?),
                Some('<') => drop(options::of_element(&mut self.cursor)?),
                Some('#') if self.cursor.eat("#") => drop(self.cursor.name("a label")?),
                Some(first) if first.is_uppercase() && is_in_body => {
                    let token = self.cursor.name("a token")?.text;
                    let is_label = self.cursor.sees("=") || self.cursor.sees("+=");
                    tokens.extend((!is_label && token != "EOF").then_some(token));
                }
                Some(first) => {
                    is_in_body |= first == ':';
                    self.cursor.take(self.cursor.next_length());
                }
            }
        }
        while self.cursor.eat_word("catch") || self.cursor.eat_word("finally") {
            while self.cursor.sees("[") || self.cursor.sees("{") {
                self.cursor.code()?;
            }
        }
        Ok(ParserRule { name, literals, tokens })
    }
}
