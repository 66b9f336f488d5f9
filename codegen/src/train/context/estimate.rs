//! The probabilities of the entries that are kept.
//!
//! They are blended as by Kneser and Ney. A context keeps most of each count, and hands a small part
//! to its shorter context, which so learns what escapes reach it. That is PPM's update exclusion. What
//! the context gives up is shared out by the shorter one's probabilities, and the share of the symbols
//! that it lacks is its escape.

use super::grams::Grams;
use super::{CERTAIN, ONE, Parameters, State};
use crate::train::log::Logs;
use huffbake_runtime::__v1::text::SHARES;

/// The least probability of an entry or an escape, which bounds what a byte can cost.
const LEAST: u64 = CERTAIN >> 16;

pub(super) struct Estimate<'a> {
    grams: &'a Grams,
    kept: Vec<bool>,
    /// The grams that have an entry after them, shortest first.
    states: Vec<usize>,
    /// By gram: its probability in its context, if it is kept.
    chances: Vec<u32>,
    /// By gram: the probability of the escape after it, or 0 if it is no state.
    escapes: Vec<u32>,
    /// By gram: the weight of the shorter context after it. With exclusion, that is about what an
    /// escape costs.
    weights: Vec<u32>,
}

/// The part of `count` that goes to the shorter context: one unit, and up to two of a large count.
#[inline(always)]
fn handed_on(count: u64, unit: u64) -> u64 {
    if count <= unit { count } else { unit + unit * (count - unit) / (count + 3 * unit) }
}

impl<'a> Estimate<'a> {
    pub fn new(grams: &'a Grams, kept: Vec<bool>, parameters: Parameters) -> Self {
        let all = &grams.all[..];
        let mut states: Vec<_> =
            all.iter().zip(&kept).filter(|(_, kept)| **kept).map(|(gram, _)| gram.prefix as usize).collect();
        states.dedup();
        // What longer contexts keep of each gram's count, and so does not reach its own.
        let mut absorbed = vec![0; all.len()];
        for &state in states[1..].iter().rev() {
            for id in all[state].followers().filter(|&id| kept[id]) {
                let count = all[id].count as u64 * ONE;
                absorbed[all[id].suffix as usize] +=
                    count - handed_on(count - absorbed[id], all[id].unit(parameters.burst));
            }
        }
        let mut estimate = Self {
            grams,
            kept,
            states,
            chances: vec![0; all.len()],
            escapes: vec![0; all.len()],
            weights: vec![0; all.len()],
        };
        estimate.chances[0] = (CERTAIN / 257) as u32;
        for at in 0..estimate.states.len() {
            estimate.blend(estimate.states[at], &absorbed, parameters);
        }
        estimate
    }

    /// Works out the probabilities in one state, once its shorter context has them.
    fn blend(&mut self, state: usize, absorbed: &[u64], parameters: Parameters) {
        let all = &self.grams.all[..];
        let count = |id: usize| all[id].count as u64 * ONE - absorbed[id];
        let own = |id: usize| {
            count(id) - handed_on(count(id), all[id].unit(parameters.burst)) * parameters.discount / ONE
        };
        let entries = || all[state].followers().filter(|&id| self.kept[id]);
        let total = all[state].followers().map(count).sum::<u64>() + parameters.strength;
        let given_up = total - entries().map(own).sum::<u64>();
        let mut left = CERTAIN;
        for id in entries() {
            let chance =
                (own(id) * CERTAIN + given_up * self.chances[all[id].suffix as usize] as u64) / total;
            self.chances[id] = chance.max(LEAST) as u32;
            left -= chance;
        }
        self.escapes[state] = left.max(LEAST) as u32;
        self.weights[state] = (given_up * CERTAIN / total).max(LEAST) as u32;
    }

    /// The bits of `text`, in 65536ths.
    pub fn cost(&self, text: &[u16], logs: &Logs) -> i64 {
        let (all, mut state, mut cost) = (&self.grams.all[..], 0, 0);
        let bits = |chance: u32| logs.of(CERTAIN) - logs.of(chance as u64);
        for &symbol in text {
            state = loop {
                if let Some(id) = self.grams.follower(state, symbol).filter(|&id| self.kept[id]) {
                    cost += bits(self.chances[id]);
                    break id;
                }
                cost += bits(self.weights[state]);
                if state == 0 {
                    cost += 8 << 16;
                    break 0;
                }
                state = all[state].suffix as usize;
            };
            while self.escapes[state] == 0 {
                state = all[state].suffix as usize;
            }
        }
        cost
    }

    pub fn states(&self) -> Vec<State> {
        self.states
            .iter()
            .map(|&state| State { context: self.grams.spell(state), entries: self.entries(state) })
            .collect()
    }

    fn entries(&self, state: usize) -> Vec<(u16, u8)> {
        let mut ids: Vec<_> = self.grams.all[state].followers().filter(|&id| self.kept[id]).collect();
        ids.sort_by_key(|&id| std::cmp::Reverse(self.chances[id]));
        let mut left =
            ids.iter().map(|&id| u64::from(self.chances[id])).sum::<u64>() + u64::from(self.escapes[state]);
        let entry = |id: usize| {
            let share = (u64::from(self.chances[id]) << 16) / left;
            left -= u64::from(self.chances[id]);
            (self.grams.all[id].symbol, nearest_level(share))
        };
        ids.into_iter().map(entry).collect()
    }
}

fn nearest_level(share: u64) -> u8 {
    let above = SHARES.partition_point(|&other| u64::from(other) < share).clamp(1, SHARES.len() - 1);
    let middle = u64::from(SHARES[above - 1].midpoint(SHARES[above]));
    (above - usize::from(share < middle)) as u8
}
