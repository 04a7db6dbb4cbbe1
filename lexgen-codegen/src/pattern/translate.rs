//! From regex-syntax's tree to a [`Pattern`].
//!
//! regex-syntax's own translator supplies only the named classes. It could not resolve subpatterns
//! inside a class or fold just ASCII, and its result does not say where anything was written.

use automata_core::{CharSet, Greed};
use regex_syntax::ast::{
    self, AssertionKind, Ast, ClassSet, ClassSetBinaryOpKind, ClassSetItem, RepetitionKind,
    RepetitionRange, Span,
};
use regex_syntax::hir::translate::TranslatorBuilder;

use super::flags::Flags;
use super::scope::Scope;
use super::syntax::{FLATTEN, Syntax, too_deep};
use super::{Boundary, End, Node, Pattern, Start, Unit, set_of_class};
use crate::diagnostic::{Diagnostic, Diagnostics};

pub(crate) const USE_BYTES: &str = "to lex `&[u8]`, set `utf8 = false`";

/// The pattern of a subpattern that exists and is not open.
pub(super) fn subpattern(
    scope: &mut Scope,
    name: &str,
    flags: Flags,
    diagnostics: &mut Diagnostics,
) -> Option<Pattern> {
    let text = scope.subpatterns.get(name)?.clone()?;
    let key = (name.to_owned(), Flags { unicode: text.unicode, ..flags });
    if let Some(pattern) = scope.translated.get(&key) {
        return Some(pattern.clone());
    }
    scope.open.push(name.to_owned());
    let pattern = Syntax::parse(&text, flags.verbose, diagnostics)
        .and_then(|syntax| Translator::new(scope, &syntax, key.1, diagnostics).run());
    scope.open.pop();
    match &pattern {
        Some(pattern) => drop(scope.translated.insert(key, pattern.clone())),
        None => drop(scope.subpatterns.insert(key.0, None)),
    }
    pattern
}

pub(super) struct Translator<'a> {
    scope: &'a mut Scope,
    syntax: &'a Syntax,
    flags: Flags,
    diagnostics: &'a mut Diagnostics,
}

impl<'a> Translator<'a> {
    pub fn new(
        scope: &'a mut Scope,
        syntax: &'a Syntax,
        flags: Flags,
        diagnostics: &'a mut Diagnostics,
    ) -> Self {
        Self { scope, syntax, flags, diagnostics }
    }

    pub fn run(mut self) -> Option<Pattern> {
        self.pattern(&self.syntax.ast)
    }

    fn error(&mut self, span: &Span, message: impl Into<String>) -> &mut Diagnostic {
        self.syntax.error(span, message, self.diagnostics)
    }

    fn pattern(&mut self, ast: &Ast) -> Option<Pattern> {
        let pattern = self.one_level_down(ast.span(), |this| this.node(ast))?;
        if pattern.depth() <= Pattern::MAX_DEPTH {
            Some(pattern)
        } else {
            self.refuse_depth(ast.span())
        }
    }

    /// All recursion passes through here, that of classes too.
    fn one_level_down<T>(
        &mut self,
        span: &Span,
        translate: impl FnOnce(&mut Self) -> Option<T>,
    ) -> Option<T> {
        if self.scope.depth >= Pattern::MAX_DEPTH {
            return self.refuse_depth(span);
        }
        self.scope.depth += 1;
        let translated = translate(self);
        self.scope.depth -= 1;
        translated
    }

    fn refuse_depth<T>(&mut self, span: &Span) -> Option<T> {
        self.error(span, too_deep(Pattern::MAX_DEPTH)).help(FLATTEN);
        None
    }

    fn all(&mut self, asts: &[Ast]) -> Option<Vec<Pattern>> {
        // Past the depth limit, each sibling would repeat the error.
        if self.scope.depth >= Pattern::MAX_DEPTH {
            return asts.iter().map(|ast| self.pattern(ast)).collect();
        }
        let parts: Vec<_> = asts.iter().map(|ast| self.pattern(ast)).collect();
        parts.into_iter().collect()
    }

    fn node(&mut self, ast: &Ast) -> Option<Pattern> {
        let set = match ast {
            Ast::Empty(_) => return Some(Pattern::concat(Vec::new())),
            Ast::Flags(set) => {
                self.flags.apply(&set.flags);
                return Some(Pattern::concat(Vec::new()));
            }
            Ast::Group(group) => {
                let outer = self.flags;
                if let Some(flags) = group.flags() {
                    self.flags.apply(flags);
                }
                let inner = self.pattern(&group.ast);
                self.flags = outer;
                let ast::GroupKind::CaptureName { name, .. } = &group.kind else { return inner };
                return Some(inner?.into_group(&name.name));
            }
            Ast::Concat(concat) => return self.all(&concat.asts).map(Pattern::concat),
            Ast::Alternation(choice) => {
                return self.all(&choice.asts).map(|parts| Pattern::alternation(&parts));
            }
            Ast::Repetition(repetition) => return self.repetition(repetition),
            Ast::Assertion(assertion) => return self.assertion(assertion),
            Ast::ClassUnicode(class) if self.is_reference(class) => {
                return self.reference(&class.span);
            }
            // Even without the Unicode flag, a character stands for its UTF-8.
            Ast::Literal(literal) if self.flags.unicode || literal.byte().is_none() => {
                return Some(Pattern::chars(self.flags.case().variants(literal.c)));
            }
            Ast::Literal(literal) => self.flags.case().variants(literal.c),
            Ast::Dot(_) => self.flags.negate(&match self.flags {
                Flags { dot_matches_newline: true, .. } => CharSet::empty(),
                Flags { crlf: true, .. } => "\r\n".chars().collect(),
                _ => '\n'.into(),
            }),
            Ast::ClassUnicode(class) => self.item(&ClassSetItem::Unicode((**class).clone()))?,
            Ast::ClassPerl(class) => self.item(&ClassSetItem::Perl((**class).clone()))?,
            Ast::ClassBracketed(class) => self.bracketed(class)?,
        };
        if self.flags.unicode || set.ranges().all(|range| range.end().is_ascii()) {
            Some(Pattern::chars(set))
        } else if self.scope.unit == Unit::Byte {
            Some(Pattern::new(Node::Bytes(set)))
        } else {
            self.error(ast.span(), "this can match bytes that are not valid UTF-8").help(USE_BYTES);
            None
        }
    }

    fn repetition(&mut self, repetition: &ast::Repetition) -> Option<Pattern> {
        let (min, max) = match repetition.op.kind {
            RepetitionKind::ZeroOrOne => (0, Some(1)),
            RepetitionKind::ZeroOrMore => (0, None),
            RepetitionKind::OneOrMore => (1, None),
            RepetitionKind::Range(RepetitionRange::Exactly(count)) => (count, Some(count)),
            RepetitionKind::Range(RepetitionRange::AtLeast(min)) => (min, None),
            RepetitionKind::Range(RepetitionRange::Bounded(min, max)) => (min, Some(max)),
        };
        let lazy = repetition.greedy == self.flags.swap_greed && max != Some(min);
        let greed = if lazy { Greed::Lazy } else { Greed::Greedy };
        Some(Pattern::new(Node::Repeat { body: self.pattern(&repetition.ast)?, min, max, greed }))
    }

    fn assertion(&mut self, assertion: &ast::Assertion) -> Option<Pattern> {
        use AssertionKind as Kind;
        let Flags { unicode, multi_line, crlf, .. } = self.flags;
        let word = |holds: fn(bool, bool) -> bool| {
            let holds = [false, true].map(|before| [false, true].map(|after| holds(before, after)));
            Node::End(End::Word(Boundary { unicode, holds }))
        };
        Some(Pattern::new(match assertion.kind {
            Kind::StartLine | Kind::EndLine if multi_line && crlf => {
                self.error(&assertion.span, "line anchors are not supported with the `R` flag")
                    .help(
                        r#"`(?m)^` holds after CRLF too; for `$`, use `followed_by = r"[\r\n]|$"`"#,
                    );
                return None;
            }
            Kind::StartLine if multi_line => Node::Start(Start::Line),
            Kind::EndLine if multi_line => Node::End(End::Line),
            Kind::StartLine | Kind::StartText => Node::Start(Start::Text),
            Kind::EndLine | Kind::EndText => Node::End(End::Text),
            Kind::WordBoundary => word(|before, after| before != after),
            Kind::NotWordBoundary => word(|before, after| before == after),
            Kind::WordBoundaryStart | Kind::WordBoundaryStartAngle => word(|b, a| !b && a),
            Kind::WordBoundaryEnd | Kind::WordBoundaryEndAngle => word(|b, a| b && !a),
            Kind::WordBoundaryStartHalf => word(|before, _| !before),
            Kind::WordBoundaryEndHalf => word(|_, after| !after),
        }))
    }

    fn is_reference(&self, class: &ast::ClassUnicode) -> bool {
        self.syntax.references.contains_key(&class.span.start.offset)
    }

    fn reference(&mut self, span: &Span) -> Option<Pattern> {
        let name = &self.syntax.references[&span.start.offset];
        if !self.scope.subpatterns.contains_key(name) {
            let known = self.scope.names.iter().map(String::as_str);
            (self.syntax.error(span, format!("unknown subpattern `{name}`"), self.diagnostics))
                .help(format!("define it with `subpattern {name} = \"..\"`"))
                .suggest(name, known);
            return None;
        }
        if let Some(first) = self.scope.open.iter().position(|open| open == name) {
            let cycle = self.scope.open[first..].join(" -> ");
            self.error(
                span,
                format!("subpatterns refer to each other in a cycle: {cycle} -> {name}"),
            )
            .help("repeat with `*` or `+`; for delimiters that nest, use `nested`");
            return None;
        }
        subpattern(self.scope, name, self.flags, self.diagnostics)
    }

    fn bracketed(&mut self, class: &ast::ClassBracketed) -> Option<CharSet> {
        let set = self.class_set(&class.kind)?;
        Some(if class.negated { self.flags.negate(&set) } else { set })
    }

    fn class_set(&mut self, set: &ClassSet) -> Option<CharSet> {
        self.one_level_down(set.span(), |this| this.item_or_operation(set))
    }

    fn item_or_operation(&mut self, set: &ClassSet) -> Option<CharSet> {
        let operation = match set {
            ClassSet::Item(item) => return self.item(item),
            ClassSet::BinaryOp(operation) => operation,
        };
        let (left, right) = (self.class_set(&operation.lhs)?, self.class_set(&operation.rhs)?);
        Some(match operation.kind {
            ClassSetBinaryOpKind::Intersection => left.intersection(&right),
            ClassSetBinaryOpKind::Difference => left.difference(&right),
            ClassSetBinaryOpKind::SymmetricDifference => {
                left.union(&right).difference(&left.intersection(&right))
            }
        })
    }

    /// The members of one item of a class. Folding comes before any negation.
    fn item(&mut self, item: &ClassSetItem) -> Option<CharSet> {
        let case = self.flags.case();
        match item {
            ClassSetItem::Empty(_) => Some(CharSet::empty()),
            ClassSetItem::Literal(literal) => Some(case.variants(self.member(literal)?)),
            ClassSetItem::Range(range) => {
                Some(case.close((self.member(&range.start)?..=self.member(&range.end)?).into()))
            }
            ClassSetItem::Bracketed(class) => self.bracketed(class),
            ClassSetItem::Union(union) => {
                let sets: Vec<_> = union.items.iter().map(|item| self.item(item)).collect();
                let sets = sets.into_iter().collect::<Option<Vec<_>>>()?;
                Some(sets.iter().flat_map(CharSet::ranges).collect())
            }
            ClassSetItem::Unicode(class) if self.is_reference(class) => {
                let set = single_characters(&self.reference(&class.span)?, self.flags.unicode);
                if set.is_none() {
                    self.error(
                        &class.span,
                        "this subpattern is not a class, so it cannot be in one",
                    )
                    .help("inside `[..]`, a subpattern must match single characters");
                }
                set
            }
            // `\d`, `\s` and `\w` hold every case of their members already.
            ClassSetItem::Perl(_) => self.named_class(item),
            ClassSetItem::Unicode(class) => self.folded_class(item, class.is_negated()),
            ClassSetItem::Ascii(class) => self.folded_class(item, class.negated),
        }
    }

    fn member(&mut self, literal: &ast::Literal) -> Option<char> {
        if self.flags.unicode || literal.c.is_ascii() || literal.byte().is_some() {
            return Some(literal.c);
        }
        self.error(&literal.span, "a class of bytes cannot hold a character beyond ASCII")
            .help(r"write a byte as `\xNN`, or turn Unicode on with `(?u:..)`");
        None
    }

    fn folded_class(&mut self, item: &ClassSetItem, negated: bool) -> Option<CharSet> {
        let (set, flags) = (self.named_class(item)?, self.flags);
        let close = |set| flags.case().close(set);
        Some(if negated { flags.negate(&close(flags.negate(&set))) } else { close(set) })
    }

    fn named_class(&mut self, item: &ClassSetItem) -> Option<CharSet> {
        let Span { start, end } = item.span();
        let key = (self.syntax.source[start.offset..end.offset].to_owned(), self.flags.unicode);
        if let Some(known) = self.scope.named_classes.get(&key) {
            return Some(known.clone());
        }
        let kind = ClassSet::Item(item.clone());
        let ast =
            Ast::class_bracketed(ast::ClassBracketed { span: *item.span(), negated: false, kind });
        let mut translator =
            TranslatorBuilder::new().utf8(false).unicode(self.flags.unicode).build();
        match translator.translate(&self.syntax.source, &ast) {
            Ok(hir) => Some(
                self.scope.named_classes.entry(key).or_insert_with(|| set_of_class(&hir)).clone(),
            ),
            Err(error) => {
                self.error(error.span(), format!("invalid regex: {}", error.kind()));
                None
            }
        }
    }
}

/// The set of a pattern that matches just single characters, or single bytes.
fn single_characters(pattern: &Pattern, unicode: bool) -> Option<CharSet> {
    const MOST_NODES: usize = 10_000;
    match pattern.node() {
        Node::Chars(set) if unicode || set.ranges().all(|r| r.end().is_ascii()) => {
            Some(set.clone())
        }
        Node::Bytes(set) if !unicode => Some(set.clone()),
        Node::Alternation(parts) if pattern.size() <= MOST_NODES => {
            let add = |set: CharSet, part| Some(set.union(&single_characters(part, unicode)?));
            parts.iter().try_fold(CharSet::empty(), add)
        }
        // Such as `(?i)[a-f]`, where the flags leave an empty part.
        Node::Concat(parts) => {
            let mut rest =
                parts.iter().filter(|p| !matches!(p.node(), Node::Concat(v) if v.is_empty()));
            single_characters(rest.next().filter(|_| rest.next().is_none())?, unicode)
        }
        _ => None,
    }
}
