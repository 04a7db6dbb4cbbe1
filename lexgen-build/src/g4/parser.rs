//! Parses a grammar file. Of parser rules it keeps only the literals.

use automata_core::{CharSet, Greed};
use lexgen_codegen::diagnostic::Diagnostics;

use super::characters;
use super::cursor::{Cursor, Parsed, SyntaxError};
use super::syntax::{
    Alternative, Command, DEFAULT_MODE, Element, File, Kind, LexerRule, Literal, Name, Options,
    ParserRule,
};
use crate::source::SourceFile;

const MAX_NESTING: usize = 80;
/// After so many, the file is probably no grammar at all.
const MOST_ERRORS: usize = 20;

/// The file, unless it has syntax errors. After one, parsing goes on at the next rule.
pub(super) fn parse(
    source: &SourceFile,
    number: usize,
    diagnostics: &mut Diagnostics,
) -> Option<File> {
    let mut parser = Parser { cursor: Cursor::new(source, number), depth: 0 };
    let mut errors = Vec::new();
    let mut file = parser.header().map_err(|error| errors.push(error)).ok();
    let mut mode = DEFAULT_MODE.to_owned();
    while let Some(file) = &mut file
        && !parser.cursor.rest().is_empty()
        && errors.len() < MOST_ERRORS
    {
        let start = parser.cursor.pos;
        if let Err(error) = parser.item(file, &mut mode) {
            parser.recover(start.max(error.range.start));
            errors.push(error);
        }
    }
    let file = file.filter(|_| errors.is_empty());
    for SyntaxError { range, message, help } in errors {
        diagnostics.error(parser.cursor.location(range), message).help = help.map(String::from);
    }
    file
}

struct Parser<'a> {
    cursor: Cursor<'a>,
    depth: usize,
}

impl Parser<'_> {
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
        let modes = vec![Name { text: DEFAULT_MODE.into(), location: name.location.clone() }];
        let (options, imports, tokens, channels, rules, parser_rules) = Default::default();
        Ok(File { kind, name, options, imports, tokens, channels, modes, rules, parser_rules })
    }

    /// Goes on after the next `;` that ends a line.
    fn recover(&mut self, from: usize) {
        self.cursor.pos = from;
        self.depth = 0;
        let ends_rule =
            |line: &&str| line.split("//").next().is_some_and(|l| l.trim_end().ends_with(';'));
        let mut lines = self.cursor.rest().split_inclusive('\n');
        lines.find(ends_rule);
        self.cursor.take(self.cursor.rest().len() - lines.map(str::len).sum::<usize>());
    }

    fn item(&mut self, file: &mut File, mode: &mut String) -> Parsed<()> {
        if self.cursor.eat_section("options") {
            self.options(&mut file.options)?;
        } else if self.cursor.eat_section("tokens") {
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
            mode.clone_from(&name.text);
            file.modes.push(name);
        } else {
            while ["public", "private", "protected"].iter().any(|word| self.cursor.eat_word(word)) {
            }
            let is_fragment = self.cursor.eat_word("fragment");
            let name = self.cursor.name("a rule")?;
            if name.text.starts_with(char::is_uppercase) {
                file.rules.push(self.lexer_rule(name, is_fragment, mode.clone())?);
            } else if file.kind == Kind::Lexer || is_fragment {
                let end = self.cursor.previous_end;
                let message = "the name of a lexer rule starts with a capital letter";
                return Err(SyntaxError::new(end - name.text.len()..end, message));
            } else {
                file.parser_rules.push(ParserRule { name, literals: self.parser_rule()? });
            }
        }
        Ok(())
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

    fn options(&mut self, options: &mut Options) -> Parsed<()> {
        while !self.cursor.eat("}") {
            let name = self.cursor.name("an option or `}`")?;
            self.cursor.expect("=")?;
            let start = self.cursor.pos;
            let mut value = match self.cursor.rest().chars().next() {
                Some('\'') => {
                    self.cursor.quoted(b'\'', "literal")?.0.text.trim_matches('\'').into()
                }
                Some('{') => self.cursor.code()?.text,
                _ => self.cursor.name("the option's value")?.text,
            };
            while self.cursor.eat(".") {
                value.extend([".", &self.cursor.name("a name")?.text]);
            }
            if name.text == "caseInsensitive" && !matches!(value.as_str(), "true" | "false") {
                return Err(SyntaxError::new(
                    start..self.cursor.previous_end,
                    "expected `true` or `false`",
                ));
            }
            self.cursor.expect(";")?;
            options.0.push((name, value));
        }
        Ok(())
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

    fn parser_rule(&mut self) -> Parsed<Vec<Literal>> {
        let mut literals = Vec::new();
        while !self.cursor.eat(";") {
            match self.cursor.rest().chars().next() {
                None => return Err(self.cursor.expected("`;`")),
                Some('\'') => literals.push(self.literal()?),
                Some('{' | '[' | '<') => drop(self.cursor.code()?),
                Some(_) => drop(self.cursor.take(self.cursor.next_length())),
            }
        }
        while self.cursor.eat_word("catch") || self.cursor.eat_word("finally") {
            while self.cursor.sees("[") || self.cursor.sees("{") {
                self.cursor.code()?;
            }
        }
        Ok(literals)
    }

    fn lexer_rule(&mut self, name: Name, is_fragment: bool, mode: String) -> Parsed<LexerRule> {
        let mut options = Options::default();
        if self.cursor.eat_section("options") {
            self.options(&mut options)?;
        }
        self.cursor.expect(":")?;
        let mut alternatives = Vec::new();
        while alternatives.is_empty() || self.cursor.eat("|") {
            alternatives
                .push(Alternative { elements: self.elements()?, commands: self.commands()? });
        }
        self.cursor.expect(";")?;
        Ok(LexerRule { name, is_fragment, options, mode, alternatives })
    }

    fn commands(&mut self) -> Parsed<Vec<Command>> {
        let mut commands = Vec::new();
        while self.cursor.eat(if commands.is_empty() { "->" } else { "," }) {
            let name = self.cursor.name("a command, such as `skip`")?;
            let argument =
                self.cursor.eat("(").then(|| self.cursor.name("a name or a number")).transpose()?;
            if argument.is_some() {
                self.cursor.expect(")")?;
            }
            commands.push(Command { name, argument });
        }
        Ok(commands)
    }

    fn elements(&mut self) -> Parsed<Vec<Element>> {
        let mut elements = Vec::new();
        while !["|", ")", ";", "->"].iter().any(|end| self.cursor.sees(end)) {
            if self.cursor.sees("<") {
                self.cursor.code()?;
            } else if self.cursor.sees("{") {
                let Name { text, location } = self.cursor.code()?;
                let is_predicate = self.cursor.eat("?");
                if is_predicate || !text[1..text.len() - 1].trim().is_empty() {
                    elements.push(Element::Code { location, is_predicate });
                }
            } else {
                let atom = self.atom()?;
                elements.push(self.repeated(atom));
            }
        }
        Ok(elements)
    }

    fn repeated(&mut self, element: Element) -> Element {
        let forms = [("?", 0, Some(1)), ("*", 0, None), ("+", 1, None)];
        let Some((_, min, max)) = forms.into_iter().find(|(sign, ..)| self.cursor.eat(sign)) else {
            return element;
        };
        let greed = if self.cursor.eat("?") { Greed::Lazy } else { Greed::Greedy };
        Element::Repeat { body: Box::new(element), min, max, greed }
    }

    fn atom(&mut self) -> Parsed<Element> {
        let start = self.cursor.pos;
        if self.cursor.eat("(") {
            self.block(start)
        } else if self.cursor.eat("~") {
            self.negation()
        } else if self.cursor.eat(".") {
            Ok(Element::Set { ranges: Vec::new(), properties: CharSet::all(), is_negated: false })
        } else if self.cursor.sees("'") || self.cursor.sees("[") {
            self.literal_or_set()
        } else {
            let name = self.cursor.name("a literal, a set, a rule's name or `;`")?;
            let end = self.cursor.previous_end;
            if self.cursor.sees(":") {
                let message = format!("the rule before `{}` has no `;` at its end", name.text);
                return Err(SyntaxError::new(start..end, message));
            }
            Ok(Element::Reference(name))
        }
    }

    fn block(&mut self, start: usize) -> Parsed<Element> {
        if self.depth == MAX_NESTING {
            let message = format!("parentheses nest more than {MAX_NESTING} levels deep");
            return Err(
                SyntaxError::new(start..start + 1, message).help("flatten the rule, or split it")
            );
        }
        self.depth += 1;
        let mut alternatives = Vec::new();
        while alternatives.is_empty() || self.cursor.eat("|") {
            alternatives.push(self.elements()?);
        }
        self.depth -= 1;
        if self.cursor.sees("->") {
            let place = self.cursor.pos..self.cursor.pos + 2;
            return Err(SyntaxError::new(
                place,
                "commands belong at the end of a rule, outside all parentheses",
            ));
        }
        self.cursor.expect(")")?;
        Ok(Element::Block(alternatives))
    }

    fn negation(&mut self) -> Parsed<Element> {
        let (mut all_ranges, mut all_properties) = (Vec::new(), CharSet::empty());
        let is_list = self.cursor.eat("(");
        loop {
            let start = self.cursor.pos;
            if !self.cursor.sees("'") && !self.cursor.sees("[") {
                return Err(self.cursor.expected("a character, a range or a set after `~`"));
            }
            match self.literal_or_set()? {
                Element::Set { ranges, properties, .. } => {
                    all_ranges.extend(ranges);
                    all_properties = all_properties.union(&properties);
                }
                other => all_ranges.push(self.single(&other, start).map(|only| (only, only))?),
            }
            if !is_list || !self.cursor.eat("|") {
                break;
            }
        }
        if is_list {
            self.cursor.expect(")")?;
        }
        Ok(Element::Set { ranges: all_ranges, properties: all_properties, is_negated: true })
    }

    fn literal_or_set(&mut self) -> Parsed<Element> {
        let start = self.cursor.pos;
        if self.cursor.sees("[") {
            return characters::set(&self.cursor.quoted(b']', "set")?.0.text, start);
        }
        let literal = Element::Literal(self.literal()?);
        if !self.cursor.sees("..") {
            return Ok(literal);
        }
        let first = self.single(&literal, start)?;
        self.cursor.eat("..");
        let (second_start, second) = (self.cursor.pos, Element::Literal(self.literal()?));
        let ends = (first, self.single(&second, second_start)?);
        let ranges = vec![characters::range(ends, start..self.cursor.previous_end)?];
        Ok(Element::Set { ranges, properties: CharSet::empty(), is_negated: false })
    }

    /// The one code point of the literal that was just read from `start`.
    fn single(&self, element: &Element, start: usize) -> Parsed<u32> {
        match element {
            Element::Literal(Literal { code_points, .. }) if code_points.len() == 1 => {
                Ok(code_points[0])
            }
            _ => Err(SyntaxError::new(
                start..self.cursor.previous_end,
                "this must be a single character",
            )),
        }
    }

    fn literal(&mut self) -> Parsed<Literal> {
        if !self.cursor.sees("'") {
            return Err(self.cursor.expected("a literal"));
        }
        let (source, start) = self.cursor.quoted(b'\'', "literal")?;
        Ok(Literal { code_points: characters::literal(&source.text, start)?, source })
    }
}
