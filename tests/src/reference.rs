//! Coders that take one bit at a time and read like docs/formats.md. They are every test's oracle.

use huffbake::DecodeErrorKind as Kind;

/// A code, as `inspect --codes` lists it.
#[derive(Clone, Debug)]
pub struct Reference {
    /// Each symbol, or `None` for the escape, and its codeword as zeros and ones.
    pub codes: &'static [(Option<u32>, &'static str)],
    /// The places of `codes`, in the order of their codewords.
    pub by_codeword: &'static [usize],
    /// The bits after an escape. Only characters have 21.
    pub raw_bits: usize,
    pub lsb: bool,
    pub ends_in_ones: bool,
    /// The codeword of the end symbol.
    pub end: Option<&'static str>,
}

/// What is wrong, and at which bit.
pub type Flaw = (Kind, u64);

pub fn bits(bytes: &[u8], lsb: bool) -> String {
    let mut bits = Vec::with_capacity(8 * bytes.len());
    for &byte in bytes {
        let byte = if lsb { byte.reverse_bits() } else { byte };
        bits.extend([7, 6, 5, 4, 3, 2, 1, 0].map(|bit| b'0' + (byte >> bit & 1)));
    }
    String::from_utf8(bits).unwrap()
}

impl Reference {
    pub fn has_escape(&self) -> bool {
        self.codes.iter().any(|(symbol, _)| symbol.is_none())
    }

    pub fn encode(&self, symbols: &[u32]) -> Vec<u8> {
        let find = |wanted: Option<u32>| {
            self.codes.iter().find(|(symbol, _)| *symbol == wanted).map(|(_, codeword)| *codeword)
        };
        let spell = |symbol: u32| format!("{}{symbol:0width$b}", find(None).unwrap(), width = self.raw_bits);
        let mut bits: String = symbols
            .iter()
            .map(|&symbol| find(Some(symbol)).map_or_else(|| spell(symbol), str::to_owned))
            .collect();
        bits += self.end.unwrap_or(if self.ends_in_ones { "" } else { "1" });
        while !bits.len().is_multiple_of(8) {
            bits += if self.ends_in_ones { "1" } else { "0" };
        }
        let bytes = (0..bits.len()).step_by(8).map(|at| u8::from_str_radix(&bits[at..at + 8], 2).unwrap());
        bytes.map(|byte| if self.lsb { byte.reverse_bits() } else { byte }).collect()
    }

    /// The symbols before the first flaw, and the flaw, with room for `capacity` symbols.
    pub fn decode(&self, input: &[u8], capacity: usize) -> (Vec<u32>, Option<Flaw>) {
        let all = bits(input, self.lsb);
        let (bits, bad_end) = match input.last() {
            _ if self.ends_in_ones || self.end.is_some() => (&all[..], None),
            None => ("", Some((Kind::Truncated, 0))),
            Some(0) => (&all[..all.len() - 8], Some((Kind::BadEndMarker, all.len() as u64 - 8))),
            Some(_) => (&all[..all.rfind('1').unwrap()], None),
        };
        let (mut symbols, mut at) = (Vec::new(), 0);
        loop {
            let rest = &bits[at..];
            let only_ones = self.ends_in_ones && rest.bytes().all(|bit| bit == b'1');
            if let Some(padding) = self.end.and_then(|end| rest.strip_prefix(end)) {
                return (
                    symbols,
                    padding.contains('1').then_some((Kind::BadPadding, (bits.len() - padding.len()) as u64)),
                );
            } else if rest.is_empty() && self.end.is_none() || only_ones && rest.len() < 8 {
                return (symbols, bad_end);
            }
            let kind = match self.symbol(rest) {
                Ok((symbol, len)) if symbols.len() < capacity => {
                    symbols.push(symbol);
                    at += len;
                    continue;
                }
                Ok(_) => Kind::OutputTooSmall,
                Err(Kind::Truncated) if bad_end.is_some() => return (symbols, bad_end),
                Err(Kind::Truncated) if self.ends_in_ones && rest.len() < 8 => Kind::BadPadding,
                Err(Kind::Truncated) if only_ones => Kind::PaddingTooLong,
                Err(kind) => kind,
            };
            return (symbols, Some((kind, at as u64)));
        }
    }

    /// Reads bits until they are a codeword, or start none.
    pub fn symbol(&self, bits: &str) -> Result<(u32, usize), Kind> {
        // The codes that start with the bits so far, and the end symbol's codeword if it does.
        let (mut places, mut end) = (self.by_codeword, self.end.map(str::as_bytes));
        for (len, bit) in (1..).zip(bits.bytes()) {
            let zeros = places.partition_point(|&place| self.codes[place].1.as_bytes()[len - 1] == b'0');
            places = if bit == b'0' { &places[..zeros] } else { &places[zeros..] };
            end = end.filter(|end| end[len - 1] == bit);
            match places.first().map(|&place| self.codes[place]) {
                Some((_, codeword)) if codeword.len() > len => {}
                Some((Some(symbol), _)) => return Ok((symbol, len)),
                Some((None, _)) => {
                    return self.escaped(&bits[len..]).map(|value| (value, len + self.raw_bits));
                }
                None if end.ok_or(Kind::Unassigned)?.len() == len => return Err(Kind::EndSymbol),
                None => {}
            }
        }
        Err(Kind::Truncated)
    }

    /// The symbol whose raw bits `bits` start with.
    fn escaped(&self, bits: &str) -> Result<u32, Kind> {
        let value = u32::from_str_radix(bits.get(..self.raw_bits).ok_or(Kind::Truncated)?, 2).unwrap();
        let is_symbol = self.raw_bits != 21 || char::from_u32(value).is_some();
        is_symbol.then_some(value).ok_or(Kind::BadEscape)
    }

    /// The bytes of one block of `count` symbols, or `None` if it is invalid.
    pub fn decode_block(&self, block: &[u8], count: usize) -> Option<Vec<u8>> {
        // Each leaf's depth, the width of its indices, and its bytes.
        let mut leaves: Vec<(usize, usize, Vec<u8>)> = Vec::new();
        for len in 1..=32 {
            let of_len = || self.codes.iter().filter(|(_, codeword)| codeword.len() == len);
            let mut bytes: Vec<_> =
                of_len().filter_map(|(symbol, _)| symbol.map(|byte| byte as u8)).collect();
            while let Some(width) = (0..=6).rev().find(|width| bytes.len() >= 1 << width) {
                leaves.push((len - width, width, bytes.drain(..1 << width).collect()));
            }
            leaves.extend(
                of_len().filter(|(symbol, _)| symbol.is_none()).map(|_| (len, 8, (0..=255).collect())),
            );
        }
        leaves.sort_by_key(|&(depth, width, _)| (depth, width));
        let bits = bits(block, true);
        let mut rest = &bits[..];
        node(&mut &leaves[..], 0, count, &mut rest).filter(|_| rest.is_empty())
    }
}

/// The `count` bytes that reach the node at `depth` above the first of `leaves`.
fn node(
    leaves: &mut &[(usize, usize, Vec<u8>)],
    depth: usize,
    count: usize,
    bits: &mut &str,
) -> Option<Vec<u8>> {
    let mut run = |len: usize| {
        let padded;
        (padded, *bits) = bits.split_at_checked(len.next_multiple_of(8))?;
        (!padded[len..].contains('1'))
            .then(|| padded[..len].bytes().map(|bit| usize::from(bit & 1)).collect::<Vec<_>>())
    };
    match leaves.split_first() {
        None => (count == 0).then(Vec::new),
        Some(((leaf_depth, width, bytes), rest)) if *leaf_depth == depth => {
            *leaves = rest;
            let run = run(count * width)?;
            Some(
                (0..count)
                    .map(|at| bytes[(0..*width).map(|bit| run[at * width + bit] << bit).sum::<usize>()])
                    .collect(),
            )
        }
        Some(_) => {
            let bitmap = run(count)?;
            let ones = bitmap.iter().sum();
            let mut sides = [
                node(leaves, depth + 1, count - ones, bits)?.into_iter(),
                node(leaves, depth + 1, ones, bits)?.into_iter(),
            ];
            bitmap.into_iter().map(|bit| sides[bit].next()).collect()
        }
    }
}
