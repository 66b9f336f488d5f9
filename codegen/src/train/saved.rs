//! A trained model as a file, so that stored messages never depend on training again.
//!
//! After the heading come `# model:` and `# fingerprint:`. Each lexicon starts with the row of its
//! escape, and has a row for each piece: its bytes in quotes, a tab, and its codeword's length.

use super::Pieces;
use super::vocabulary::Vocabulary;
use crate::input::{Remarks, encoding, native, quoting, records, text};
use crate::options::{Model, Value};
use crate::plain::{Error, Fnv, Result, Texts, quoted};
use huffbake_runtime::__v1::text::{MAX_CODEWORD, MAX_PIECE};

/// Whether `bytes` are a saved model, perhaps below comments and blank lines.
pub fn is_model(bytes: &[u8]) -> bool {
    records::model_heading(bytes).is_some_and(|heading| heading.is_first)
}

impl Pieces {
    /// A hash of all that the meaning of a message depends on.
    pub fn fingerprint(&self) -> u64 {
        let mut hash = Fnv::default();
        for vocabulary in &self.vocabularies {
            for (piece, codeword) in vocabulary.entries() {
                hash.write(&[codeword.len as u8, piece.map_or(u8::MAX, |piece| piece.len() as u8)]);
                hash.write(piece.unwrap_or_default());
            }
        }
        hash.0
    }

    pub fn save(&self) -> String {
        let mut file = format!(
            "{}# model: {}\n# fingerprint: {:#018x}\n",
            native::first_line("model"),
            self.model,
            self.fingerprint()
        );
        for vocabulary in &self.vocabularies {
            for (piece, codeword) in vocabulary.entries() {
                let name = piece.map_or("escape".to_owned(), |piece| format!("\"{}\"", piece.escape_ascii()));
                file += &format!("{name}\t{}\n", codeword.len);
            }
        }
        file
    }

    pub fn load(bytes: &[u8]) -> Result<Self> {
        let text = encoding::decode(bytes, None, &mut Remarks::default())?;
        let (mut model, mut fingerprint) = (None, None);
        let mut lexicons: Vec<(Vec<_>, Vec<_>)> = Vec::new();
        let is_above_heading = |line: &text::Line<'_>| native::heading(line.text).is_none();
        for line in text::lines(&text).skip_while(is_above_heading) {
            let refuse =
                || Error::at_line(line.number, format!("{} is not a row of a model", quoted(line.text)));
            if let Some((_, version)) = native::heading(line.text) {
                native::check_version(version, line.number)?;
            } else if let Some(name) = line.text.strip_prefix("# model: ") {
                model = Model::parse(name.trim()).ok().filter(|&model| model != Model::Auto);
            } else if let Some(digits) = line.text.strip_prefix("# fingerprint: 0x") {
                fingerprint = u64::from_str_radix(digits.trim(), 16).ok();
            } else if !line.text.starts_with('#') {
                let (piece, len) = row(line.text).ok_or_else(refuse)?;
                lexicons.extend(piece.is_none().then(Default::default));
                let (pieces, lengths) = lexicons
                    .last_mut()
                    .filter(|(pieces, _)| pieces.last().is_none_or(|last| *last < piece))
                    .ok_or_else(refuse)?;
                pieces.push(piece);
                lengths.push(len);
            }
        }
        let damaged =
            || Error::input("the model is damaged: its rows do not match its heading and its fingerprint");
        let model = model
            .filter(|&model| lexicons.len() == 1 + usize::from(model == Model::Words))
            .ok_or_else(damaged)?;
        // Words need the empty piece to keep their turns.
        let is_whole = |pieces: &[Option<Vec<u8>>]| {
            (pieces.get(1) == Some(&Some(Vec::new()))) == (model == Model::Words)
        };
        let vocabulary = |(pieces, lengths): (Vec<_>, Vec<_>)| {
            Vocabulary::new(Texts::collect(pieces.iter().flatten()).ok()?, &lengths)
                .filter(|_| is_whole(&pieces))
        };
        let vocabularies = lexicons.into_iter().map(vocabulary).collect::<Option<_>>().ok_or_else(damaged)?;
        let trained = Self { model, vocabularies };
        if fingerprint == Some(trained.fingerprint()) { Ok(trained) } else { Err(damaged()) }
    }
}

fn row(text: &str) -> Option<(Option<Vec<u8>>, u32)> {
    let (piece, rest) = match text.strip_prefix("escape") {
        Some(rest) => (None, rest),
        None => {
            let (piece, rest) = quoting::unquote(text)?;
            let bytes = piece.chars().map(|c| u8::try_from(c).ok()).collect::<Option<Vec<_>>>();
            (Some(bytes.filter(|bytes| bytes.len() <= MAX_PIECE)?), rest)
        }
    };
    Some((piece, rest.trim().parse().ok().filter(|len| (1..=MAX_CODEWORD).contains(len))?))
}
