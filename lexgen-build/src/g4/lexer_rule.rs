//! Parses what follows the name of a lexer rule.

use automata_core::{CharSet, Greed};

use super::cursor::{Cursor, Parsed, SyntaxError};
use super::options::{self, Owner};
use super::syntax::{Alternative, CodeKind, Command, Element, LexerRule, Literal, Name, Options};
use super::{characters, code};

const MAX_NESTING: usize = 80;

pub(super) fn parse(
    cursor: &mut Cursor,
    name: Name,
    is_fragment: bool,
    section: usize,
) -> Parsed<LexerRule> {
    let mut options = Options::default();
    let has_options = options::section(cursor, Owner::LexerRule, &mut options)?;
    cursor.expect(":")?;
    let mut body = Body { cursor, depth: 0, has_options };
    let mut alternatives = Vec::new();
    while alternatives.is_empty() || body.cursor.eat("|") {
        alternatives.push(Alternative { elements: body.elements()?, commands: body.commands()? });
    }
    body.cursor.expect(";")?;
    let has_options = body.has_options;
    Ok(LexerRule { name, is_fragment, options, has_options, section, alternatives })
}

pub(super) fn literal(cursor: &mut Cursor) -> Parsed<Literal> {
    if !cursor.sees("'") {
        return Err(cursor.expected("a literal"));
    }
    let (source, start) = cursor.quoted(b'\'', "literal")?;
    Ok(Literal { code_points: characters::literal(&source.text, start)?, source })
}

struct Body<'a, 'b> {
    cursor: &'a mut Cursor<'b>,
    depth: usize,
    has_options: bool,
}

impl Body<'_, '_> {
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
                self.element_options()?;
            } else if self.cursor.sees("{") {
                let source = self.cursor.code()?;
                let kind = if self.cursor.eat("?") {
                    CodeKind::Predicate
                } else if code::does_nothing(&source.text) {
                    CodeKind::EmptyAction
                } else {
                    CodeKind::Action
                };
                elements.push(Element::Code { source, kind });
                self.has_options |= options::of_element(self.cursor)?;
            } else {
                let atom = self.atom()?;
                self.element_options()?;
                elements.push(self.repeated(atom));
            }
        }
        Ok(elements)
    }

    fn element_options(&mut self) -> Parsed<()> {
        let start = self.cursor.pos;
        if options::of_element(self.cursor)? {
            self.has_options = true;
            let place = self.cursor.location(start..self.cursor.previous_end);
            self.cursor.warn(place, "these options have no effect in a lexer rule".into(), None);
        }
        Ok(())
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
        if options::section(self.cursor, Owner::LexerBlock, &mut Options::default())? {
            self.cursor.expect(":")?;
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
            self.element_options()?;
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
        let first = Element::Literal(literal(self.cursor)?);
        if !self.cursor.sees("..") {
            return Ok(first);
        }
        let first = self.single(&first, start)?;
        self.cursor.eat("..");
        let (second_start, second) = (self.cursor.pos, Element::Literal(literal(self.cursor)?));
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
}
