//! Lays a reducible graph out as nested blocks and loops, along its dominator tree.
//!
//! A block with one way in is written where it is jumped to. A block with several follows a
//! labelled block that holds all the jumps to it. A jump backwards continues a loop. Every
//! piece of code ends in a jump or a return, so none falls out of its braces.
//!
//! If block 0 leads to 1 or 2, 1 leads to 2, and 2 leads back to 0 or on to 3, the code is:
//!
//! ```text
//! 'l0: loop {
//!     'b2: { <0> if … { break 'b2; } <1> break 'b2; }
//!     <2> if … { continue 'l0; } <3>
//! }
//! ```

use std::fmt::Write;

use super::names::{self, Namespace};
use super::reducible::sources;
use super::statements::{Condition, Speller, byte_pattern};
use crate::flow::{Exit, Flow, Label, Note};

/// The code of `flow`, unless it would nest more deeply than `deepest`.
pub(super) fn code(flow: &Flow, speller: &mut Speller, deepest: usize) -> Option<String> {
    let tree = Tree::of(flow);
    let labels = if speller.settings.annotated { labels(flow, &tree) } else { Vec::new() };
    let mut writer =
        Writer { flow, tree, speller, text: String::new(), deepest, labels, last_note: None };
    writer.subtree(Label(0), 0)?;
    Some(writer.text)
}

/// For each block, a reader's labels for the jumps forward to it and for those back to it.
fn labels(flow: &Flow, tree: &Tree) -> Vec<[String; 2]> {
    let mut scope = Namespace::default();
    let mut of_block = |index: usize| {
        [(tree.shared[index], false), (tree.heads_loop[index], true)].map(|(is_used, is_loop)| {
            let name = names::label(&flow.blocks[index], is_loop);
            if is_used { scope.unique(name) } else { String::new() }
        })
    };
    (0..flow.blocks.len()).map(&mut of_block).collect()
}

struct Tree {
    heads_loop: Vec<bool>,
    /// Whether several forward edges lead to the block.
    shared: Vec<bool>,
    /// The shared blocks that each block dominates directly, in order.
    followers: Vec<Vec<Label>>,
    /// The number of blocks that each block dominates.
    weight: Vec<usize>,
}

impl Tree {
    /// The blocks are in reverse postorder, so one pass over forward edges finds the dominators.
    fn of(flow: &Flow) -> Self {
        let count = flow.blocks.len();
        let mut tree = Self {
            heads_loop: vec![false; count],
            shared: vec![false; count],
            followers: vec![Vec::new(); count],
            weight: vec![1; count],
        };
        let mut dominator = vec![0; count];
        for (block, sources) in sources(flow).into_iter().enumerate() {
            let forward: Vec<usize> =
                sources.iter().map(|source| source.0).filter(|&s| s < block).collect();
            debug_assert!(block == 0 || !forward.is_empty(), "blocks are in reverse postorder");
            tree.heads_loop[block] = forward.len() < sources.len();
            tree.shared[block] = forward.len() > 1;
            // A dominator has a lower number than its block, so the higher of two climbs.
            let common = forward.into_iter().reduce(|mut a, mut b| {
                while a != b {
                    if a > b { a = dominator[a] } else { b = dominator[b] }
                }
                a
            });
            dominator[block] = common.unwrap_or(0);
            if tree.shared[block] {
                tree.followers[dominator[block]].push(Label(block));
            }
        }
        for block in (1..count).rev() {
            tree.weight[dominator[block]] += tree.weight[block];
        }
        tree
    }
}

struct Writer<'a, 's> {
    flow: &'a Flow,
    tree: Tree,
    speller: &'a mut Speller<'s>,
    text: String,
    deepest: usize,
    /// Empty if labels are only numbered.
    labels: Vec<[String; 2]>,
    /// The last comment written, which holds until the next.
    last_note: Option<Note>,
}

impl Writer<'_, '_> {
    /// Writes `block` and all that it dominates.
    fn subtree(&mut self, mut block: Label, outer_depth: usize) -> Option<()> {
        let mut loops = 0;
        loop {
            if self.tree.heads_loop[block.0] {
                self.label("", block, true, ": loop {");
                loops += 1;
            }
            let followers = std::mem::take(&mut self.tree.followers[block.0]);
            let mut depth = outer_depth + loops + followers.len();
            if depth > self.deepest {
                return None;
            }
            for follower in followers.iter().rev() {
                self.label("", *follower, false, ": {");
            }
            let mut next = self.block(block, depth)?;
            for &follower in &followers {
                if let Some(next) = next {
                    self.subtree(next, depth)?;
                }
                self.text.push('}');
                self.last_note = None;
                depth -= 1;
                next = Some(follower);
            }
            match next {
                Some(next) => block = next,
                None => break,
            }
        }
        self.text.push_str(&"}".repeat(loops));
        Some(())
    }

    /// Writes one block. Returns the block that is to be written straight after it, if any.
    fn block(&mut self, label: Label, depth: usize) -> Option<Option<Label>> {
        let block = &self.flow.blocks[label.0];
        for (index, action) in block.actions.iter().enumerate() {
            let statement = self.speller.action(action);
            if !block.notes.is_empty() && !self.speller.is_needless(action) {
                self.comment(&block.notes, index);
            }
            self.text += &statement;
        }
        if !block.notes.is_empty() && !matches!(block.exit, Exit::Goto(_)) {
            self.comment(&block.notes, block.actions.len());
        }
        let last = match &block.exit {
            Exit::Goto(to) => *to,
            Exit::Return(verdict) => {
                self.text += &self.speller.verdict(*verdict);
                return Some(None);
            }
            Exit::Branch(test, yes, no) => {
                let condition = self.speller.test(test);
                self.branch(label, condition, (*yes, *no), depth)?
            }
            Exit::OnByte(arms, rest) => {
                let arms =
                    arms.iter().map(|(set, to)| (format!("Some({})", byte_pattern(*set)), *to));
                self.switch(label, "byte(h, p)", arms.collect(), depth)?;
                *rest
            }
            Exit::OnVar(var, arms) => {
                let last = arms.iter().max_by_key(|&&to| self.weight(label, to))?;
                let others = arms.iter().enumerate().filter(|(_, to)| *to != last);
                let arms = others.map(|(index, to)| (index.to_string(), *to));
                let selector = self.speller.read(*var);
                self.switch(label, &selector, arms.collect(), depth)?;
                *last
            }
        };
        Some(self.jump(label, last))
    }

    /// Writes the comment that belongs before a block's action or exit, unless it still holds.
    fn comment(&mut self, notes: &[(usize, Note)], index: usize) {
        if let Some(&(_, note)) = notes.iter().rfind(|note| note.0 == index)
            && self.last_note.replace(note) != Some(note)
        {
            self.text += &names::comment_on(note);
        }
    }

    /// Writes the label of the loop that `block` heads, or else of the braces that it follows.
    fn label(&mut self, before: &str, block: Label, is_loop: bool, after: &str) {
        _ = match self.labels.get(block.0) {
            Some(names) => write!(self.text, "{before}'{}{after}", names[usize::from(is_loop)]),
            None => {
                write!(self.text, "{before}'{}{}{after}", if is_loop { 'l' } else { 'b' }, block.0)
            }
        };
    }

    /// Writes the lighter side in braces, and returns the other.
    fn branch(
        &mut self,
        from: Label,
        condition: Condition,
        (yes, no): (Label, Label),
        depth: usize,
    ) -> Option<Label> {
        let weight = |to| self.weight(from, to);
        let nests_yes =
            weight(yes) < weight(no) || weight(yes) == weight(no) && no > from && no < yes;
        let (opening, closing) = condition.around(nests_yes);
        self.text += &opening;
        self.nested(from, if nests_yes { yes } else { no }, depth)?;
        self.text += &closing;
        Some(if nests_yes { no } else { yes })
    }

    fn switch(
        &mut self,
        from: Label,
        selector: &str,
        arms: Vec<(String, Label)>,
        depth: usize,
    ) -> Option<()> {
        write!(self.text, "match {selector} {{").ok()?;
        for (pattern, to) in arms {
            write!(self.text, "{pattern} => {{").ok()?;
            self.nested(from, to, depth + 1)?;
            self.text.push('}');
        }
        self.text.push_str("_ => {} }");
        Some(())
    }

    fn nested(&mut self, from: Label, to: Label, depth: usize) -> Option<()> {
        self.jump(from, to).map_or(Some(()), |inline| self.subtree(inline, depth + 1))
    }

    /// The blocks that would be written in place of this jump.
    fn weight(&self, from: Label, to: Label) -> usize {
        if self.is_inline(from, to) { self.tree.weight[to.0] } else { 0 }
    }

    fn is_inline(&self, from: Label, to: Label) -> bool {
        to > from && !self.tree.shared[to.0]
    }

    /// Writes the jump, or returns `to` if its code belongs here.
    fn jump(&mut self, from: Label, to: Label) -> Option<Label> {
        if self.is_inline(from, to) {
            return Some(to);
        }
        self.label(if to > from { "break " } else { "continue " }, to, to <= from, ";");
        None
    }
}
