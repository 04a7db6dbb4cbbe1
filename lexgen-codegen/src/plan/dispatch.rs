//! Tunes the choice on a token's first byte, which is where most mispredicted branches are.
//!
//! Frequent tokens get one branch each: blanks if they are tokens, names, and signs of one byte. A
//! token that passes those waits for the jump table, and is often mispredicted at each step.

use automata_core::StateId;

use super::flow::{Flow, Jump, Node, Target};
use super::survey::{Exits, Meaning, Survey};
use super::{ByteSet, Name, Run, Selector, Signs, Step, Test};
use crate::machine::ActionId;

/// An arm with this many ASCII bytes is taken for the one of names.
const BROAD: usize = 20;
/// With fewer arms than this, plain comparisons are as good as a table.
const MANY: usize = 3;
/// An arm with more bytes than this is no sign.
const MOST_SIGN_BYTES: usize = 32;
/// The runtime has a bit for each group of signs that can go on.
const MOST_GROUPS: usize = 15;
/// The most states that may stand for the names from one first byte.
const MOST_NAME_STATES: usize = 16;

/// `node` chooses among `exits`, except for the blanks that it never meets.
pub(super) fn tune(mut node: Node, survey: &Survey, exits: &Exits, flow: &mut Flow) -> Node {
    let has_many_arms = node.arms.len() > MANY;
    let possible = node.arms.iter().fold(ByteSet::EMPTY, |all, arm| all | bytes_of(arm));
    let firsts = exits.bytes.iter().map(|&(bytes, to)| (bytes & possible, to));
    let mut firsts: Vec<_> = firsts.filter(|(bytes, _)| !bytes.is_empty()).collect();

    let mut tested_first = Vec::new();
    if has_many_arms {
        let breadth = |bytes: ByteSet| (bytes - ByteSet::HIGH).len();
        let broadest = firsts.iter().copied().max_by_key(|&(bytes, _)| breadth(bytes));
        if let Some((bytes, state)) = broadest.filter(|&(bytes, _)| breadth(bytes) >= BROAD) {
            match name_with_prefixes(survey, &firsts, state) {
                Some(name) => {
                    firsts.retain(|&(bytes, _)| !name.firsts.includes(bytes));
                    node.prelude.push(Step::Name(name));
                }
                None => tested_first.extend(take_arm(&mut node, bytes.first())),
            }
        }
        tested_first.extend(take_arm(&mut node, Some(b' ')));
    }
    firsts.retain(|&(bytes, _)| tested_first.iter().all(|arm| !bytes_of(arm).includes(bytes)));
    if let Some(groups) = signs(survey, &firsts) {
        let settled = groups.iter().filter(|group| group.followers.is_empty());
        let settled = settled.flat_map(|group| &group.tokens).map(|&(byte, _)| byte).collect();
        node.arms.retain(|arm| !ByteSet::includes(settled, bytes_of(arm)));
        node.prelude.push(Step::Signs(groups));
    }
    tested_first.into_iter().fold(node, |rest, arm| {
        let otherwise = Target::Node(flow.add(rest)).into();
        Node { prelude: Vec::new(), test: Test::ByteByTable, arms: vec![arm], otherwise }
    })
}

fn bytes_of((selector, _): &(Selector, Jump)) -> ByteSet {
    if let Selector::Bytes(bytes) = selector { *bytes } else { ByteSet::EMPTY }
}

fn take_arm(node: &mut Node, byte: Option<u8>) -> Option<(Selector, Jump)> {
    let index = node.arms.iter().position(|arm| byte.is_some_and(|b| bytes_of(arm).contains(b)))?;
    Some(node.arms.remove(index))
}

/// The names of `state`, if some of them start elsewhere, as `rest` does beside `r"raw"`.
fn name_with_prefixes(
    survey: &Survey,
    firsts: &[(ByteSet, StateId)],
    state: StateId,
) -> Option<Name> {
    let Meaning::Match(action) = survey.meaning(state) else { return None };
    let (own_loop, _) = survey.exits(state).bytes.into_iter().find(|&(_, to)| to == state)?;
    let rest = Some(own_loop - ByteSet::HIGH).filter(|bytes| bytes.len() >= BROAD)?;
    let (rest, followers) = (Run::over(rest, 0), ByteSet::EMPTY);
    let mut name = Name { action, firsts: ByteSet::EMPTY, rest, followers };
    let mut starts = Vec::new();
    for &(bytes, start) in firsts {
        if let Some(followers) = followers_of_run(survey, start, name.rest.bytes, action) {
            (name.firsts, name.followers) = (name.firsts | bytes, name.followers | followers);
            starts.push(start);
        }
    }
    (starts.len() > 1 && starts.contains(&state)).then_some(name)
}

/// The other bytes that a match may go on with, if every text of `run` leads from `start` to `action`.
fn followers_of_run(
    survey: &Survey,
    start: StateId,
    run: ByteSet,
    action: ActionId,
) -> Option<ByteSet> {
    let (mut pending, mut seen, mut followers) = (vec![start], vec![start], ByteSet::EMPTY);
    while let Some(state) = pending.pop() {
        let exits = survey.exits(state);
        if survey.meaning(state) != Meaning::Match(action)
            || !exits.first_bytes().includes(run)
            || seen.len() > MOST_NAME_STATES
        {
            return None;
        }
        followers = followers | (exits.first_bytes() - run);
        let onward = exits.bytes.iter().filter(|&&(bytes, _)| !(bytes & run).is_empty());
        for &(_, to) in onward {
            if !seen.contains(&to) {
                seen.push(to);
                pending.push(to);
            }
        }
    }
    Some(followers)
}

/// The tokens of one byte, by what must not follow them.
fn signs(survey: &Survey, firsts: &[(ByteSet, StateId)]) -> Option<Vec<Signs>> {
    // In the order of their followers.
    let mut groups: Vec<Signs> = Vec::new();
    let (mut settled_count, mut operator_count) = (0, 0);
    for &(bytes, state) in firsts.iter().filter(|(bytes, _)| bytes.len() <= MOST_SIGN_BYTES) {
        let Meaning::Match(action) = survey.meaning(state) else { continue };
        let followers = survey.exits(state).first_bytes();
        if followers.is_empty() {
            settled_count += bytes.len();
        } else if followers.len() > MOST_SIGN_BYTES {
            continue;
        } else if bytes.first().is_some_and(|byte| byte.is_ascii_punctuation()) {
            operator_count += 1;
        }
        let bytes = bytes.ranges().into_iter().flatten();
        let index = groups.partition_point(|group| group.followers < followers);
        if groups.get(index).is_none_or(|group| group.followers != followers) {
            groups.insert(index, Signs { tokens: Vec::new(), followers });
        }
        groups[index].tokens.extend(bytes.map(|byte| (byte, action)));
    }
    // Looking at the next byte costs every sign a little.
    let (is_worthwhile, looks_ahead) = (settled_count >= MANY, operator_count >= MANY);
    groups.retain(|group| looks_ahead || group.followers.is_empty());
    // Joining two groups only sends their signs the long way more often. The first may be settled.
    while groups.len() > MOST_GROUPS {
        let size = |index: &usize| (groups[*index].followers | groups[index + 1].followers).len();
        let index = (1..groups.len() - 1).min_by_key(size)?;
        let Signs { tokens, followers } = groups.remove(index + 1);
        groups[index].tokens.extend(tokens);
        groups[index].followers = groups[index].followers | followers;
    }
    (is_worthwhile || looks_ahead).then_some(groups)
}
