//! `words`: words and non-words in strict alternation, after Witten, Moffat and Bell.

use super::{Cut, Piece};
use crate::plain::{Interner, Result, Texts, limits, reserve};
use huffbake_runtime::__v1::text::word_len;

/// The pieces, and the distinct words and non-words by id.
pub(super) fn cut(records: &Texts) -> Result<(Cut, Vec<Texts>)> {
    let mut seen = [Interner::default(), Interner::default()];
    for texts in &mut seen {
        // The empty piece, which keeps the turns, has the id 0.
        texts.intern(b"")?;
    }
    let mut cut = Cut::for_records(records.len());
    for mut rest in records.iter() {
        let mut count = 0;
        while !rest.is_empty() {
            let turn = count as usize % 2;
            let len = word_len(rest, turn == 0);
            let id = seen[turn].intern(&rest[..len])?;
            if id >= Piece::IDS {
                return Err(limits::too_many_symbols());
            }
            reserve(&mut cut.pieces, 1);
            cut.pieces.push(Piece::new(id, len));
            rest = &rest[len..];
            count += 1;
        }
        cut.counts.push(count);
    }
    Ok((cut, seen.map(Interner::into_texts).into()))
}
