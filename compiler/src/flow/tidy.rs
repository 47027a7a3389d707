//! Removes what building leaves behind: jumps to jumps, and blocks that nothing reaches.

use super::{Block, Exit, Flow, Label, Test, Verdict};

impl Flow {
    /// Takes out the tests to which `answer` gives one, such as the steps of code that needs no count.
    pub fn settle(&mut self, answer: &dyn Fn(&Test) -> Option<bool>) {
        for block in &mut self.blocks {
            if let Exit::Branch(test, yes, no) = &block.exit
                && let Some(holds) = answer(test)
            {
                block.exit = Exit::Goto(if holds { *yes } else { *no });
            }
        }
        self.tidy();
    }

    pub(super) fn tidy(&mut self) {
        self.shorten_jumps();
        self.renumber();
    }

    fn shorten_jumps(&mut self) {
        let mut leads_to: Vec<Label> = (0..self.blocks.len()).map(Label).collect();
        for (index, block) in self.blocks.iter().enumerate() {
            if let (true, Exit::Goto(to)) = (block.actions.is_empty(), &block.exit)
                && resolve(&mut leads_to, *to) != Label(index)
            {
                leads_to[index] = *to;
            }
        }
        for block in &mut self.blocks {
            block.exit.retarget(&mut |to| resolve(&mut leads_to, to));
        }
    }

    /// Keeps the blocks that can be reached, in reverse postorder: every edge then leads to a
    /// greater label, unless it closes a cycle.
    pub fn renumber(&mut self) {
        let mut seen = vec![false; self.blocks.len()];
        let mut postorder = Vec::new();
        let mut path = vec![(Label(0), self.blocks[0].exit.targets())];
        seen[0] = true;
        while let Some((label, pending)) = path.last_mut() {
            match pending.pop() {
                Some(next) if !seen[next.0] => {
                    seen[next.0] = true;
                    path.push((next, self.blocks[next.0].exit.targets()));
                }
                Some(_) => {}
                None => {
                    postorder.push(*label);
                    path.pop();
                }
            }
        }
        let mut renamed = vec![Label(0); self.blocks.len()];
        for (index, label) in postorder.iter().rev().enumerate() {
            renamed[label.0] = Label(index);
        }
        let spent =
            Block { actions: Vec::new(), exit: Exit::Return(Verdict::NoMatch), notes: Vec::new() };
        let take = |label: &Label| {
            let mut block = std::mem::replace(&mut self.blocks[label.0], spent.clone());
            block.exit.retarget(&mut |to| renamed[to.0]);
            block
        };
        self.blocks = postorder.iter().rev().map(take).collect();
    }
}

fn resolve(leads_to: &mut [Label], mut label: Label) -> Label {
    while leads_to[label.0] != label {
        leads_to[label.0] = leads_to[leads_to[label.0].0];
        label = leads_to[label.0];
    }
    label
}
