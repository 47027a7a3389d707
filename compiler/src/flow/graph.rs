//! Blocks and the edges between them.

use std::fmt;

use super::{Action, Cost, Note, Test, Var, Verdict, WordTable};
use crate::sets::ByteSet;
use crate::span::Span;

/// The number of a block.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Label(pub usize);

/// Where a block goes next.
#[derive(Clone, Debug, PartialEq)]
pub enum Exit {
    /// To one place.
    Goto(Label),
    /// To the first place if the test holds, or else to the second.
    Branch(Test, Label, Label),
    /// To the arm that holds the next byte; to the last place if none does, or at the end.
    OnByte(Vec<(ByteSet, Label)>, Label),
    /// To the place that the variable indexes.
    OnVar(Var, Vec<Label>),
    /// Out of the search.
    Return(Verdict),
}

/// Actions in turn, and then an exit.
#[derive(Clone, Debug, PartialEq)]
pub struct Block {
    /// What it does.
    pub actions: Vec<Action>,
    /// Where it goes.
    pub exit: Exit,
    /// Each note with the index of the action that it precedes. The exit counts as the last.
    pub notes: Vec<(usize, Note)>,
}

/// A whole search, which begins at block 0.
#[derive(Clone, Debug)]
pub struct Flow {
    /// The blocks, indexed by [`Label`].
    pub blocks: Vec<Block>,
    /// The number of locals.
    pub locals: u32,
    /// Each use of a local: its number, and a name for what it holds. Only a reader needs them.
    pub roles: Vec<(u32, &'static str)>,
    /// The tables of [`Test::Word`].
    pub words: Vec<WordTable>,
    /// Bounds on one attempt.
    pub cost: Cost,
    /// The first construct that needs the stack.
    pub stacked: Option<Span>,
}

impl Exit {
    /// The places it can go, in order, with repeats.
    pub fn targets(&self) -> Vec<Label> {
        match self {
            Self::Goto(to) => vec![*to],
            Self::Branch(_, yes, no) => vec![*yes, *no],
            Self::OnByte(arms, rest) => arms.iter().map(|arm| arm.1).chain([*rest]).collect(),
            Self::OnVar(_, arms) => arms.clone(),
            Self::Return(_) => Vec::new(),
        }
    }

    /// Replaces each place it can go.
    pub fn retarget(&mut self, change: &mut dyn FnMut(Label) -> Label) {
        match self {
            Self::Goto(to) => *to = change(*to),
            Self::Branch(_, yes, no) => (*yes, *no) = (change(*yes), change(*no)),
            Self::OnByte(arms, rest) => {
                arms.iter_mut().for_each(|arm| arm.1 = change(arm.1));
                *rest = change(*rest);
            }
            Self::OnVar(_, arms) => arms.iter_mut().for_each(|arm| *arm = change(*arm)),
            Self::Return(_) => {}
        }
    }
}

impl Flow {
    /// The tests of all blocks.
    pub fn tests(&self) -> impl Iterator<Item = &Test> {
        self.blocks.iter().filter_map(|block| match &block.exit {
            Exit::Branch(test, ..) => Some(test),
            _ => None,
        })
    }

    /// The actions of all blocks.
    pub fn actions(&self) -> impl Iterator<Item = &Action> {
        self.blocks.iter().flat_map(|block| &block.actions)
    }

    /// Whether it ever cuts the haystack short.
    pub fn cuts_haystack(&self) -> bool {
        self.actions().any(|action| matches!(action, Action::Set(Var::End, _)))
    }

    /// About how many statements it comes to.
    pub fn size(&self) -> usize {
        let of_action = |action: &Action| match action {
            Action::Pop(vars) | Action::Load(_, vars) => vars.len(),
            _ => 1,
        };
        let of_test = |test: &Test| match test {
            Test::Push(vars) => vars.len(),
            Test::Bytes(sets) => sets.len() / 8,
            _ => 0,
        };
        self.blocks.len()
            + self.actions().map(of_action).chain(self.tests().map(of_test)).sum::<usize>()
    }

    /// Adds a block.
    pub fn add(&mut self, actions: Vec<Action>, exit: Exit) -> Label {
        self.blocks.push(Block { actions, exit, notes: Vec::new() });
        Label(self.blocks.len() - 1)
    }

    /// Adds a local.
    pub fn local(&mut self, role: &'static str) -> Var {
        self.roles.push((self.locals, role));
        self.locals += 1;
        Var::Local(self.locals - 1)
    }
}

impl fmt::Display for Flow {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, block) in self.blocks.iter().enumerate() {
            writeln!(f, "{index}:")?;
            for action in &block.actions {
                writeln!(f, "    {action:?}")?;
            }
            writeln!(f, "    {:?}", block.exit)?;
        }
        Ok(())
    }
}
