//! Which rules refer to which. Nothing here recurses, however long a chain of rules is.

/// For each rule, the rules that it refers to.
pub(super) struct Calls(pub Vec<Vec<usize>>);

impl Calls {
    /// The rules, each after all that it refers to. Those that lead into a cycle are missing.
    pub fn callees_first(&self) -> Vec<usize> {
        let callers = self.reversed();
        let mut waiting: Vec<usize> = self.0.iter().map(Vec::len).collect();
        let mut order: Vec<usize> = (0..waiting.len()).filter(|&rule| waiting[rule] == 0).collect();
        let mut done = 0;
        while let Some(&rule) = order.get(done) {
            for &caller in &callers.0[rule] {
                waiting[caller] -= 1;
                if waiting[caller] == 0 {
                    order.push(caller);
                }
            }
            done += 1;
        }
        order
    }

    /// For each rule, whether it is on a cycle or on the way from one to another.
    pub fn recursive(&self) -> Vec<bool> {
        let mut is_recursive = vec![true; self.0.len()];
        for rule in self.callees_first().into_iter().chain(self.reversed().callees_first()) {
            is_recursive[rule] = false;
        }
        is_recursive
    }

    /// The rules of some cycle, in order.
    pub fn cycle(&self) -> Option<Vec<usize>> {
        let is_recursive = self.recursive();
        let mut way = vec![is_recursive.iter().position(|&is| is)?];
        let mut place = vec![None; self.0.len()];
        loop {
            let rule = way.pop()?;
            if let Some(start) = place[rule].replace(way.len()) {
                return Some(way.split_off(start));
            }
            way.extend([rule, *self.0[rule].iter().find(|&&next| is_recursive[next])?]);
        }
    }

    pub fn reversed(&self) -> Self {
        let mut callers = vec![Vec::new(); self.0.len()];
        for (caller, callees) in self.0.iter().enumerate() {
            for &callee in callees {
                callers[callee].push(caller);
            }
        }
        Self(callers)
    }
}
