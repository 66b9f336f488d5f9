//! The code: a codeword for each symbol, computed or given, and checked.

pub(crate) mod canonical;
pub mod huffman;
pub(crate) mod lengths;
pub mod package_merge;
pub(crate) mod runs;

use crate::alphabet::Alphabet;
use crate::options::{AllOnes, End, Input, Options, Order, Symbols};
use crate::plain::{Codeword, Error, Fnv, Result, Symbol};
use runs::{Run, Target};

/// A prefix code over an alphabet.
///
/// A symbol's *place* is its position in the alphabet. Its *index* is its position by length and
/// then by codeword, which is what a decoder computes.
#[derive(Clone, Debug)]
pub(crate) struct Code {
    pub alphabet: Alphabet,
    /// By place.
    pub codewords: Vec<Codeword>,
    /// The weights that shape the decoder, by place. They do not sum to zero.
    pub weights: Vec<u128>,
    /// The place of each index. The escape has no index.
    pub places: Vec<u32>,
    /// The index of each place.
    pub indices: Vec<u32>,
    pub runs: Vec<Run>,
    total_weight: u128,
    /// For a computed code: its limit, and the total bits without one.
    pub limit: Option<(u32, u128)>,
}

impl Code {
    pub fn new(alphabet: Alphabet, options: &Options) -> Result<Self> {
        let (codewords, limit) = assign(&alphabet, options)?;
        let weights = match &alphabet.weights {
            Some(weights) if weights.iter().any(|&weight| weight > 0) => weights.clone(),
            _ => codewords.iter().map(|codeword| 1 << (32 - codeword.len)).collect(),
        };
        let mut by_length = vec![Vec::new(); 33];
        for (place, codeword) in codewords.iter().enumerate() {
            by_length[codeword.len as usize].push(place as u32);
        }
        // Canonical codes come out of these two sorts as they went in, in linear time.
        by_length.iter_mut().for_each(|places| places.sort_by_key(|&place| codewords[place as usize].bits));
        let mut places = by_length.concat();
        let mut by_value = places.clone();
        by_value.sort_by_key(|&place| codewords[place as usize].first_window());

        let escape = alphabet.escape();
        places.retain(|&place| Some(place as usize) != escape);
        let mut indices = vec![0; codewords.len()];
        (0..).zip(&places).for_each(|(index, &place)| indices[place as usize] = index);
        let target = |place| {
            (
                if Some(place) == escape { Target::Escape } else { Target::Symbols(indices[place]) },
                weights[place],
            )
        };
        let runs = runs::cut(&codewords, &by_value, target).map_err(|[a, b]| {
            let relation = if codewords[a] == codewords[b] { "is the same as" } else { "is a prefix of" };
            let (symbols, words) = (&alphabet.symbols, &codewords);
            Error::input(format!(
                "the codeword {} of {} {relation} the codeword {} of {}",
                words[a], symbols[a], words[b], symbols[b]
            ))
        })?;
        let code = Self {
            total_weight: weights.iter().sum(),
            alphabet,
            codewords,
            weights,
            places,
            indices,
            runs,
            limit,
        };
        code.check(options).map(|()| code)
    }

    /// Refuses a code that an option rules out.
    fn check(&self, options: &Options) -> Result<()> {
        let owner = |found: &dyn Fn(Codeword) -> bool| {
            let place = self.codewords.iter().position(|&codeword| found(codeword))?;
            Some((&self.alphabet.symbols[place], self.codewords[place]))
        };
        if let Some(limit) = options.max_len
            && let Some((symbol, codeword)) = owner(&|codeword| codeword.len > limit)
        {
            return Err(Error::in_option(
                "max_len",
                format!("the given codeword of {symbol} has {} bits, above max_len {limit}", codeword.len),
            ));
        }
        let Some((symbol, codeword)) = owner(&|codeword| codeword.last_window() == u32::MAX) else {
            return Ok(());
        };
        if options.all_ones == Some(AllOnes::Reserve) {
            let hint = if self.alphabet.order == Order::LongestFirst {
                "; use the order `shortest-first`"
            } else {
                ""
            };
            Err(Error::in_option(
                "all_ones",
                format!("the all-ones codeword cannot be reserved: {symbol} has it{hint}"),
            ))
        } else if options.end == Some(End::Ones) && codeword.len < 8 {
            let cause = format!(
                "with `end = ones`, padding could read as {symbol}, whose codeword is {codeword}; use `end = marker`, or set `all_ones` to `reserve`"
            );
            Err(Error::in_option("end", cause))
        } else {
            Ok(())
        }
    }

    /// The position in `runs` of the run that holds `window`.
    pub fn run_at(&self, window: u32) -> usize {
        runs::position(&self.runs, window)
    }

    /// The runs that have a codeword.
    pub fn assigned(&self) -> impl Iterator<Item = &Run> {
        self.runs.iter().filter(|run| run.target != Target::Unassigned)
    }

    pub fn min_len(&self) -> u32 {
        self.assigned().map(|run| run.len).min().unwrap_or(1)
    }

    pub fn max_len(&self) -> u32 {
        self.assigned().map(|run| run.len).max().unwrap_or(1)
    }

    /// The lengths that a symbol can take in a stream, an escaped one with its raw bits.
    pub fn symbol_bits(&self) -> impl Iterator<Item = u32> {
        self.assigned()
            .map(|run| run.len + if run.target == Target::Escape { self.alphabet.raw_bits() } else { 0 })
    }

    pub fn total_weight(&self) -> u128 {
        self.total_weight
    }

    /// The chance that a symbol's codeword is in `run`.
    pub fn chance(&self, run: &Run) -> f64 {
        run.weight as f64 / self.total_weight as f64
    }

    /// The most bits that a symbol takes in a stream.
    pub fn max_symbol_bits(&self) -> u32 {
        self.symbol_bits().max().unwrap_or(1)
    }

    /// The mean length of a codeword.
    pub fn mean_len(&self) -> f64 {
        self.runs.iter().map(|run| run.weight * u128::from(run.len)).sum::<u128>() as f64
            / self.total_weight() as f64
    }

    /// The number from which generated code makes the symbol at `place`.
    pub fn number(&self, place: usize) -> u32 {
        match (&self.alphabet.symbols[place], self.alphabet.kind) {
            (Symbol::Number(number), _) => *number,
            (Symbol::Text(text), Symbols::Char) => text.chars().next().map_or(0, u32::from),
            (_, Symbols::Text) => self.indices[place],
            _ => place as u32,
        }
    }

    /// The number of the symbol with this index.
    pub fn number_at(&self, index: u32) -> u32 {
        self.number(self.places[index as usize] as usize)
    }

    /// The largest number of a listed symbol.
    pub fn max_number(&self) -> u32 {
        let last = self.places.len() - 1;
        if self.alphabet.kind == Symbols::Text { last as u32 } else { self.number(last) }
    }

    /// A hash of each symbol and its codeword. Blocks store it, so it is fixed.
    pub fn fingerprint(&self) -> u64 {
        let mut hash = Fnv::default();
        for (symbol, codeword) in self.alphabet.symbols.iter().zip(&self.codewords) {
            let (tag, number) = match symbol {
                Symbol::Number(number) => (0, *number),
                Symbol::Text(text) => (1, text.len() as u32),
                Symbol::Escape => (2, self.alphabet.raw_bits()),
            };
            hash.write(&[tag, codeword.len as u8]);
            hash.write(&codeword.bits.to_le_bytes());
            hash.write(&number.to_le_bytes());
            hash.write(symbol.text().as_bytes());
        }
        hash.0
    }
}

type Assigned = (Vec<Codeword>, Option<(u32, u128)>);

fn assign(alphabet: &Alphabet, options: &Options) -> Result<Assigned> {
    let (lengths, limit) = match alphabet.input {
        Input::Codewords => return Ok((alphabet.given.clone(), None)),
        Input::Lengths => (alphabet.given.iter().map(|given| given.len).collect(), None),
        Input::Counts => {
            // A weightless last symbol takes the last of the longest codewords, which is all ones.
            let mut weights = alphabet.weights.clone().unwrap_or_default();
            weights.extend((options.all_ones == Some(AllOnes::Reserve)).then_some(0));
            let mut optimal = lengths::optimal(&weights, options.max_len)?;
            optimal.lengths.truncate(alphabet.symbols.len());
            (optimal.lengths, Some((optimal.limit, optimal.unlimited_cost)))
        }
    };
    let codewords = canonical::codewords(&lengths, alphabet.order).map_err(|len| {
        let mut crowd = alphabet.symbols.iter().zip(&lengths).filter(|(_, other)| **other == len).map(|(symbol, _)| symbol.to_string());
        let named = crowd.by_ref().take(12).collect::<Vec<_>>().join(", ");
        let more = Some(crowd.count()).filter(|&more| more > 0).map(|more| format!(" and {more} more")).unwrap_or_default();
        Error::input(format!("the lengths are over-subscribed: after the shorter codewords, too few of length {len} are left for {named}{more}"))
    })?;
    Ok((codewords, limit))
}
