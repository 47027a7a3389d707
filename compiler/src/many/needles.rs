//! Choosing a rule's needles: the cheapest few places of which every match passes one.
//!
//! A sequence needs the needles of only one of its items, and an alternation those of all its
//! branches. A needle is a window of nine classes of bytes. Its fourth, the key, lies in a literal,
//! and the others may come from what stands around that. In `\b(?:sk|rk)_live_\w{24}` the window
//! is `[rs]k_live_\w`, and the pivot, where the rule's programs join, is before `_live_`.

use ctpcre_formats::set::sieve::LEAD;

use super::outlook::{DEPTH, Direction, Outlook, Viewer};
use super::shapes::{Class, Shapes};
use crate::analysis::Length;
use crate::hir::{Hir, Kind, Node};
use crate::ordered::sort;
use crate::sets::ByteSet;

/// The places of a window.
pub const WINDOW: usize = LEAD + 1 + DEPTH;
/// A gap of up to this many bytes is swept again for each match, which takes one block.
pub const NEAR: u32 = 64;
/// With more hits than this for each byte, a rule's own search is quicker than a hit's 20 ns.
const DENSE: f32 = 1.0 / 200.0;
/// A needle with more bits than this is no cheaper, since its place in the sieve costs more.
const ENOUGH_BITS: f32 = 24.0;
/// How far into a literal a key may lie. Its offset has to fit a byte.
const LONGEST: usize = 200;
/// A key is listed under each of its pairs of codes, and so may have only this many.
const MOST_PAIRS: u32 = 640;
/// Needles are not sought in groups nested more deeply than this, each of which costs a pass.
const DEEPEST: usize = 12;

/// One needle.
#[derive(Clone, Debug)]
pub struct Needle<'a> {
    /// The first item of its literal, if the distance from there to the key is fixed.
    pub pivot: Option<&'a Node>,
    /// Whether it is a wide case: a letter's other case that is longer than a byte, as the long s
    /// is. The literal's main needle finds only the matches that have none.
    pub is_wide_case: bool,
    /// The classes of the literal, with [`LEAD`] before it and [`DEPTH`] after.
    pub classes: Vec<Class>,
    /// The offset of the key in the literal, and so of the window in `classes`.
    pub key: usize,
    /// What lies between the match's start and the literal.
    pub gap: Length,
    /// The bytes of that and of the literal.
    pub gap_bytes: ByteSet,
    /// Whether a false hit is likely to fail sooner before the literal than after it.
    pub looks_back_first: bool,
}

impl Needle<'_> {
    pub fn window(&self) -> &[Class] {
        &self.classes[self.key..self.key + WINDOW]
    }

    /// The likely hits for each byte of haystack.
    pub fn rate(&self) -> f32 {
        (-self.window().iter().map(|class| class.worth).sum::<f32>()).exp2()
    }
}

/// How often each run of four bytes occurs in the rules, by its hash. A run that many rules share
/// is likely to be common in their haystacks, and each of its hits would wake them all.
pub struct Popularity(Vec<u16>);

impl Popularity {
    pub fn of<'a>(rules: impl Iterator<Item = &'a Hir>) -> Self {
        let mut counts = Self(vec![0; 1 << 16]);
        for rule in rules {
            let mut gram = 0;
            counts.note(&rule.root, &mut gram);
        }
        counts
    }

    fn note(&mut self, node: &Node, gram: &mut u32) {
        match &node.kind {
            Kind::Set(set) => match set.least().filter(|&least| least < 0x80 && set.len() <= 3) {
                Some(byte) => {
                    *gram = *gram << 8 | byte | 0x20;
                    let count = &mut self.0[Self::place(*gram)];
                    *count = count.saturating_add(u16::from(*gram >> 24 != 0));
                }
                None => *gram = 0,
            },
            _ => {
                *gram = 0;
                node.children().into_iter().for_each(|child| self.note(child, gram));
                *gram = 0;
            }
        }
    }

    fn place(gram: u32) -> usize {
        (gram.wrapping_mul(0x9E37_79B1) >> 16) as usize
    }

    /// For each place of `classes`, the count of the run that starts there, if one does.
    fn along(&self, classes: &[Class]) -> Vec<u16> {
        let count = |four: &[Class]| {
            let gram =
                four.iter().try_fold(0, |gram, it| Some(gram << 8 | u32::from(it.folded()?)));
            gram.map_or(u16::MAX, |gram| self.0[Self::place(gram)].max(1))
        };
        classes.windows(4).map(count).collect()
    }
}

/// Needles of which every match has one.
struct Cut<'a> {
    needles: Vec<Needle<'a>>,
    rate: f32,
    cost: f32,
}

/// The needles of `hir`, which has no `(*ACCEPT)`, unless they would be found too often.
pub fn choose<'a>(
    hir: &'a Hir,
    shapes: &mut Shapes,
    popularity: &Popularity,
) -> Option<Vec<Needle<'a>>> {
    let viewer = Viewer { shapes, encoding: hir.settings.encoding };
    let cut = Chooser { viewer, popularity }.cut(&hir.root, &Outlook::OPEN, &Outlook::OPEN, 0)?;
    (cut.rate <= DENSE).then_some(cut.needles)
}

struct Chooser<'s> {
    viewer: Viewer<'s>,
    popularity: &'s Popularity,
}

impl Chooser<'_> {
    fn cut<'a>(
        &mut self,
        node: &'a Node,
        behind: &Outlook,
        ahead: &Outlook,
        depth: usize,
    ) -> Option<Cut<'a>> {
        match &node.kind {
            _ if depth > DEEPEST => None,
            Kind::Concat(nodes) => self.sequence(nodes, behind, ahead, depth),
            Kind::Capture(_, body) | Kind::ScriptRun(body) => {
                self.cut(body, behind, ahead, depth + 1)
            }
            Kind::Alternation(branches) => {
                let mut all = Cut { needles: Vec::new(), rate: 0.0, cost: 0.0 };
                for branch in branches {
                    let cut = self.cut(branch, behind, ahead, depth + 1)?;
                    (all.rate, all.cost) = (all.rate + cut.rate, all.cost + cut.cost);
                    all.needles.extend(cut.needles);
                }
                Some(all)
            }
            Kind::Set(_) => self.sequence(std::slice::from_ref(node), behind, ahead, depth),
            Kind::Repeat(repeat) if repeat.min > 0 && matches!(repeat.body.kind, Kind::Set(_)) => {
                self.opening(node, behind, ahead)
            }
            // A program cannot be entered in the middle of these.
            Kind::Repeat(repeat) if repeat.min > 0 => {
                let cut = self.cut(&repeat.body, behind, &Outlook::OPEN, depth + 1);
                cut.map(without_pivots)
            }
            Kind::Atomic(body) => self.cut(body, behind, ahead, depth + 1).map(without_pivots),
            _ => None,
        }
    }

    fn sequence<'a>(
        &mut self,
        nodes: &'a [Node],
        behind: &Outlook,
        ahead: &Outlook,
        depth: usize,
    ) -> Option<Cut<'a>> {
        let mut aheads = vec![*ahead; nodes.len() + 1];
        // A literal needs no outlook from inside it, and most rules begin with one.
        let leading = nodes.iter().take_while(|node| self.is_literal(node)).count();
        for at in (leading.max(1)..nodes.len()).rev() {
            aheads[at] = self.viewer.through(&nodes[at], &aheads[at + 1], Direction::Forward);
        }
        let (mut best, mut behind, mut at): (Option<Cut<'_>>, _, _) = (None, *behind, 0);
        while at < nodes.len() {
            let count = nodes[at..].iter().take_while(|node| self.is_literal(node)).count();
            let (items, ahead) = (&nodes[at..at + count.max(1)], &aheads[at + count.max(1)]);
            let cut = match &items[0].kind {
                _ if count > 0 => self.literal(items, &behind, ahead),
                Kind::Set(_) => self.opening(&items[0], &behind, ahead),
                _ => self.cut(&items[0], &behind, ahead, depth + 1),
            };
            if let Some(cut) = cut
                && best.as_ref().is_none_or(|best| cut.cost < best.cost)
            {
                best = Some(cut);
            }
            at += items.len();
            for item in items.iter().take_while(|_| at < nodes.len()) {
                behind = self.viewer.through(item, &behind, Direction::Backward);
            }
        }
        best
    }

    /// Whether `node` is one character of a fixed length, or would be but for its wide cases.
    fn is_literal(&mut self, node: &Node) -> bool {
        let Kind::Set(set) = &node.kind else { return false };
        let shape = self.viewer.shapes.of(set, self.viewer.encoding);
        shape.wide.is_some() && (shape.length.min == 1 || shape.length.exact().is_some())
    }

    /// The needle at the first byte of `node`.
    fn opening<'a>(
        &mut self,
        node: &'a Node,
        behind: &Outlook,
        ahead: &Outlook,
    ) -> Option<Cut<'a>> {
        let outlook = self.viewer.through(node, ahead, Direction::Forward);
        let mut rest = Outlook::OPEN;
        rest.places[..DEPTH - 1].copy_from_slice(&outlook.places[1..]);
        rest.length.min = outlook.length.min.saturating_sub(1);
        self.best_window(node, &outlook.places[..1], behind, &rest)
    }

    fn literal<'a>(
        &mut self,
        items: &'a [Node],
        behind: &Outlook,
        ahead: &Outlook,
    ) -> Option<Cut<'a>> {
        let (mut places, mut wide_cases, mut bytes) = (Vec::new(), Vec::new(), ByteSet::EMPTY);
        for item in items.iter().take(LONGEST / 4) {
            let Kind::Set(set) = &item.kind else { return None };
            let shape = self.viewer.shapes.of(set, self.viewer.encoding);
            bytes |= shape.all;
            if shape.length.min > 1 {
                places.extend(shape.places()?);
            } else {
                places.push(shape.narrow);
                wide_cases.extend(shape.wide.iter().flatten().cloned());
            }
        }
        let ahead = if items.len() > LONGEST / 4 { &Outlook::OPEN } else { ahead };
        let mut cut = self.best_window(&items[0], &places, behind, ahead)?;
        // A match with a wide case in the literal is found by that wide case.
        let extra = (places.len() + 3 * wide_cases.len()) as u32;
        sort(&mut wide_cases);
        wide_cases.dedup();
        for wide_case in wide_cases {
            let mut classes = vec![self.viewer.shapes.class(ByteSet::ALL); WINDOW];
            for (class, byte) in classes[LEAD..].iter_mut().zip(wide_case) {
                *class = self.viewer.shapes.class(ByteSet::single(byte));
            }
            let gap = behind.length.then(Length { min: 0, max: Some(extra) });
            let gap_bytes = behind.bytes | bytes;
            cut.needles.push(Needle {
                pivot: None,
                is_wide_case: true,
                classes,
                key: 0,
                gap,
                gap_bytes,
                looks_back_first: false,
            });
        }
        Some(cut)
    }

    fn best_window<'a>(
        &mut self,
        pivot: &'a Node,
        literal: &[ByteSet],
        behind: &Outlook,
        ahead: &Outlook,
    ) -> Option<Cut<'a>> {
        // Beyond the haystack the sieves read zeros.
        let place = |outlook: &Outlook, at: usize| match at < outlook.length.min as usize {
            true => outlook.places[at],
            false => outlook.places[at] | ByteSet::single(0),
        };
        let places = (0..LEAD).rev().map(|at| place(behind, at)).chain(literal.iter().copied());
        let places = places.chain((0..DEPTH).map(|at| place(ahead, at)));
        let classes: Vec<_> = places.map(|set| self.viewer.shapes.class(set)).collect();
        let counts = self.popularity.along(&classes);
        let mut best = None;
        for key in 0..literal.len() {
            let window = &classes[key..key + WINDOW];
            let [first, second] = [window[LEAD], window[LEAD + 1]];
            let pairs = first.codes.count_ones() * second.codes.count_ones();
            let bits: f32 = window.iter().map(|class| class.worth).sum();
            let sharers = counts[key..key + WINDOW - 3].iter().min().filter(|&&it| it < u16::MAX);
            let sharers = f32::from(sharers.copied().unwrap_or(1));
            // Among windows that are rare enough, that with the rarest key has the shortest list.
            let score = bits - sharers.log2() + (first.worth + second.worth) / 4.0;
            if pairs <= MOST_PAIRS && best.is_none_or(|(best, _, _, _)| score > best) {
                best = Some((score, key, bits, sharers));
            }
        }
        let (_, key, bits, sharers) = best?;
        let gap_bytes = literal.iter().fold(behind.bytes, |all, &place| all | place);
        let mut worth = |side: &Outlook| {
            side.places.iter().map(|&set| self.viewer.shapes.class(set).worth).sum::<f32>()
        };
        let needle = Needle {
            looks_back_first: worth(behind) > worth(ahead),
            pivot: Some(pivot),
            is_wide_case: false,
            classes,
            key,
            gap: behind.length,
            gap_bytes,
        };
        let rate = (-bits).exp2();
        let cost = (rate + (-ENOUGH_BITS).exp2()) * sharers * gap_price(behind);
        Some(Cut { needles: vec![needle], rate, cost })
    }
}

fn without_pivots(mut cut: Cut<'_>) -> Cut<'_> {
    cut.needles.iter_mut().for_each(|needle| needle.pivot = None);
    Cut { cost: 4.0 * cut.cost, ..cut }
}

/// How much text a gap can cross.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reach {
    /// A word, or blanks.
    Word,
    /// A line.
    Line,
    /// Anything.
    Text,
}

impl Reach {
    pub fn of(bytes: ByteSet) -> Self {
        match [b'e', b' ', b'\n'].map(|byte| bytes.contains(byte)) {
            [true, true, true] => Self::Text,
            [true, true, false] => Self::Line,
            _ => Self::Word,
        }
    }
}

/// What a gap multiplies a needle's cost by. One that can cross anything makes an iteration sweep
/// the haystack twice, so it has to save a great deal.
fn gap_price(behind: &Outlook) -> f32 {
    match (behind.length.max, Reach::of(behind.bytes)) {
        (Some(0..=NEAR), _) => 1.0,
        (Some(_), _) | (None, Reach::Word) => 1.5,
        (None, Reach::Line) => 3.0,
        (None, Reach::Text) => 256.0,
    }
}
