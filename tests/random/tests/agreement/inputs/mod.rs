//! The texts for one lexer: its automaton's skeleton, its keywords, and near matches of its rules.

mod keywords;
mod lead_ins;
mod skeleton;
mod walker;

use lead_ins::LeadIns;
use lexgen_random_model::{Rng, draw};
use lexgen_random_tests::Subject;
use skeleton::Skeleton;

use crate::analysis::Analysis;

const TEXTS_FROM_RULES: usize = 60;
/// `match` code declines near the end of the text.
const PADDING: usize = 18;

pub struct Inputs {
    pub texts: Vec<Vec<u8>>,
    /// The skeleton's words, with nothing around them.
    pub words: Vec<Vec<u8>>,
    /// The words for which no text was found that leads to their entry.
    pub unreached: usize,
    /// The distinct start states of all modes, and those that some text leads to.
    pub entries: usize,
    pub entries_reached: usize,
    /// The keywords that are looked up, and not in the automaton.
    pub hashed_keywords: usize,
}

impl Inputs {
    pub fn new(subject: &Subject) -> Self {
        let analysis @ Analysis { machine, .. } = &Analysis::of(subject.compiled.seed);
        let (set, rng) = (subject.set(), &mut Rng::new(subject.compiled.seed));
        let texts: Vec<_> = (0..TEXTS_FROM_RULES).map(|_| draw::text(rng, set)).collect();
        let lead_ins = LeadIns::new(subject, analysis, &texts);
        let hashed_keywords = machine.keywords.iter().map(Vec::len).sum();
        let mut inputs = Self {
            texts,
            words: Vec::new(),
            unreached: 0,
            entries: analysis.entries().len(),
            entries_reached: 0,
            hashed_keywords,
        };
        let mut skeleton = Skeleton::new(machine);
        for entry @ (mode, state) in lead_ins.entries() {
            inputs.entries_reached += 1;
            let mut words = skeleton.words(rng, state);
            words.extend(keywords::near_misses(rng, &machine.keywords[mode]));
            for word in words {
                let text = padded(rng, &word, &inputs.texts[..TEXTS_FROM_RULES], subject);
                match lead_ins.before(&text, entry) {
                    Some(text) => inputs.texts.push(text),
                    None => inputs.unreached += 1,
                }
                inputs.words.push(word);
            }
        }
        inputs
    }
}

fn padded(rng: &mut Rng, word: &[u8], fillers: &[Vec<u8>], subject: &Subject) -> Vec<u8> {
    let mut text = word.to_vec();
    while text.len() < word.len() + PADDING {
        text.extend(subject.set().unit.beginning(&rng.pick(fillers), PADDING / 2));
        text.push(b' ');
    }
    text
}
