//! Gives every cycle a single way in.
//!
//! Backtracking can jump into the middle of a loop. Such a cycle gets a dispatcher as its
//! head: jumps into it and back to its entries set a local and go there. Forward jumps inside
//! it stay direct.
//!
//! In `(a+)+$`, one cycle pops an iteration, tries the `$`, fails and pops the next. It is entered
//! at the `$` when no further iteration can begin, and at the pop when one has failed. Both ways in
//! become "set `entry` and go to the head", and the head switches on `entry`.

use crate::flow::{Action, Exit, Flow, Label, Value, Var};
use crate::ordered::sort;

/// Cycles nested deeper than this are given up on; see [`flatten`]. Each level takes another pass
/// over its blocks, so this bounds the passes over the graph.
const DEEPEST: usize = 48;

/// The graph with one head to each cycle, unless its cycles nest too deeply.
pub(super) fn with_dispatchers(mut flow: Flow) -> Option<Flow> {
    let selector = flow.local("entry");
    let mut sources = sources(&flow);
    let mut finder = CycleFinder::new(flow.blocks.len());
    let mut regions = vec![((0..flow.blocks.len()).map(Label).collect::<Vec<_>>(), 0)];
    while let Some((region, depth)) = regions.pop() {
        for mut cycle in finder.cycles(&flow, &region) {
            if depth == DEEPEST {
                return None;
            }
            let inside = |label: &Label| cycle.binary_search(label).is_ok();
            let entries: Vec<Label> = cycle
                .iter()
                .copied()
                .filter(|label| !sources[label.0].iter().all(inside))
                .collect();
            if entries.len() > 1 {
                let head = flow.add(Vec::new(), Exit::OnVar(selector, entries.clone()));
                for (index, &entry) in entries.iter().enumerate() {
                    let (forward, diverted) = std::mem::take(&mut sources[entry.0])
                        .into_iter()
                        .partition(|source| inside(source) && *source < entry);
                    sources[entry.0] = forward;
                    sources[entry.0].push(head);
                    let (back, outer): (Vec<Label>, Vec<Label>) =
                        Vec::into_iter(diverted).partition(inside);
                    for group in [back, outer] {
                        divert(&mut flow, &group, entry, (selector, index), head);
                    }
                }
            } else {
                cycle.retain(|label| !entries.contains(label));
            }
            regions.push((cycle, depth + 1));
        }
    }
    flow.renumber();
    Some(flow)
}

/// The graph as one loop around one dispatcher, which leads to every block with several ways
/// in. Its code is slower, but hardly nests.
pub(super) fn flatten(mut flow: Flow) -> Flow {
    let selector = flow.local("entry");
    let shared: Vec<(Label, Vec<Label>)> = sources(&flow)
        .into_iter()
        .enumerate()
        .filter(|(_, sources)| sources.len() > 1)
        .map(|(index, sources)| (Label(index), sources))
        .collect();
    let head =
        flow.add(Vec::new(), Exit::OnVar(selector, shared.iter().map(|entry| entry.0).collect()));
    for (index, (entry, sources)) in shared.iter().enumerate() {
        for source in sources {
            divert(&mut flow, &[*source], *entry, (selector, index), head);
        }
    }
    flow.renumber();
    flow
}

/// Sends the edges from `sources` to `entry` through `head`, with the selector set.
fn divert(
    flow: &mut Flow,
    sources: &[Label],
    entry: Label,
    (selector, index): (Var, usize),
    head: Label,
) {
    let select = Action::Set(selector, Value::Number(index as u32));
    let stub = flow.add(vec![select], Exit::Goto(head));
    for source in sources {
        flow.blocks[source.0].exit.retarget(&mut |to| if to == entry { stub } else { to });
    }
}

/// For each block, the source of each edge into it.
pub(super) fn sources(flow: &Flow) -> Vec<Vec<Label>> {
    let mut sources = vec![Vec::new(); flow.blocks.len()];
    for (index, block) in flow.blocks.iter().enumerate() {
        for target in block.exit.targets() {
            sources[target.0].push(Label(index));
        }
    }
    sources
}

/// Tarjan's algorithm, without recursion.
struct CycleFinder {
    /// Each block's order of discovery, or one of the constants below.
    order: Vec<usize>,
    lowest: Vec<usize>,
}

const OUTSIDE: usize = usize::MAX;
const UNSEEN: usize = usize::MAX - 1;

impl CycleFinder {
    fn new(blocks: usize) -> Self {
        Self { order: vec![OUTSIDE; blocks], lowest: vec![0; blocks] }
    }

    /// The strongly connected sets of several blocks in `region`, each sorted.
    fn cycles(&mut self, flow: &Flow, region: &[Label]) -> Vec<Vec<Label>> {
        region.iter().for_each(|label| self.order[label.0] = UNSEEN);
        let (mut cycles, mut open, mut count) = (Vec::new(), Vec::new(), 0);
        let mut path: Vec<(Option<Label>, Vec<Label>)> = vec![(None, region.to_vec())];
        while let Some((block, pending)) = path.last_mut() {
            let block = *block;
            let reached = match pending.pop() {
                Some(next) if self.order.get(next.0) == Some(&UNSEEN) => {
                    (self.order[next.0], self.lowest[next.0]) = (count, count);
                    count += 1;
                    open.push(next);
                    path.push((Some(next), flow.blocks[next.0].exit.targets()));
                    continue;
                }
                Some(next) => self.order.get(next.0).copied().unwrap_or(OUTSIDE),
                None => {
                    path.pop();
                    let Some(done) = block else { break };
                    if self.lowest[done.0] == self.order[done.0] {
                        cycles.extend(self.close(&mut open, done));
                    }
                    self.lowest[done.0]
                }
            };
            if let Some((Some(block), _)) = path.last() {
                self.lowest[block.0] = self.lowest[block.0].min(reached);
            }
        }
        cycles
    }

    fn close(&mut self, open: &mut Vec<Label>, root: Label) -> Option<Vec<Label>> {
        let mut set = open.split_off(open.iter().rposition(|&label| label == root)?);
        set.iter().for_each(|label| self.order[label.0] = OUTSIDE);
        sort(&mut set);
        (set.len() > 1).then_some(set)
    }
}
