//! `tokens`: a dictionary of substrings, learned by merging pairs.
//!
//! Each round cuts a sample with the dictionary so far, drops the tokens that do not pay for their
//! entries, and adds the pairs of neighbours that would. So the size of the dictionary follows
//! from the data. All arithmetic is in integers, which makes it the same on every machine.

use super::log::log2;
use super::trie::{NONE, Trie};
use super::{Cut, Piece, Progress, Purpose};
use crate::plain::{Result, Texts, reserve};
use huffbake_runtime::__v1::text::MAX_PIECE;

pub(super) const ROUNDS: usize = 16;
const MAX_TOKENS: usize = 1 << 14;
/// The bytes of the first round's sample, and the most of any round's.
const SAMPLE_BYTES: [usize; 2] = [1 << 16, 1 << 20];
/// Long records are sampled in slices of this many bytes.
const SLICE: usize = 1 << 10;
/// Costs are in 256ths of a bit.
const BIT: i64 = 256;
/// What a token costs beyond its information: a codeword's rounding, and the time to decode it.
const OVERHEAD: i64 = BIT / 4;

/// What a token's entry and its share of the pool of text cost.
fn entry_cost(len: usize) -> i64 {
    (24 + 4 * len as i64) * BIT
}

/// The single bytes, whose ids are their values, and further tokens.
struct Dictionary {
    trie: Trie,
    texts: Vec<Vec<u8>>,
    costs: Vec<i64>,
    purpose: Purpose,
}

impl Dictionary {
    /// From tokens and their expected counts, the single bytes first.
    fn new(tokens: impl Iterator<Item = (Vec<u8>, i64)>, purpose: Purpose) -> Self {
        let tokens: Vec<_> = tokens.collect();
        let bytes = tokens.iter().map(|(text, _)| text.len()).sum();
        let mut trie = Trie::with_room(bytes, bytes);
        let (mut texts, mut counts) = (Vec::new(), Vec::new());
        for (text, count) in tokens {
            let id = trie.insert(&text, texts.len() as u32) as usize;
            if id == texts.len() {
                texts.push(text);
                counts.push(0);
            }
            counts[id] += count;
        }
        let total = log2(2 * counts.iter().sum::<i64>() + 2);
        Self {
            trie,
            texts,
            costs: counts.iter().map(|count| (total - log2(2 * count + 1)) / 256 + OVERHEAD).collect(),
            purpose,
        }
    }

    /// Appends the pieces of `text`, none longer than `longest`, and returns their cost.
    fn cut(&self, text: &[u8], longest: usize, pieces: &mut Vec<Piece>) -> i64 {
        reserve(pieces, text.len());
        match self.purpose {
            Purpose::Records => self.cut_cheapest(text, longest, pieces),
            Purpose::Messages => self.cut_greedily(text, longest, pieces),
        }
    }

    /// Takes the longest piece each time, as the runtime's encoder does.
    fn cut_greedily(&self, mut text: &[u8], longest: usize, pieces: &mut Vec<Piece>) -> i64 {
        let mut cost = 0;
        while !text.is_empty() {
            let mut piece = Piece::default();
            self.trie
                .prefixes(&text[..longest.min(text.len())], |id, len| piece = Piece::new(id as usize, len));
            pieces.push(piece);
            cost += self.costs[piece.id()];
            text = &text[piece.len()..];
        }
        cost
    }

    /// Finds the cheapest first piece of each suffix, from the shortest on, and then follows them.
    fn cut_cheapest(&self, text: &[u8], longest: usize, pieces: &mut Vec<Piece>) -> i64 {
        const RING: usize = 2 * MAX_PIECE;
        let before = pieces.len();
        pieces.resize(before + text.len(), Piece::default());
        let (firsts, costs) = (&mut pieces[before..], &self.costs[..]);
        let mut suffix_costs = [0; RING];
        let mut start = text.len();
        while start > 0 {
            start -= 1;
            let (mut node, mut at, mut least) = (0, start, i64::MAX);
            while at < text.len() && at - start < longest {
                node = self.trie.child(node, text[at]);
                at += 1;
                if node == 0 {
                    break;
                }
                let id = self.trie.id(node);
                if id != NONE && costs[id as usize] + suffix_costs[at % RING] <= least {
                    least = costs[id as usize] + suffix_costs[at % RING];
                    firsts[start] = Piece::new(id as usize, at - start);
                }
            }
            suffix_costs[start % RING] = least;
        }
        let mut count = 0;
        while start < text.len() {
            firsts[count] = firsts[start];
            start += firsts[count].len();
            count += 1;
        }
        pieces.truncate(before + count);
        suffix_costs[0]
    }

    fn cut_all<'a>(&self, records: impl Iterator<Item = &'a [u8]>) -> Cut {
        let mut cut = Cut::for_records(records.size_hint().0);
        for record in records {
            let before = cut.pieces.len();
            self.cut(record, MAX_PIECE, &mut cut.pieces);
            cut.counts.push((cut.pieces.len() - before) as u32);
        }
        cut
    }

    fn counts(&self, cut: &Cut) -> Vec<i64> {
        let mut counts = vec![0; self.costs.len()];
        cut.pieces.iter().for_each(|piece| counts[piece.id()] += 1);
        counts
    }

    /// The tokens that save more than they cost, with their counts.
    fn survivors(&self, mut counts: Vec<i64>, scale: Scale) -> Vec<(Vec<u8>, i64)> {
        let mut parts = Vec::new();
        let total = log2(counts.iter().sum::<i64>() + 1);
        let mut kept = Vec::new();
        // Later tokens are made of earlier ones, which inherit the counts of those that go.
        for (id, text) in self.texts.iter().enumerate().rev() {
            let count = counts[id];
            if text.len() > 1 {
                if count == 0 {
                    continue;
                }
                parts.clear();
                let saving =
                    self.cut(text, text.len() - 1, &mut parts) - (total - log2(count)) / 256 - OVERHEAD;
                if scale.gain(count * saving, count) < entry_cost(text.len()) {
                    parts.iter().for_each(|part| counts[part.id()] += count);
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
        for record in cut.records() {
            for pair in record.windows(2).filter(|pair| pair[0].len() + pair[1].len() <= MAX_PIECE) {
                followers[pair[0].id()].push(pair[1].id());
            }
        }
        // The information in all counts changes by what these terms do.
        let term = |count: i64| if count > 0 { count * log2(count) / 256 } else { 0 };
        let (total, texts) = (cut.pieces.len() as i64, &self.texts);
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
pub(super) fn bytes(records: &Texts) -> Result<(Cut, Vec<Texts>)> {
    let mut cut = Cut::for_records(records.len());
    cut.pieces.reserve_exact(records.bytes());
    for record in records.iter() {
        cut.pieces.extend(record.iter().map(|&byte| Piece::new(byte as usize, 1)));
        cut.counts.push(record.len() as u32);
    }
    Ok((cut, vec![Texts::collect(single_bytes().map(|(text, _)| text))?]))
}

/// The pieces, and the tokens by id.
pub(super) fn learn(records: &Texts, purpose: Purpose, progress: Progress<'_>) -> Result<(Cut, Vec<Texts>)> {
    let slices = || records.iter().flat_map(|record| record.chunks(SLICE));
    let slice_count = slices().count();
    let mut dictionary = Dictionary::new(single_bytes(), purpose);
    let mut sample_bytes = SAMPLE_BYTES[0];
    for round in 0..ROUNDS {
        // A multiplicative hash picks the slices, so that no period in the data can hide any.
        let step = records.bytes().div_ceil(sample_bytes).max(1);
        let picked = |at: usize| {
            ((at + round * slice_count) as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15) <= u64::MAX / step as u64
        };
        let sample = slices().enumerate().filter(|&(at, _)| picked(at)).map(|(_, slice)| slice);
        let (cut, scale) = (dictionary.cut_all(sample), Scale { step: step as i64 });
        let counts = dictionary.counts(&cut);
        let kept = dictionary.survivors(counts.clone(), scale);
        let wanted = (kept.len() * 2 / 3).min(MAX_TOKENS.saturating_sub(kept.len()));
        let merges = dictionary.merges(&cut, &counts, scale, wanted);
        dictionary = Dictionary::new(kept.into_iter().chain(merges), purpose);
        sample_bytes = (sample_bytes * 4 / 3).min(SAMPLE_BYTES[1]);
        progress();
    }
    let counts = dictionary.counts(&dictionary.cut_all(records.iter()));
    dictionary = Dictionary::new(dictionary.survivors(counts, Scale { step: 1 }).into_iter(), purpose);
    Ok((dictionary.cut_all(records.iter()), vec![Texts::collect(&dictionary.texts)?]))
}
