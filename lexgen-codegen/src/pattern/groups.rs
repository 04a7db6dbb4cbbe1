//! Named groups. Each is a sequence of one part, so whatever has no use for the name sees through it.

use std::collections::HashMap;
use std::rc::Rc;

use super::{Node, Pattern};

#[derive(Clone)]
pub struct Group {
    pub name: Rc<str>,
    /// It takes part in every match.
    pub is_certain: bool,
}

impl Pattern {
    pub(super) fn into_group(self, name: &str) -> Self {
        Self::named(Node::Concat(vec![self]), Some(name.into()))
    }

    pub fn group_name(&self) -> Option<&str> {
        self.0.name.as_deref()
    }

    /// In the order in which they open. Those of one name are one.
    pub fn groups(&self) -> &[Group] {
        &self.0.groups
    }

    pub(crate) fn group_index(&self, name: &str) -> Option<usize> {
        self.groups().iter().position(|group| *group.name == *name)
    }
}

pub(super) fn of(node: &Node, parts: &[Pattern], name: Option<&Rc<str>>) -> Vec<Group> {
    if name.is_none() && parts.iter().all(|part| part.groups().is_empty()) {
        return Vec::new();
    }
    let own = name.map(|name| Group { name: name.clone(), is_certain: true });
    let (mut groups, mut indices, mut certain_in) = (Vec::new(), HashMap::new(), Vec::new());
    for group in own.iter().chain(parts.iter().flat_map(Pattern::groups)) {
        let index = *indices.entry(&*group.name).or_insert(groups.len());
        if index == groups.len() {
            groups.push(group.clone());
            certain_in.push(0);
        }
        certain_in[index] += usize::from(group.is_certain);
    }
    let needed = match node {
        Node::Alternation(_) => parts.len(),
        Node::Repeat { min: 0, .. } => usize::MAX,
        _ => 1,
    };
    for (group, count) in groups.iter_mut().zip(certain_in) {
        group.is_certain = count >= needed;
    }
    groups
}
