//! Lengths for bytes that are chosen for the speed of blocks, after an idea of Dougall Johnson's.
//!
//! A dynamic programme finds the lengths with the least bits plus a price for work, and a search
//! finds the highest price whose lengths are within the slack. The result is a stored format:
//! docs/formats.md specifies it. It runs unoptimised, so its inner loop is written plainly.

use super::groups::{self, Costs};

/// The prices of a merge, in 256ths of a bit.
const PRICES: [u16; 15] = [1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 96, 128, 256];
/// A group is as much work as a merge of this share of the symbols.
const GROUPS_A_MERGE: i64 = 64;
const MAX_LEN: u32 = 16;
/// The weights are scaled to a sum of this many bits.
const WEIGHT_BITS: u32 = 40;
/// More than the free codewords that ever count.
const STRIDE: usize = 264;
const NEVER: i64 = i64::MAX;

/// The choice of lengths for one alphabet.
#[derive(Debug)]
pub struct Chooser {
    /// The places of the bytes, the heaviest first.
    order: Vec<usize>,
    /// For each number of them that have a length, the weight of the others.
    unplaced: Vec<i64>,
    /// For each such number, the ways to fill the next length, by their counts.
    steps: Vec<Vec<Step>>,
    /// The codewords for what is in no group, and those with the all-ones codeword if it is reserved.
    specials: usize,
    spare: usize,
    max_len: u32,
}

#[derive(Clone, Copy, Debug)]
struct Step {
    count: usize,
    /// Its groups as merges, less the merges that their indices save.
    work: i64,
}

impl Chooser {
    /// The first `listed` of `weights` are bytes.
    pub fn new(weights: &[u128], listed: usize, reserves_ones: bool, max_len: u32) -> Self {
        let (specials, weights) = (weights.len() - listed, scaled(&weights[..listed]));
        let mut order: Vec<_> = (0..listed).collect();
        order.sort_by_key(|&place| std::cmp::Reverse(weights[place]));
        let unplaced: Vec<_> = (0..=listed)
            .map(|placed| order[placed..].iter().map(|&place| weights[place] as i64).sum())
            .collect();
        let of_a_group = unplaced[0] / GROUPS_A_MERGE;
        let steps_from = |placed: usize| {
            let (mut places, mut of_places) = (Vec::new(), Vec::new());
            let mut steps = vec![Step { count: 0, work: 0 }];
            for (count, &place) in (1usize..).zip(&order[placed..]) {
                let at = places.partition_point(|&other| other < place);
                places.insert(at, place);
                of_places.insert(at, weights[place]);
                if count.count_ones() <= 2 {
                    let work = of_a_group * groups::cut(count).count() as i64
                        - groups::index_bits(&of_places) as i64;
                    steps.push(Step { count, work });
                }
            }
            steps
        };
        let steps = (0..listed).map(steps_from).collect();
        Self {
            order,
            unplaced,
            steps,
            specials,
            spare: specials + usize::from(reserves_ones),
            max_len: max_len.min(MAX_LEN),
        }
    }

    /// The free codewords that count when `placed` bytes have a length. The spare ones count
    /// double, since they are checked a length further on.
    #[inline(always)]
    fn useful(&self, placed: usize) -> usize {
        self.order.len() - placed + 2 * self.spare
    }

    /// The index of a state: `placed` bytes have a length, and `free` codewords of the next are left.
    fn state(&self, placed: usize, free: usize) -> usize {
        placed * STRIDE + free.min(self.useful(placed))
    }

    /// The best step from a state, and the cost from there on, given those costs at the next length.
    #[inline(always)]
    fn best_step(&self, placed: usize, free: usize, price: i64, next: &[i64]) -> (i64, usize) {
        let (steps, useful) = (&self.steps[placed][..], self.useful(placed));
        let (mut least, mut best, mut at) = (NEVER, 0, 0);
        while at < steps.len() && steps[at].count <= free {
            let Step { count, work } = steps[at];
            let (left, usable) = (2 * (free - count), useful - count);
            let rest = next[(placed + count) * STRIDE + if left < usable { left } else { usable }];
            if rest < NEVER && rest + work * price <= least {
                least = rest + work * price;
                best = count;
            }
            at += 1;
        }
        (if least == NEVER { NEVER } else { least + (256 + price) * self.unplaced[placed] }, best)
    }

    /// The lengths with the least bits and work at `price`, by place, if any fit the longest length.
    pub fn lengths(&self, price: u16) -> Option<Vec<u32>> {
        let (listed, price) = (self.order.len(), i64::from(price));
        // By length, from past the longest down to 1.
        let mut tables: Vec<Vec<i64>> = Vec::new();
        for len in (1..=self.max_len + 1).rev() {
            let mut costs = vec![NEVER; (listed + 1) * STRIDE];
            for free in 0..=2 * self.spare {
                // The spare codewords may be as long as any.
                let has_room = free << (self.max_len + 1 - len) >= 2 * self.spare;
                costs[self.state(listed, free)] = if has_room { 0 } else { NEVER };
            }
            for (next, placed) in
                tables.last().into_iter().flat_map(|next| (0..listed).map(move |placed| (next, placed)))
            {
                let useful = self.useful(placed);
                let fewest = (listed - placed).div_ceil(1 << (self.max_len - len)).next_multiple_of(2);
                for free in (fewest..useful.min((1 << len) + 1)).step_by(2).chain([useful]) {
                    costs[self.state(placed, free)] = self.best_step(placed, free, price, next).0;
                }
            }
            tables.push(costs);
        }
        (tables.pop()?[self.state(0, 2)] < NEVER).then(|| self.follow(&tables, price))
    }

    /// Takes the best step at each length.
    fn follow(&self, tables: &[Vec<i64>], price: i64) -> Vec<u32> {
        let listed = self.order.len();
        let mut lengths = vec![0; listed];
        let (mut placed, mut free, mut len) = (0, 1, 0);
        while placed < listed || free < self.spare {
            len += 1;
            free *= 2;
            let count = if placed < listed {
                self.best_step(placed, free, price, &tables[tables.len() - len]).1
            } else {
                0
            };
            self.order[placed..placed + count].iter().for_each(|&place| lengths[place] = len as u32);
            placed += count;
            free -= count;
        }
        lengths.resize(listed + self.specials, len as u32);
        lengths
    }
}

/// Weights of a sum of [`WEIGHT_BITS`] bits, or a little less.
fn scaled(weights: &[u128]) -> Vec<u128> {
    let bits = u128::BITS - weights.iter().sum::<u128>().leading_zeros();
    let scale = |weight: &u128| {
        if bits > WEIGHT_BITS { weight >> (bits - WEIGHT_BITS) } else { weight << (WEIGHT_BITS - bits) }
    };
    weights.iter().map(scale).collect()
}

/// The lengths for `percent` of slack over the `default` ones.
pub(crate) fn spend(chooser: &Chooser, weights: &[u128], default: &[u32], percent: f64) -> Vec<u32> {
    const MILLION: u128 = 1_000_000;
    let costs = |lengths: &[u32]| Costs::of(weights, lengths, chooser.order.len());
    let (before, millionths) = (costs(default), (percent * 1e4 + 1e-6) as u128);
    let allowed = before.bits / MILLION * millionths + before.bits % MILLION * millionths / MILLION;
    let (mut prices, mut best) = (&PRICES[..], None);
    while let Some(&price) = prices.get(prices.len() / 2) {
        let lengths = chooser
            .lengths(price)
            .filter(|lengths| costs(lengths).bits.saturating_sub(before.bits) <= allowed);
        prices =
            if lengths.is_some() { &prices[prices.len() / 2 + 1..] } else { &prices[..prices.len() / 2] };
        best = lengths.or(best);
    }
    let work = |costs: Costs| (costs.merges, costs.groups);
    best.filter(|lengths| work(costs(lengths)) < work(before)).unwrap_or(default.to_vec())
}
