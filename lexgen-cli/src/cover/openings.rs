//! For one entry of the automaton, a text for each way in which a rule may win there.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::rc::Rc;

use automata_core::StateId;
use lexgen_codegen::machine::{ActionId, Keyword, When};
use lexgen_codegen::spec::{ModeId, Spec};

use super::derivations::derivations;
use super::keywords::Keywords;
use super::sequel::{Code, Sequels};
use super::symbols::{explore, symbols};
use crate::budget::{Budget, Spent};
use crate::interpreter::reading::{encoded, entry};
use crate::interpreter::trace::Tracer;

/// Under a second's worth.
const MOST_STEPS: usize = 30_000_000;
const DERIVATION_STEPS: usize = 1000;

pub struct Opening {
    pub action: ActionId,
    /// As far as the automaton reads it.
    pub word: Vec<u8>,
    /// What has to follow.
    pub sequel: Vec<u8>,
}

/// The engine may disagree with an opening, but a rule that has none cannot win.
pub struct Openings<'a> {
    spec: &'a Spec,
    tracer: &'static Tracer,
    pub symbols: Vec<char>,
    known: HashMap<(ModeId, Option<StateId>, Code), Rc<[Opening]>>,
    budget: Budget,
}

impl<'a> Openings<'a> {
    pub fn new(spec: &'a Spec, tracer: &'static Tracer) -> Self {
        let (symbols, budget) = (symbols(tracer.machine), Budget::new(MOST_STEPS));
        Self { spec, tracer, symbols, known: HashMap::new(), budget }
    }

    /// The shortest first.
    pub fn at(&mut self, mode: ModeId, context: usize, code: Code) -> Result<Rc<[Opening]>, Spent> {
        let entry = entry(self.tracer.machine, mode, context);
        if let Some(known) = self.known.get(&(mode, entry, code)) {
            return Ok(known.clone());
        }
        let mut all = self.of_keywords(mode)?;
        all.extend(self.of_automaton(mode, entry, code)?);
        all.sort_by_key(|own| (own.word.is_empty(), own.word.len() + own.sequel.len()));
        Ok(self.known.entry((mode, entry, code)).or_insert(all.into()).clone())
    }

    /// A keyword is out of the automaton only if it wins in every context.
    fn of_keywords(&mut self, mode: ModeId) -> Result<Vec<Opening>, Spent> {
        let keywords = &self.tracer.machine.keywords[mode.0];
        self.budget.spend(keywords.iter().map(|word| word.text.len()).sum())?;
        let opening = |Keyword { text, .. }: &Keyword<_>| {
            let action = self.tracer.trace(text.as_bytes()).entering(mode).next()?.action?;
            Some(Opening { action, word: text.clone().into(), sequel: Vec::new() })
        };
        Ok(keywords.iter().filter_map(opening).collect())
    }

    fn of_automaton(
        &mut self,
        mode: ModeId,
        entry: Option<StateId>,
        code: Code,
    ) -> Result<Vec<Opening>, Spent> {
        let (machine, mut all) = (self.tracer.machine, Vec::new());
        let mut add = |action, word: &str, sequel: &str| {
            let [word, sequel] = [word, sequel].map(|text| encoded(text.chars(), machine.unit));
            all.push(Opening { action, word, sequel });
        };
        let words = self.words(mode, entry)?;
        let mut recursive = BTreeSet::new();
        let sequels = Sequels { machine, symbols: &self.symbols, code };
        for (state, word) in &words {
            for (index, accept) in machine.accepts(*state).iter().enumerate() {
                let find = |may_be_empty| sequels.find((*state, index), may_be_empty, &self.budget);
                // An empty match is made at the end of the input only in rare cases.
                let found = match (accept.leaves(), word.is_empty()) {
                    (true, _) => [Some(String::new()), None],
                    (false, true) => [find(false)?, find(true)?],
                    (false, false) => [find(true)?, None],
                };
                found.iter().flatten().for_each(|sequel| add(accept.action, word, sequel));
                if let When::Recursive { .. } = accept.when {
                    recursive.extend(
                        self.tracer.rule_of(accept.action).map(|rule| (rule, accept.action)),
                    );
                }
            }
        }
        for (rule, action) in recursive {
            for word in derivations(&self.spec[rule].pattern, self.spec, &self.symbols) {
                self.budget.spend(DERIVATION_STEPS)?;
                add(action, &word, "");
            }
        }
        for (action, &symbol) in self.symbols.iter().filter_map(|c| Some((machine.fallback?, c))) {
            let sequel = match entry.and_then(|entry| machine.dfa.step(entry, symbol)) {
                Some(state) => {
                    sequels.find((state, machine.accepts(state).len()), true, &self.budget)?
                }
                None => Some(String::new()),
            };
            sequel.inspect(|sequel| add(action, &symbol.to_string(), sequel));
        }
        Ok(all)
    }

    /// For each accepting state, a shortest text that is no keyword.
    fn words(
        &mut self,
        mode: ModeId,
        entry: Option<StateId>,
    ) -> Result<Vec<(StateId, String)>, Spent> {
        let (machine, Some(entry)) = (self.tracer.machine, entry) else { return Ok(Vec::new()) };
        let keywords = Keywords::new(&machine.keywords[mode.0]);
        let (mut words, mut has_word) = (vec![(entry, String::new())], HashSet::new());
        let visit = |&state: &StateId, text: &str| {
            if !machine.accepts(state).is_empty()
                && !keywords.contain(text)
                && has_word.insert(state)
            {
                words.push((state, text.into()));
            }
            true
        };
        let step = |&state: &StateId, symbol| machine.dfa.step(state, symbol);
        explore(
            entry,
            (&self.symbols, &self.budget),
            step,
            |text| keywords.beginning(text),
            visit,
        )?;
        Ok(words)
    }
}
