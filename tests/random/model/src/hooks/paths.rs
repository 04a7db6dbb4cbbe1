//! Finds the longest match as ANTLR does: every path through every rule, a character at a time.

use super::grammar::{Element, Grammar};

/// Beyond so many, the reference is too slow.
const MOST_PATHS: usize = 100;

pub struct Match {
    pub rule: usize,
    pub end: usize,
    /// Those on its path, each with its offset.
    pub actions: Vec<(usize, usize)>,
    pub has_read_eof: bool,
}

pub struct Attempt {
    pub best: Option<Match>,
    /// Where the character is that no path could read.
    pub stuck_at: usize,
}

#[derive(Clone)]
struct Path<'g> {
    rule: usize,
    /// The next one is last.
    tasks: Vec<Task<'g>>,
    is_lazy: bool,
    actions: Vec<(usize, usize)>,
}

#[derive(Clone, Copy, PartialEq)]
struct Task<'g> {
    element: &'g Element,
    /// How many bytes of a literal have been read, or whether a loop has had a turn.
    progress: usize,
    is_in_used_rule: bool,
}

/// Whether a path passes the predicate of this number, negated or not, at this offset.
type Passes<'a> = &'a mut dyn FnMut(usize, bool, usize) -> bool;

/// `None` if there are too many paths.
pub fn attempt(
    grammar: &Grammar,
    mode: usize,
    (text, start): (&str, usize),
    passes: Passes,
) -> Option<Attempt> {
    let rules = grammar.rules.iter().enumerate();
    let mut paths: Vec<Path> = (rules.filter(|(_, rule)| rule.mode == mode && !rule.is_fragment))
        .map(|(rule, own)| {
            let tasks = vec![Task { element: &own.body, progress: 0, is_in_used_rule: false }];
            Path { rule, tasks, is_lazy: false, actions: Vec::new() }
        })
        .collect();
    let (mut pos, mut has_read_eof) = (start, false);
    let mut found = Attempt { best: None, stuck_at: start };
    loop {
        let mut round = Round { grammar, pos, passes, waiting: Vec::new(), ended: Vec::new() };
        for path in paths {
            round.follow(path);
        }
        let Round { waiting, ended, .. } = round;
        if waiting.len() > MOST_PATHS {
            return None;
        } else if waiting.is_empty() && ended.is_empty() {
            return Some(found);
        }
        found.stuck_at = pos;
        if let Some(Path { rule, actions, .. }) = ended.into_iter().next() {
            found.best = Some(Match { rule, end: pos, actions, has_read_eof });
        }
        let next = text[pos..].chars().next();
        paths = waiting.into_iter().filter_map(|path| path.after(next)).collect();
        (pos, has_read_eof) = (pos + next.map_or(0, char::len_utf8), next.is_none());
    }
}

impl Path<'_> {
    fn after(mut self, next: Option<char>) -> Option<Self> {
        let task = self.tasks.pop()?;
        let reads = match (task.element, next) {
            (Element::Literal(text), Some(c)) => {
                let progress = task.progress + c.len_utf8();
                self.tasks.extend((progress < text.len()).then_some(Task { progress, ..task }));
                text[task.progress..].starts_with(c)
            }
            (Element::Set(members), Some(c)) => members.contains(c),
            (Element::Except(members), Some(c)) => !members.contains(c),
            (element, next) => *element == Element::Eof && next.is_none(),
        };
        reads.then_some(self)
    }
}

/// All that happens at one offset. Both lists are in the order of preference.
struct Round<'a, 'g> {
    grammar: &'g Grammar,
    pos: usize,
    passes: Passes<'a>,
    waiting: Vec<Path<'g>>,
    ended: Vec<Path<'g>>,
}

impl<'g> Round<'_, 'g> {
    fn follow(&mut self, mut path: Path<'g>) {
        let Some(task) = path.tasks.pop() else { return self.ended.push(path) };
        let fresh = |element| Task { element, progress: 0, ..task };
        match task.element {
            Element::Sequence(parts) => path.tasks.extend(parts.iter().rev().map(fresh)),
            Element::Use(rule) => {
                let body = fresh(&self.grammar.rules[*rule].body);
                path.tasks.push(Task { is_in_used_rule: true, ..body });
            }
            Element::Choice(parts) => {
                for part in parts {
                    self.follow(Path {
                        tasks: [&path.tasks[..], &[fresh(part)]].concat(),
                        ..path.clone()
                    });
                }
                return;
            }
            Element::Repeat { body, sign: '+', .. } if task.progress == 0 => {
                path.tasks.extend([Task { progress: 1, ..task }, fresh(body)]);
            }
            Element::Repeat { body, sign, is_lazy } => {
                path.is_lazy |= is_lazy;
                let mut other = path.clone();
                other.tasks.extend((*sign != '?').then_some(task).into_iter().chain([fresh(body)]));
                if *is_lazy {
                    std::mem::swap(&mut path, &mut other);
                }
                self.follow(other);
            }
            &Element::Predicate { number, is_negated } => {
                if !(self.passes)(number, is_negated, self.pos) {
                    return;
                }
            }
            &Element::Action(number) => {
                path.actions.extend((!task.is_in_used_rule).then_some((number, self.pos)));
            }
            Element::Literal(_) | Element::Set(_) | Element::Except(_) | Element::Eof => {
                path.tasks.push(task);
                return self.wait(path);
            }
        }
        self.follow(path);
    }

    fn wait(&mut self, path: Path<'g>) {
        let is_stopped = path.is_lazy && self.ended.iter().any(|other| other.rule == path.rule);
        let is_twin = |other: &Path| {
            (other.rule, other.is_lazy) == (path.rule, path.is_lazy) && other.tasks == path.tasks
        };
        if !is_stopped && !self.waiting.iter().any(is_twin) {
            self.waiting.push(path);
        }
    }
}
