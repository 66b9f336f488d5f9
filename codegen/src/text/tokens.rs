//! `tokens`: a dictionary of substrings, learned by merging pairs.
//!
//! Each round cuts a sample with the dictionary so far, drops the tokens that do not pay for their
//! entries, and adds the pairs of neighbours that would. So the size of the dictionary follows
//! from the data. All arithmetic is in integers, which makes it the same on every machine.

use super::trie::{NONE, Trie};
use super::{Cut, Piece, Purpose};
use huffbake_runtime::__v1::text::MAX_PIECE;

const ROUNDS: usize = 16;
const MAX_TOKENS: usize = 1 << 14;
/// The bytes of the first round's sample, and the most of any round's.
const SAMPLE_BYTES: [usize; 2] = [1 << 16, 1 << 20];
/// Long records are sampled in slices of this many bytes.
const SLICE: usize = 1 << 10;
/// Costs are in 256ths of a bit.
const BIT: i64 = 256;
/// What a token costs beyond its information: a codeword's rounding, and the time to decode it.
const OVERHEAD: i64 = BIT / 4;

/// The base-2 logarithm of a positive number, in 65536ths.
fn log2(number: i64) -> i64 {
    let whole = number.ilog2();
    let (mut mantissa, mut log) = ((number as u64) << (63 - whole) >> 32, i64::from(whole));
    for _ in 0..16 {
        mantissa = (mantissa * mantissa) >> 31;
        let bit = mantissa >> 32;
        (log, mantissa) = (log * 2 + bit as i64, mantissa >> bit);
    }
    log
}

/// What a token's entry and its share of the pool of text cost.
fn entry_cost(len: usize) -> i64 {
    (24 + 4 * len as i64) * BIT
}

/// The single bytes, whose ids are their values, and further tokens.
struct Dictionary {
    trie: Trie,
    costs: Vec<i64>,
    purpose: Purpose,
}

impl Dictionary {
    /// From tokens and their expected counts, the single bytes first.
    fn new(tokens: impl Iterator<Item = (Vec<u8>, i64)>, purpose: Purpose) -> Self {
        let (mut trie, mut counts) = (Trie::new(), Vec::new());
        for (text, count) in tokens {
            let id = trie.intern(&text) as usize;
            counts.resize(counts.len().max(id + 1), 0);
            counts[id] += count;
        }
        let total = log2(2 * counts.iter().sum::<i64>() + 2);
        Self {
            trie,
            costs: counts.iter().map(|count| (total - log2(2 * count + 1)) / 256 + OVERHEAD).collect(),
            purpose,
        }
    }

    /// Appends the pieces of `text`: the cheapest, or those that the runtime's encoder would take.
    /// `plan` is scratch space. Returns the cost. No piece is longer than `longest`.
    fn cut(&self, text: &[u8], longest: usize, plan: &mut Vec<(i64, Piece)>, pieces: &mut Vec<Piece>) -> i64 {
        plan.resize(plan.len().max(text.len() + 1), (0, Piece { id: 0, len: 0 }));
        let (plan, costs, cheapest) = (&mut plan[..], &self.costs[..], self.purpose == Purpose::Records);
        plan[text.len()].0 = 0;
        let mut start = text.len();
        while start > 0 {
            start -= 1;
            let (mut node, mut at, mut least) = (0, start, i64::MAX);
            while at < text.len() && at - start < longest {
                (node, at) = (self.trie.child(node, text[at]), at + 1);
                if node == 0 {
                    break;
                }
                let id = self.trie.id(node);
                if id != NONE && (!cheapest || costs[id as usize] + plan[at].0 <= least) {
                    least = costs[id as usize] + plan[at].0;
                    plan[start] = (least, Piece { id, len: (at - start) as u8 });
                }
            }
        }
        while start < text.len() {
            pieces.push(plan[start].1);
            start += plan[start].1.len as usize;
        }
        plan[0].0
    }

    fn cut_all(&self, records: &[&[u8]]) -> Cut {
        let (mut cut, mut plan) = (Cut::default(), Vec::new());
        for record in records {
            self.cut(record, MAX_PIECE, &mut plan, &mut cut.pieces);
            cut.ends.push(cut.pieces.len());
        }
        cut
    }

    fn counts(&self, cut: &Cut) -> Vec<i64> {
        let mut counts = vec![0; self.costs.len()];
        cut.pieces.iter().for_each(|piece| counts[piece.id as usize] += 1);
        counts
    }

    /// The tokens that save more than they cost, with their counts.
    fn survivors(&self, mut counts: Vec<i64>, scale: Scale) -> Vec<(Vec<u8>, i64)> {
        let (mut plan, mut parts) = (Vec::new(), Vec::new());
        let total = log2(counts.iter().sum::<i64>() + 1);
        let mut kept = Vec::new();
        // Later tokens are made of earlier ones, which inherit the counts of those that go.
        for (id, text) in self.trie.texts.iter().enumerate().rev() {
            let count = counts[id];
            if text.len() > 1 {
                if count == 0 {
                    continue;
                }
                parts.clear();
                let saving = self.cut(text, text.len() - 1, &mut plan, &mut parts)
                    - (total - log2(count)) / 256
                    - OVERHEAD;
                if scale.gain(count * saving, count) < entry_cost(text.len()) {
                    parts.iter().for_each(|part| counts[part.id as usize] += count);
                    continue;
                }
            }
            kept.push((text.clone(), count));
        }
        kept.reverse();
        kept
    }

    /// The best `wanted` pairs of neighbours that would pay for their entries, with their counts.
    fn merges(&self, cut: &Cut, counts: &[i64], scale: Scale, wanted: usize) -> Vec<(Vec<u8>, i64)> {
        let mut followers = vec![Vec::new(); counts.len()];
        let mut start = 0;
        for &end in &cut.ends {
            for pair in cut.pieces[start..end]
                .windows(2)
                .filter(|pair| usize::from(pair[0].len + pair[1].len) <= MAX_PIECE)
            {
                followers[pair[0].id as usize].push(pair[1].id as usize);
            }
            start = end;
        }
        // The information in all counts changes by what these terms do.
        let term = |count: i64| if count > 0 { count * log2(count) / 256 } else { 0 };
        let (total, texts) = (cut.pieces.len() as i64, &self.trie.texts);
        let (mut found, mut tally) = (Vec::new(), vec![0; counts.len()]);
        for (first, seconds) in followers.iter().enumerate() {
            seconds.iter().for_each(|&second| tally[second] += 1);
            for &second in seconds {
                let count: i64 = std::mem::take(&mut tally[second]);
                if count < 2 {
                    continue;
                }
                let loses = |from: i64| term(from) - term(from - count);
                let saved = loses(total) - loses(counts[first]) - loses(counts[second])
                    + term(count)
                    + count * OVERHEAD;
                let gain = scale.gain(saved, count) - entry_cost(texts[first].len() + texts[second].len());
                found.extend((gain > 0).then_some((-gain, first, second, count)));
            }
        }
        found.sort_unstable();
        found
            .into_iter()
            .take(wanted)
            .map(|(_, first, second, count)| ([&texts[first][..], &texts[second]].concat(), count))
            .collect()
    }
}

/// How much of the data a sample is.
#[derive(Clone, Copy)]
struct Scale {
    /// The sample has every so-manieth slice.
    step: i64,
}

impl Scale {
    /// What a gain from `count` occurrences in the sample comes to in all the data. One of the
    /// occurrences is put down to luck, and does not scale.
    fn gain(self, gain: i64, count: i64) -> i64 {
        gain + gain / count * (count - 1) * (self.step - 1)
    }
}

fn single_bytes() -> impl Iterator<Item = (Vec<u8>, i64)> {
    (0..=255).map(|byte| (vec![byte], 1))
}

/// `bytes`: the dictionary of single bytes.
pub(super) fn bytes(records: &[&[u8]]) -> Cut {
    let mut cut = Cut { texts: vec![single_bytes().map(|(text, _)| text).collect()], ..Cut::default() };
    for record in records {
        cut.pieces.extend(record.iter().map(|&byte| Piece { id: byte as u32, len: 1 }));
        cut.ends.push(cut.pieces.len());
    }
    cut
}

pub(super) fn learn(records: &[&[u8]], purpose: Purpose) -> Cut {
    let slices: Vec<_> = records.iter().flat_map(|record| record.chunks(SLICE)).collect();
    let total: usize = slices.iter().map(|slice| slice.len()).sum();
    let mut dictionary = Dictionary::new(single_bytes(), purpose);
    let mut sample_bytes = SAMPLE_BYTES[0];
    for round in 0..ROUNDS {
        // A multiplicative hash picks the slices, so that no period in the data can hide any.
        let step = total.div_ceil(sample_bytes).max(1);
        let picked = |at: usize| {
            ((at + round * slices.len()) as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15) <= u64::MAX / step as u64
        };
        let sample: Vec<_> = (0..slices.len()).filter(|&at| picked(at)).map(|at| slices[at]).collect();
        let (cut, scale) = (dictionary.cut_all(&sample), Scale { step: step as i64 });
        let counts = dictionary.counts(&cut);
        let kept = dictionary.survivors(counts.clone(), scale);
        let wanted = (kept.len() * 2 / 3).min(MAX_TOKENS.saturating_sub(kept.len()));
        let merges = dictionary.merges(&cut, &counts, scale, wanted);
        dictionary = Dictionary::new(kept.into_iter().chain(merges), purpose);
        sample_bytes = (sample_bytes * 4 / 3).min(SAMPLE_BYTES[1]);
    }
    let counts = dictionary.counts(&dictionary.cut_all(records));
    dictionary = Dictionary::new(dictionary.survivors(counts, Scale { step: 1 }).into_iter(), purpose);
    let cut = dictionary.cut_all(records);
    Cut { texts: vec![dictionary.trie.texts], ..cut }
}
