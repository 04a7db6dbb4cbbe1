//! Prints the keywords and the automata as data.

use super::Emitter;
use super::code::{Lines, SOFT};
use super::literals::{byte_string, data, hexadecimal, number, string};
use super::names::Names;
use crate::machine::{Accept, When};
use crate::pattern::Case;
use crate::plan::{AutomatonTable, Cells, KeywordTable};
use crate::spec::{DetailsId, ModeId, Piece, Unit};

impl Emitter<'_> {
    fn all_keywords(&self) -> impl Iterator<Item = (usize, &KeywordTable)> {
        self.plan.modes.iter().flat_map(|mode| &mode.keywords).enumerate()
    }

    /// The names of the constants that hash the keywords of `mode`.
    pub(super) fn keyword_tables(&self, mode: ModeId) -> Vec<String> {
        let before: usize = self.plan.modes[..mode.0].iter().map(|mode| mode.keywords.len()).sum();
        let own = before..before + self.plan.modes[mode.0].keywords.len();
        own.map(|index| self.names.numbered("KEYWORDS", index)).collect()
    }

    pub(super) fn keyword_lists(&self, lines: &mut Lines) {
        let Names { rt, rule_type, .. } = &self.names;
        for (index, table) in self.all_keywords() {
            let word = |(text, action): &(String, _)| {
                format!("({}, {})", string(text), self.rules.path(*action))
            };
            let words: Vec<String> = table.words.iter().map(word).collect();
            let name = self.names.numbered("WORDS", index);
            lines.blank();
            lines.list(&format!("const {name}: {rt}::Words<{rule_type}> = &["), &words, "];");
        }
    }

    pub(super) fn data(&self, lines: &mut Lines) {
        let (names @ Names { rt, rule_type, tables, .. }, plan) = (&self.names, self.plan);
        let [main, lookahead, lookbehind, sets, group_sets] =
            ["AUTOMATON", "LOOKAHEAD", "LOOKBEHIND", "SETS", "GROUP_SETS"]
                .map(|name| names.fresh(name));
        lines.blank();
        lines.line(format!(
            "// The same lexer as data (state_count: {}, class_count: {}, keyword_count: {}).",
            self.machine.dfa.state_count(),
            plan.automaton.class_count,
            self.all_keywords().map(|(_, table)| table.words.len()).sum::<usize>(),
        ));
        lines.open(format!(
            "static {tables}: {rt}::Tables<{rule_type}> = {rt}::Tables::new({main})"
        ));
        let outcomes = self.machine.outcomes.iter().map(|accepts| {
            let accepts: Vec<String> = accepts.iter().map(|accept| self.accept(accept)).collect();
            format!("&[{}]", accepts.join(&format!(",{SOFT}")))
        });
        lines.list(".with_outcomes(&[", &outcomes.collect::<Vec<_>>(), "])");
        let empty_modes = self.machine.empty_modes();
        let modes =
            self.machine.mode_ids().map(|mode| self.mode(mode, empty_modes.contains(&mode.0)));
        lines.list(".with_modes(&[", &modes.collect::<Vec<_>>(), "])");
        if let Some(action) = self.machine.fallback {
            lines.line(format!(".with_fallback({})", self.rules.path(action)));
        }
        if plan.lookahead.is_some() {
            lines.line(format!(".with_lookahead({lookahead})"));
        }
        let contexts = &self.machine.contexts;
        if contexts.previous_count > 1 {
            let of_fallback =
                self.grammar.spec.fallback.map_or(0, |variant| contexts.previous_class(variant));
            lines.line(format!(".with_previous({}, {of_fallback})", contexts.previous_count));
        }
        if let Some(behind) = &contexts.lookbehind {
            lines.line(format!(
                ".with_lookbehind({lookbehind}, {}, {})",
                behind.class_count(),
                number(behind.reach)
            ));
        }
        if let Some(program) = &plan.recursion {
            self.cells(".with_recursion(", &program.code, &format!(", {sets})"), lines);
        }
        lines.end_with(";");
        lines.unindent();

        for (index, table) in self.all_keywords() {
            self.hash(index, table, lines);
        }
        self.all_details(&group_sets, lines);
        let recursion = plan.recursion.as_ref().map(|program| &program.sets);
        for (name, table) in [
            (main, Some(&plan.automaton)),
            (lookahead, plan.lookahead.as_ref()),
            (lookbehind, plan.lookbehind.as_ref()),
            (sets, recursion),
            (group_sets, plan.group_sets.as_ref().filter(|_| self.has_groups())),
        ] {
            if let Some(table) = table {
                self.automaton(&name, table, lines);
            }
        }
    }

    fn detailed(&self) -> impl Iterator<Item = DetailsId> {
        self.rules.detailed.iter().filter_map(|id| self.machine.actions[id.0].details)
    }

    /// A rule that never wins may have the only ones.
    fn has_groups(&self) -> bool {
        self.detailed().any(|id| self.machine.groups.program(id).is_some())
    }

    fn all_details(&self, group_sets: &str, lines: &mut Lines) {
        let (Names { rt, details, .. }, count) = (&self.names, self.rules.detailed.len());
        if count == 0 {
            return;
        }
        let joined = |items: Vec<String>| items.join(&format!(",{SOFT}"));
        lines.open(format!("static {details}: [{rt}::Details; {}] = [", number(count)));
        for id in self.detailed() {
            let own = &self.grammar.spec.details[id.0];
            lines.open(format!("{rt}::Details::NONE"));
            if let Some(program) = self.machine.groups.program(id) {
                let names =
                    joined(own.pattern.groups().iter().map(|group| string(&group.name)).collect());
                lines.open(format!(
                    ".groups(&[{names}], {}, &{group_sets},",
                    number(program.position_count)
                ));
                self.cells("", &Cells::new(&program.code), ")", lines);
                lines.unindent();
                if own.needs_groups {
                    lines.line(".needed()");
                }
            }
            if let Some(pieces) = &own.until {
                let pieces = pieces.iter().map(|piece| match piece {
                    Piece::Text(letters) => format!("{rt}::Piece::Text({})", byte_string(letters)),
                    Piece::Group(index) => format!("{rt}::Piece::Group({})", number(*index)),
                });
                lines.line(format!(".until(&[{}])", joined(pieces.collect())));
            }
            lines.end_with(",");
            lines.unindent();
        }
        lines.close("];");
    }

    fn accept(&self, Accept { action, rank, when, is_asked }: &Accept) -> String {
        let accept = format!("{}::accept({})", self.names.rt, self.rules.path(*action));
        let rank = if *rank == 0 { String::new() } else { format!(".rank({})", number(*rank)) };
        let when = match when {
            When::Always => String::new(),
            When::Ahead(condition) => format!(".if_ahead({})", number(condition.0)),
            When::Recursive { entry, eof_rank } => {
                format!(".recursive({}, {})", number(*entry), number(*eof_rank))
            }
            When::Nested(delimiters) => {
                format!(
                    ".nested({},{SOFT}{})",
                    byte_string(&delimiters.open),
                    byte_string(&delimiters.close)
                )
            }
        };
        accept + &rank + &when + if *is_asked { ".if_code_agrees()" } else { "" }
    }

    fn mode(&self, mode: ModeId, takes_empty_match: bool) -> String {
        let separator = format!(",{SOFT}");
        let mut text = format!(
            "{}::Mode::new(&[{}])",
            self.names.rt,
            self.keyword_tables(mode).join(&separator)
        );
        let blanks: Vec<String> =
            self.plan.modes[mode.0].blank_states.iter().copied().map(number).collect();
        if !blanks.is_empty() {
            text = format!("{text}.blanks(&[{}])", blanks.join(&separator));
        }
        if takes_empty_match { text + ".with_empty_match()" } else { text }
    }

    fn hash(&self, index: usize, table: &KeywordTable, lines: &mut Lines) {
        let names @ Names { rt, rule_type, .. } = &self.names;
        let [name, words] = ["KEYWORDS", "WORDS"].map(|base| names.numbered(base, index));
        let case = match table.case {
            Case::Exact => "Exact",
            Case::IgnoreAscii => "IgnoreAscii",
            Case::IgnoreUnicode => "IgnoreUnicode",
        };
        lines.open(format!(
            "const {name}: {rt}::Keywords<{rule_type}> ={SOFT}{rt}::Keywords::new({rt}::Case::{case}, {words}, {})",
            number(table.longest())
        ));
        if self.machine.unit == Unit::Byte {
            lines.line(".in_bytes()");
        }
        if let Some(hash) = &table.hash {
            lines.line(format!(".hash([{}])", hash.multipliers.map(hexadecimal).join(", ")));
            if hash.shifts.bytes != [0] {
                self.cells(".shifts(", &hash.shifts, ")", lines);
            }
            if !hash.slots.bytes.is_empty() {
                self.cells(".slots(", &hash.slots, ")", lines);
            }
            let opening =
                format!(".rules(&{rt}::rules_of::<_, {}>({words}, ", number(hash.entries.len()));
            data(&opening, &Cells::new(&hash.entries).bytes, "))", lines);
            data(".heads(", &hash.heads, ")", lines);
        }
        lines.end_with(";");
        lines.unindent();
    }

    fn automaton(&self, name: &str, table: &AutomatonTable, lines: &mut Lines) {
        let (rt, wide) = (&self.names.rt, &table.wide_classes);
        lines.open(format!(
            "const {name}: {rt}::Automaton = {rt}::Automaton::new({})",
            number(table.class_count)
        ));
        self.cells(".classes(", &table.byte_classes, ")", lines);
        if wide.top.bytes != [0] || !wide.middle.bytes.is_empty() {
            lines.open(".wide(");
            for cells in [&wide.top, &wide.middle, &wide.leaves] {
                self.cells("", cells, ",", lines);
            }
            lines.close(")");
        }
        self.cells(".next(", &table.next, ")", lines);
        self.cells(".accepts(", &table.accepts, ")", lines);
        self.cells(".entries(", &table.entries, ");", lines);
        lines.unindent();
    }

    fn cells(
        &self,
        opening: &str,
        Cells { width, bytes }: &Cells,
        closing: &str,
        lines: &mut Lines,
    ) {
        let opening = format!("{opening}{}::U{}(", self.names.rt, width * 8);
        data(&opening, bytes, &format!("){closing}"), lines);
    }
}
