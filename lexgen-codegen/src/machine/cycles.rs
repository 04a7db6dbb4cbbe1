//! Finds the loops in a part of an automaton.

use automata_core::StateId;

/// Whether each state is on a cycle of `edges`, or on a path from one cycle to another.
pub(crate) fn looping_states(state_count: usize, edges: &[(StateId, StateId)]) -> Vec<bool> {
    let mut remains = vec![true; state_count];
    for is_reversed in [false, true] {
        let (mut ways_in, mut targets) =
            (vec![0_usize; state_count], vec![Vec::new(); state_count]);
        for &(from, to) in edges {
            let (from, to) = if is_reversed { (to, from) } else { (from, to) };
            ways_in[to.index()] += 1;
            targets[from.index()].push(to.index());
        }
        // Removes, again and again, the states that none of the others leads to.
        let mut pending: Vec<usize> = (0..state_count).filter(|&s| ways_in[s] == 0).collect();
        while let Some(state) = pending.pop() {
            remains[state] = false;
            for &to in &targets[state] {
                ways_in[to] -= 1;
                if ways_in[to] == 0 {
                    pending.push(to);
                }
            }
        }
    }
    remains
}
