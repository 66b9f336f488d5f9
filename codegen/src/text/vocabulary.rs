//! The pieces of one lexicon, and their code.

use super::{Cut, Purpose};
use crate::code::{canonical, lengths};
use crate::options::{Model, Order};
use crate::plain::{Codeword, Result, limits};
use huffbake_runtime::__v1::text::MAX_CODEWORD;

/// The pieces in ascending order, with the escape first if there is one, and their codewords.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Vocabulary {
    /// `None` is the escape.
    pub pieces: Vec<Option<Vec<u8>>>,
    pub codewords: Vec<Codeword>,
}

impl Vocabulary {
    /// `None` if the lengths are no prefix code.
    pub fn new(pieces: Vec<Option<Vec<u8>>>, lengths: &[u32]) -> Option<Self> {
        Some(Self { pieces, codewords: canonical::codewords(lengths, Order::ShortestFirst).ok()? })
    }

    pub fn max_len(&self) -> u32 {
        self.codewords.iter().map(|codeword| codeword.len).max().unwrap_or(1)
    }
}

/// How to write a piece: its codeword, and whether that is the escape's.
pub(super) type Spelling = (Codeword, bool);

/// The vocabulary for one of the turns of `cut`, and the spelling of each of its ids.
pub(super) fn for_turn(
    cut: &Cut,
    turn: usize,
    model: Model,
    purpose: Purpose,
) -> Result<(Vocabulary, Vec<Spelling>)> {
    let (texts, turns, pieces) = (&cut.texts[turn], cut.texts.len(), &cut.pieces[..]);
    let mut counts = vec![0u64; texts.len()];
    let mut start = 0;
    for &end in &cut.ends {
        let (mut at, counts) = (start + turn, &mut counts[..]);
        while at < end {
            counts[pieces[at].id as usize] += 1;
            at += turns;
        }
        start = end;
    }
    // A word that occurs once is cheaper spelled out. How many do is also the best guess at how
    // often a new text has a word that the samples lack.
    let least = if model == Model::Words { 2 } else { 1 };
    let (mut listed, spelled): (Vec<_>, Vec<_>) =
        (0..texts.len()).partition(|&id| counts[id] >= least || texts[id].is_empty());
    if listed.len() >= limits::SYMBOLS {
        return Err(crate::plain::limits::too_many_symbols());
    }
    listed.sort_unstable_by_key(|&id| &texts[id]);
    let escapes = spelled.iter().map(|&id| counts[id]).sum::<u64>() + u64::from(purpose == Purpose::Messages);
    let escape = (escapes > 0 || listed.is_empty()).then_some((None, u128::from(escapes)));
    let has_escape = escape.is_some();
    let (pieces, weights): (Vec<_>, Vec<_>) = escape
        .into_iter()
        .chain(listed.iter().map(|&id| (Some(texts[id].clone()), counts[id].into())))
        .unzip();

    let mut optimal = lengths::optimal(&weights, None)?;
    if optimal.limit > MAX_CODEWORD {
        optimal = lengths::optimal(&weights, Some(MAX_CODEWORD))?;
    }
    let vocabulary = Vocabulary::new(pieces, &optimal.lengths).expect("optimal lengths are a prefix code");
    let mut spellings = vec![(vocabulary.codewords[0], true); texts.len()];
    for (&id, &codeword) in listed.iter().zip(&vocabulary.codewords[usize::from(has_escape)..]) {
        spellings[id] = (codeword, false);
    }
    Ok((vocabulary, spellings))
}
