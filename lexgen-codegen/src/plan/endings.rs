//! Gives each costly way of finishing a node of its own, so that its code stands once.

use super::flow::{Flow, Node, NodeId, Target};
use super::survey::Survey;
use super::{Finish, Step};

/// Returns the ways of finishing after which the text may be a keyword.
pub(super) fn share(flow: &mut Flow, survey: &Survey) -> Vec<Finish> {
    let steps = flow.nodes.iter().flat_map(Node::jumps).flat_map(|jump| &jump.steps);
    let remembers_host = steps
        .into_iter()
        .any(|step| matches!(step, Step::Remember(Some(action)) if survey.hosts.contains(action)));
    let may_be_keyword = |finish| match finish {
        Finish::Accept(action) => survey.hosts.contains(&action),
        Finish::Decide(outcome) => {
            survey.machine.outcomes[outcome.0].iter().any(|a| survey.hosts.contains(&a.action))
        }
        Finish::BackUp => remembers_host,
        Finish::Undecided => false,
    };

    let (first_new, mut shared) = (flow.nodes.len(), Vec::new());
    for jump in flow.nodes.iter_mut().flat_map(Node::jumps_mut) {
        if let Target::Finish(finish) = jump.target
            && (finish == Finish::BackUp || may_be_keyword(finish))
        {
            let index = shared.iter().position(|&known| known == finish).unwrap_or_else(|| {
                shared.push(finish);
                shared.len() - 1
            });
            jump.target = Target::Node(NodeId(first_new + index));
        }
    }
    flow.nodes.extend(shared.iter().map(|&finish| Node::only(finish.into())));

    // A step of the dispatch can finish with a host too.
    shared.retain(|&finish| !matches!(finish, Finish::Accept(_)) && may_be_keyword(finish));
    shared.extend(survey.hosts.iter().copied().map(Finish::Accept));
    shared
}
