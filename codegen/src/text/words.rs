//! `words`: words and non-words in strict alternation, after Witten, Moffat and Bell.

use super::trie::Trie;
use super::{Cut, Piece};
use huffbake_runtime::__v1::text::word_len;

pub(super) fn cut(records: &[&[u8]]) -> Cut {
    let mut tries = [Trie::new(), Trie::new()];
    // The empty piece, which keeps the turns, has the id 0.
    tries.iter_mut().for_each(|trie| _ = trie.intern(b""));
    let mut cut = Cut::default();
    for &record in records {
        let (mut rest, mut turn) = (record, 0);
        while !rest.is_empty() {
            let piece;
            (piece, rest) = rest.split_at(word_len(rest, turn == 0));
            cut.pieces.push(Piece { id: tries[turn].intern(piece), len: piece.len() as u8 });
            turn = 1 - turn;
        }
        cut.ends.push(cut.pieces.len());
    }
    Cut { texts: tries.map(|trie| trie.texts).into(), ..cut }
}
