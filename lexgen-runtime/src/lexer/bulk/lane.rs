//! Takes the matches of one lane where it is right, and scans the rest.

use super::tokens::Tokens;
use crate::engine::lanes::batch::{Match, Matches};
use crate::engine::lanes::table::LaneTable;
use crate::engine::memory::Memory;
use crate::lexer::Lexer;
use crate::lexer::act::{Act, Rule};
use crate::probe;

/// What one lane has found, from `origin` on.
pub(super) struct Lane<'a, R> {
    pub table: &'a LaneTable<R>,
    pub mode: usize,
    pub origin: usize,
    /// After each byte.
    pub states: &'a [u8],
    /// How often the ordinary scanner has had to help.
    pub scans: usize,
}

/// Where a method returns `None`, the lexer has come to its end.
#[allow(clippy::cast_possible_truncation)] // The buffer has checked the text's length.
impl<R: Rule> Lane<'_, R> {
    /// Scans until the lane is right about what comes next, at or after the offset `from`. False if that is never.
    #[inline(always)]
    pub fn meet<'s, Token: Act<'s, R>>(
        &mut self,
        from: usize,
        lexer: &mut Lexer<'s, Token>,
        tokens: &mut Tokens<Token, Token::Error>,
    ) -> Option<bool> {
        loop {
            let (engine, pos) = (&lexer.engine, lexer.engine.cursor.end);
            if pos >= from {
                let Some(&state) = self.states.get(pos - self.origin) else { return Some(false) };
                if self.table.begins_token(state)
                    && engine.is_settled()
                    && engine.cursor.memory.mode() == self.mode
                {
                    return Some(true);
                }
            }
            self.scans += 1;
            tokens.scan(lexer, from.max(pos + 1)).then_some(())?;
        }
    }

    /// Moves the lexer, which the lane has met, past the lane's last match.
    #[inline(always)]
    pub fn take<'s, Token: Act<'s, R>>(
        &mut self,
        Matches { mut rules, mut spans, mut traps }: Matches<'_, R>,
        lexer: &mut Lexer<'s, Token>,
        tokens: &mut Tokens<Token, Token::Error>,
    ) -> Option<()> {
        let count = spans.len();
        loop {
            let place = lexer.engine.cursor.end - self.origin;
            let passed = spans.iter().take_while(|span| span.start() < place).count();
            (rules, spans) = (&rules[passed..], &spans[passed..]);
            let first = count - spans.len();
            traps = &traps[traps.iter().take_while(|&&trap| usize::from(trap) < first).count()..];
            let Some(&trap) = traps.first() else {
                self.take_matches(rules, spans, lexer, tokens);
                return Some(());
            };
            let good = usize::from(trap) - first;
            self.take_matches(&rules[..good], &spans[..good], lexer, tokens);
            if !self.meet(self.origin + spans[good].start() + 1, lexer, tokens)? {
                return Some(());
            }
            (rules, spans) = (&rules[good + 1..], &spans[good + 1..]);
        }
    }

    #[inline(always)]
    fn take_matches<'s, Token: Act<'s, R>>(
        &self,
        rules: &[R],
        spans: &[Match],
        lexer: &mut Lexer<'s, Token>,
        tokens: &mut Tokens<Token, Token::Error>,
    ) {
        let origin = self.origin;
        let move_to = |span: Match, lexer: &mut Lexer<'s, Token>| {
            let cursor = &mut lexer.engine.cursor;
            (cursor.start, cursor.end) = (origin + span.start(), origin + span.end());
        };
        let Some(&last) = spans.last() else { return };
        probe::count_in_bulk(rules.len());
        lexer.engine.begin();
        let (first_index, channels) =
            (tokens.tokens.len() + tokens.errors.len(), &mut tokens.channels);
        tokens.tokens.extend(rules.iter().zip(spans).enumerate().map(|(index, (&rule, &span))| {
            if R::HAS_SLICED {
                move_to(span, lexer);
            }
            lexer.engine.cursor.memory.set_channel(0);
            let Ok(token) = Token::act_on_rule(rule, lexer) else {
                unreachable!("a simple rule gives a token")
            };
            if lexer.channel() != token.lexgen_channel() {
                channels.push((first_index + index, lexer.channel()));
            }
            token
        }));
        tokens.starts.extend(spans.iter().map(|span| (origin + span.start()) as u32));
        tokens.ends.extend(spans.iter().map(|span| (origin + span.end()) as u32));
        move_to(last, lexer);
        if let Some(context) = lexer.engine.cursor.memory.context_mut()
            && let Some(class) = tokens.tokens.last().and_then(Token::class_as_previous)
        {
            context.previous = class;
        }
    }
}
