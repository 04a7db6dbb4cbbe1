//! Determinization that respects lazy quantifiers.

mod covers;
mod paths;

use super::{DEAD, Dfa};
use crate::interner::Interner;
use crate::{Alphabet, CharSet, Limit, Nfa, StateId, Tag, TooLarge};
use covers::Covers;
use paths::{Path, Search};

/// Most patterns are done before they have so many states, and never pay for [`Covers`].
const STATES_BEFORE_PRUNING: usize = 64;

impl Dfa {
    /// Determinizes a [Thompson NFA](Nfa::thompson) so that its lazy quantifiers stop early.
    ///
    /// Paths keep their order of preference. Once a path accepts, the later paths that went through
    /// a lazy quantifier end. `cuts` gives, for a tag, the next characters before which accepting
    /// with it has that effect; for plain matching that is [`CharSet::all`].
    ///
    /// ```
    /// use automata_core::{CharSet, Dfa, Limit, Nfa, Regex, Tag};
    ///
    /// let nfa = Nfa::thompson(&Regex::parse("<.*?>")?, Tag::new(0), Limit::default())?;
    /// let dfa = Dfa::lazy(&nfa, |_| CharSet::all(), Limit::default())?;
    /// assert!(dfa.accepts("<a>") && !dfa.accepts("<a>b>"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the result outgrows `limit`.
    pub fn lazy(nfa: &Nfa, cuts: impl Fn(Tag) -> CharSet, limit: Limit) -> Result<Self, TooLarge> {
        Self::lazy_until(nfa, cuts, None, limit)
    }

    /// Like [`Dfa::lazy`], but no arc leaves a state that has the tag `stop`.
    ///
    /// # Errors
    /// If the result outgrows `limit`.
    #[doc(hidden)] // Only the generator needs it.
    pub fn lazy_until(
        nfa: &Nfa,
        cuts: impl Fn(Tag) -> CharSet,
        stop: Option<Tag>,
        limit: Limit,
    ) -> Result<Self, TooLarge> {
        let cuts: Vec<Option<CharSet>> = nfa.states.iter().map(|s| s.tag.map(&cuts)).collect();
        let sets: Vec<CharSet> = nfa.labels.iter().chain(cuts.iter().flatten()).cloned().collect();
        let mut dfa = Self::without_states(Alphabet::separating_within(&sets, limit)?);
        let characters = dfa.alphabet.representatives();

        let mut search = Search::new(nfa, &cuts);
        let mut covers: Option<Covers> = None;
        let mut lists = Interner::new();
        for &start in nfa.starts() {
            search.follow(Path { state: start, lazy: false });
        }
        dfa.entries.push(state_of(&search.finish(), &mut lists));

        while dfa.state_count() < lists.len() {
            if dfa.state_count() == STATES_BEFORE_PRUNING {
                covers = Covers::new(Search::new(nfa, &cuts));
            }
            let mut paths: Vec<Path> =
                lists.get(dfa.state_count()).iter().copied().map(Path::unpack).collect();
            let mut tags: Vec<Tag> = paths.iter().filter_map(|path| nfa.tag(path.state)).collect();
            tags.sort_unstable();
            tags.dedup();
            if stop.is_some_and(|stop| tags.contains(&stop)) {
                paths.clear();
            }
            dfa.tags.push(tags.into());
            for &c in &characters {
                let mut cut = false;
                for &path in &paths {
                    if !(cut && path.lazy) {
                        cut |= cuts[path.state.index()].as_ref().is_some_and(|set| set.contains(c));
                        search.read(path, c);
                    }
                }
                let mut next = search.finish();
                if let Some(covers) = &covers {
                    covers.prune(&mut next);
                }
                dfa.table.push(state_of(&next, &mut lists).unwrap_or(DEAD));
                limit.check(lists.len(), dfa.table.len() + search.work)?;
            }
        }
        Ok(dfa)
    }
}

fn state_of(paths: &[u32], lists: &mut Interner) -> Option<StateId> {
    (!paths.is_empty()).then(|| StateId::new(lists.intern(paths)))
}
