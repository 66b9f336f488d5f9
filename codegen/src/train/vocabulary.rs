//! The pieces of one lexicon, and their code.

use super::{Cut, Purpose};
use crate::code::{canonical, lengths};
use crate::options::{Model, Order};
use crate::plain::{Codeword, Result, Texts, limits};
use huffbake_runtime::__v1::text::MAX_CODEWORD;

/// Pieces and their codewords. The escape, if there is one, has the place 0, and the pieces follow.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Vocabulary {
    /// Ascending.
    pub pieces: Texts,
    /// By place.
    pub codewords: Vec<Codeword>,
}

impl Vocabulary {
    /// `None` if the lengths are no prefix code.
    pub fn new(pieces: Texts, lengths: &[u32]) -> Option<Self> {
        Some(Self { pieces, codewords: canonical::codewords(lengths, Order::ShortestFirst).ok()? })
    }

    /// The place of the first piece.
    pub fn first_place(&self) -> usize {
        self.codewords.len() - self.pieces.len()
    }

    /// Each place's piece, or `None` for the escape, and its codeword.
    pub fn entries(&self) -> impl Iterator<Item = (Option<&[u8]>, Codeword)> {
        let escape = std::iter::repeat_n(None, self.first_place());
        escape.chain(self.pieces.iter().map(Some)).zip(self.codewords.iter().copied())
    }

    pub fn max_len(&self) -> u32 {
        self.codewords.iter().map(|codeword| codeword.len).max().unwrap_or(1)
    }
}

/// How often each id occurs in one of the `turns` of `cut`.
fn count(cut: &Cut, turn: usize, turns: usize, ids: usize) -> Vec<u32> {
    let mut counts = vec![0; ids];
    for pieces in cut.records() {
        let (mut at, counts) = (turn, &mut counts[..]);
        while at < pieces.len() {
            counts[pieces[at].id()] += 1;
            at += turns;
        }
    }
    counts
}

/// The vocabulary for one of the turns of `cut`, and the place there of each of the turn's ids.
pub(super) fn for_turn(
    cut: &Cut,
    texts: &[Texts],
    turn: usize,
    model: Model,
    purpose: Purpose,
) -> Result<(Vocabulary, Vec<u32>)> {
    let counts = count(cut, turn, texts.len(), texts[turn].len());
    let text = |id: &u32| texts[turn].get(*id as usize);
    let weight = |id: &u32| u128::from(counts[*id as usize]);
    // A word that occurs once is cheaper spelled out. How many do is also the best guess at how
    // often a new text has a word that the samples lack.
    let least = if model == Model::Words { 2 } else { 1 };
    let is_listed = |id: &u32| weight(id) >= least || text(id).is_empty();
    let ids = 0..counts.len() as u32;
    let mut listed: Vec<_> = ids.clone().filter(is_listed).collect();
    if listed.len() >= limits::SYMBOLS {
        return Err(limits::too_many_symbols());
    }
    listed.sort_unstable_by_key(text);
    let spelled: u128 = ids.filter(|id| !is_listed(id)).map(|id| weight(&id)).sum();
    let escapes = spelled + u128::from(purpose == Purpose::Messages);
    let escape = (escapes > 0 || listed.is_empty()).then_some(escapes);
    let weights: Vec<_> = escape.into_iter().chain(listed.iter().map(weight)).collect();

    let mut optimal = lengths::optimal(&weights, None)?;
    if optimal.limit > MAX_CODEWORD {
        optimal = lengths::optimal(&weights, Some(MAX_CODEWORD))?;
    }
    let vocabulary = Vocabulary::new(Texts::collect(listed.iter().map(text))?, &optimal.lengths)
        .expect("optimal lengths are a prefix code");
    let mut places = vec![0; counts.len()];
    for (place, &id) in (vocabulary.first_place() as u32..).zip(&listed) {
        places[id as usize] = place;
    }
    Ok((vocabulary, places))
}
