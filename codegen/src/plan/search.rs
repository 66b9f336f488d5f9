//! Searches over the runs of a code: optimal, binary and linear.

use crate::code::Code;
use crate::code::runs::{Run, Target};
use crate::plain::limits;
use huffbake_runtime::__v1::{CodewordEntry, RUN_END, RUN_ESCAPE, RUN_UNASSIGNED};
use std::ops::Range;

/// An alphabetic binary tree whose leaves are positions in a list.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Tree {
    /// The search ends here.
    Leaf(usize),
    /// The positions below this one are on the left.
    Split(usize, Box<[Tree; 2]>),
}

impl Tree {
    fn grow(range: Range<usize>, split: &impl Fn(Range<usize>) -> usize) -> Self {
        if range.len() == 1 {
            return Self::Leaf(range.start);
        }
        let at = split(range.clone());
        Self::Split(at, Box::new([Self::grow(range.start..at, split), Self::grow(at..range.end, split)]))
    }

    /// The tree over `range` with the least weighted depth, by Knuth's quadratic method. Of equally
    /// good trees it is the one with the least unweighted depth.
    pub fn optimal(range: Range<usize>, weight: impl Fn(usize) -> u128) -> Self {
        let (offset, n) = (range.start, range.len());
        let mut sums = vec![0];
        range.clone().for_each(|at| sums.push(sums[at - offset] + weight(at)));
        // For the leaves `start..start + len`: the cost, and the best split.
        let mut best = vec![(0..n).map(|start| ((0u128, 0), start + 1)).collect::<Vec<_>>(); 2];
        for len in 2..=n {
            let row = (0..=n - len).map(|start| {
                let splits = best[len - 1][start].1..=best[len - 1][start + 1].1.min(start + len - 1);
                let ((weighted, plain), at) = splits.fold(((u128::MAX, 0), 0), |least, at| {
                    let (left, right) = (best[at - start][start].0, best[start + len - at][at].0);
                    least.min(((left.0 + right.0, left.1 + right.1), at))
                });
                ((weighted + sums[start + len] - sums[start], plain + len), at)
            });
            best.push(row.collect());
        }
        Self::grow(range, &|range| offset + best[range.len()][range.start - offset].1)
    }

    /// The sum of each leaf's weight times its depth.
    pub fn cost(&self, weight: &impl Fn(usize) -> u128) -> f64 {
        let mut cost = 0.0;
        self.visit(0, &mut |leaf, depth| cost += weight(leaf) as f64 * f64::from(depth));
        cost
    }

    fn visit(&self, depth: u32, each: &mut impl FnMut(usize, u32)) {
        match self {
            Self::Leaf(leaf) => each(*leaf, depth),
            Self::Split(_, sides) => sides.iter().for_each(|side| side.visit(depth + 1, each)),
        }
    }
}

pub(crate) fn optimal(runs: &[Run], range: Range<usize>) -> Tree {
    Tree::optimal(range, |at| runs[at].weight)
}

pub(crate) fn binary(runs: &[Run]) -> Tree {
    Tree::grow(0..runs.len(), &|range| range.start + range.len() / 2)
}

/// Tries one run after another, from the end that has the shorter codewords.
pub(crate) fn linear(runs: &[Run]) -> Tree {
    let from_left = shortest_on_left(runs);
    Tree::grow(0..runs.len(), &|range| if from_left { range.start + 1 } else { range.end - 1 })
}

pub(crate) fn shortest_on_left(runs: &[Run]) -> bool {
    let mut lengths = runs.iter().filter(|run| run.target != Target::Unassigned).map(|run| run.len);
    let first = lengths.next();
    first <= lengths.next_back().or(first)
}

/// The mean comparisons for a symbol.
pub(crate) fn comparisons(tree: &Tree, code: &Code) -> f64 {
    tree.cost(&|at| code.runs[at].weight) / code.total_weight() as f64
}

/// How a decoder finds the run of any window.
#[derive(Clone, Debug)]
pub(crate) enum Search {
    /// Nested `if`s.
    Written(Tree),
    /// A binary search in tables, for more runs than are worth writing out.
    Tabled { lasts: Vec<u8>, entries: Vec<u8> },
}

pub(crate) fn is_writable(code: &Code) -> bool {
    code.runs.len() <= limits::WRITTEN_RUNS
}

/// The bytes of tables that the search behind a table needs.
pub(crate) fn fallback_bytes(code: &Code) -> u64 {
    if is_writable(code) { 0 } else { code.runs.len() as u64 * 9 }
}

/// The best search for any code.
pub(crate) fn fallback(code: &Code) -> Search {
    if is_writable(code) {
        return Search::Written(optimal(&code.runs, 0..code.runs.len()));
    }
    let entry = |run: &Run| match run.target {
        Target::Symbols(first) => CodewordEntry::pack(first + run.count() - 1, run.len),
        Target::End => CodewordEntry::pack(RUN_END, run.len),
        Target::Escape => CodewordEntry::pack(RUN_ESCAPE, run.len),
        Target::Unassigned => CodewordEntry::pack(RUN_UNASSIGNED, run.len),
    };
    Search::Tabled {
        lasts: code.runs.iter().flat_map(|run| run.last.to_le_bytes()).collect(),
        entries: code.runs.iter().flat_map(entry).collect(),
    }
}
