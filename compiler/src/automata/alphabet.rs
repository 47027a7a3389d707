//! The classes of characters that an automaton cannot tell apart.

pub use ctpcre_formats::automata::classes::OTHER;

use crate::ordered::sort;
use crate::sets::CharSet;

/// Leaves room among a table's 256 columns for those that are not classes.
const MAX_CLASSES: usize = 248;

/// A partition of the characters that every one of some sets respects.
#[derive(Clone, Debug)]
pub struct Alphabet {
    /// The first character of each run, from 0 up, and the class of the run.
    pub runs: Vec<(u32, u8)>,
    /// The number of classes.
    pub len: usize,
    /// For each set, the classes that make it up.
    pub members: Vec<Vec<u8>>,
}

impl Alphabet {
    /// The coarsest partition for `sets`, unless it has too many classes or takes too much work.
    pub fn new(sets: &[CharSet], budget: &mut usize) -> Option<Self> {
        let mut cuts = vec![0];
        for set in sets {
            *budget = budget.checked_sub(8 * set.ranges().len())?;
            for &(low, high) in set.ranges() {
                cuts.extend_from_slice(&[low, high + 1]);
            }
        }
        sort(&mut cuts);
        cuts.dedup();

        // Each set splits every class that it touches in two, by moving its share to a new one.
        let (mut labels, mut label_count) = (vec![0; cuts.len()], 1);
        let mut covered = Vec::new();
        for set in sets {
            let runs = runs_of(set, &cuts);
            *budget = budget.checked_sub(runs.len() + label_count / 64)?;
            let mut moved = vec![0; label_count];
            for &run in &runs {
                if moved[labels[run]] == 0 {
                    moved[labels[run]] = label_count;
                    label_count += 1;
                }
                labels[run] = moved[labels[run]];
            }
            covered.push(runs);
        }

        let (mut classes, mut len) = (vec![OTHER; label_count], 1);
        let mut runs: Vec<(u32, u8)> = Vec::new();
        for (&cut, &label) in cuts.iter().zip(&labels) {
            if label != 0 && classes[label] == OTHER {
                if len == MAX_CLASSES {
                    return None;
                }
                (classes[label], len) = (len as u8, len + 1);
            }
            runs.push((cut, classes[label]));
        }
        let members = covered.iter().map(|covered| distinct_classes(covered, &runs)).collect();
        Some(Self { runs, len, members })
    }

    /// The class of each character below `end`.
    pub fn classes_below(&self, end: u32) -> Vec<u8> {
        let (mut classes, mut class) = (Vec::new(), OTHER);
        for &(first, next_class) in self.runs.iter().take_while(|run| run.0 < end) {
            classes.resize(first as usize, class);
            class = next_class;
        }
        classes.resize(end as usize, class);
        classes
    }

    /// Puts every character from `start` up in `class`.
    pub fn assign_from(&mut self, start: u32, class: u8) {
        self.runs.retain(|run| run.0 < start);
        self.runs.push((start, class));
    }

    /// The runs that hold the characters from `start` up.
    pub fn runs_from(&self, start: u32) -> &[(u32, u8)] {
        &self.runs[self.runs.partition_point(|run| run.0 <= start) - 1..]
    }
}

/// The indices of the runs that make up `set`.
fn runs_of(set: &CharSet, cuts: &[u32]) -> Vec<usize> {
    let (mut runs, mut run) = (Vec::new(), 0);
    for &(low, high) in set.ranges() {
        if cuts[run] < low {
            run = cuts.partition_point(|&cut| cut < low);
        }
        while cuts[run] <= high {
            runs.push(run);
            run += 1;
        }
    }
    runs
}

fn distinct_classes(covered: &[usize], runs: &[(u32, u8)]) -> Vec<u8> {
    let (mut seen, mut classes) = ([false; 256], Vec::new());
    for &run in covered {
        let class = runs[run].1;
        if !seen[usize::from(class)] {
            seen[usize::from(class)] = true;
            classes.push(class);
        }
    }
    classes
}
