//! Symbols, values and raw bits from one reader, against the reference.

use fastrand::Rng;
use huffbake::{BitReader, BitWriter, DecodeErrorKind as Kind, EncodeErrorKind};
use huffbake_tests::extras::extras;
use huffbake_tests::reference::bits;
use huffbake_tests::subject::{SUBJECTS, Subject};

/// The number that the first `count` of `bits` are.
fn number(bits: &str, count: u32, lsb: bool) -> Result<i64, Kind> {
    let bits = bits.get(..count as usize).ok_or(Kind::Truncated)?.bytes().map(|bit| i64::from(bit & 1));
    let append = |number, bit| number * 2 + bit;
    Ok(if lsb { bits.rev().fold(0, append) } else { bits.fold(0, append) })
}

/// The value that `bits` give after the codeword of `symbol`, and how many it takes.
fn value(subject: &Subject, symbol: u32, bits: &str) -> Result<(i32, usize), Kind> {
    let is_listed = subject.reference.codes.iter().any(|&(listed, _)| listed == Some(symbol));
    let Some(values) = subject.values.filter(|_| is_listed) else { return Ok((0, 0)) };
    let (Some(count), base) = extras(symbol) else { return Ok((extras(symbol).1, 0)) };
    let (raw, base, len) = (number(bits, count, subject.reference.lsb)?, i64::from(base), count as usize);
    let (value, len) = match values.form {
        "sign" => ((base + raw) * (1 - 2 * number(&bits[len..], 1, false)?), len + 1),
        "jpeg" if count > 0 && raw < 1 << (count - 1) => (base + raw + 1 - (1 << count), len),
        _ => (base + raw, len),
    };
    Ok((value as i32, len))
}

/// Reads `input` by random calls until it is used up. After an error it goes on a bit further.
fn check_reads(subject: &Subject, input: &[u8], rng: &mut Rng) {
    let (lsb, mut reader) = (subject.reference.lsb, BitReader::new(input));
    let all = bits(input, lsb);
    loop {
        let (at, count) = (reader.position(), rng.u32(0..=32));
        let rest = &all[at..];
        let symbol = subject.reference.symbol(rest);
        let (found, expected) = match rng.usize(..6) {
            0 => {
                let read = if lsb { reader.read_bits_lsb(count) } else { reader.read_bits(count) };
                (
                    read.map(|raw| (raw, 0)),
                    number(rest, count, lsb).map(|raw| ((raw as u32, 0), count as usize)),
                )
            }
            way @ 1..=2 => {
                (subject.single[way - 1](&mut reader), symbol.map(|(symbol, len)| ((symbol, 0), len)))
            }
            way => {
                let read =
                    subject.values.filter(|_| way > 3).map_or(subject.book_value, |values| values.read);
                let with_value = |(symbol, len)| {
                    value(subject, symbol, &rest[len..]).map(|(value, more)| ((symbol, value), len + more))
                };
                (read(&mut reader), symbol.and_then(with_value))
            }
        };
        let found = found
            .map(|found| (found, reader.position() - at))
            .map_err(|error| (error.kind(), error.bit_position()));
        assert_eq!(
            found,
            expected.map_err(|kind| (kind, at as u64)),
            "{}: bit {at} of {input:02x?}",
            subject.name
        );
        if found.is_err() {
            assert_eq!(reader.position(), at);
            if reader.skip(1).is_err() {
                return;
            }
        }
    }
}

#[test]
fn mixed_reads_agree_at_every_distance_from_the_end() {
    let rng = &mut Rng::with_seed(1992);
    for subject in SUBJECTS {
        let rounds = if subject.values.is_some() { 12 } else { 1 };
        for len in (0..40).cycle().take(40 * rounds) {
            // Long codewords are mostly ones.
            let ones = rng.u8(..) & rng.u8(..);
            let input: Vec<_> = (0..len).map(|_| if rng.u8(..) < ones { 0xff } else { rng.u8(..) }).collect();
            check_reads(subject, &input, rng);
        }
    }
}

#[test]
fn a_value_is_written_as_it_is_read_or_refused() {
    let rng = &mut Rng::with_seed(1993);
    for (subject, values) in SUBJECTS.iter().filter_map(|subject| Some((subject, subject.values?))) {
        let (mut bytes, mut written) = (Vec::new(), Vec::new());
        let mut writer = BitWriter::appending(&mut bytes);
        for symbol in subject.reference.codes.iter().filter_map(|&(symbol, _)| symbol) {
            let count = extras(symbol).0.unwrap_or(0);
            let patterns = (0..1 << count.min(5)).flat_map(|raw| {
                ["0", "1"].map(|sign| format!("{raw:0width$b}{sign}", width = count as usize))
            });
            let possible: Vec<_> = patterns.map(|bits| value(subject, symbol, &bits).unwrap().0).collect();
            for tried in (-300..300).chain([i32::MIN, i32::MAX, rng.i32(..)]).chain(possible.clone()) {
                let before = writer.position();
                match (values.write)(symbol, tried, &mut writer) {
                    Ok(()) => written.push((symbol, tried)),
                    Err(error) => {
                        assert_eq!(
                            (error.kind(), writer.position()),
                            (EncodeErrorKind::ValueOutOfRange, before)
                        );
                        assert!(!possible.contains(&tried), "{}: {symbol} {tried}", subject.name);
                    }
                }
            }
        }
        let mut reader = BitReader::new(&bytes);
        assert!(written.iter().all(|&pair| (values.read)(&mut reader) == Ok(pair)), "{}", subject.name);
    }
}

huffbake::codec!(mod ended = "data/ended.csv", input = "lengths", end_symbol = "EOF");

#[test]
fn an_end_symbol_is_read_and_written_on_its_own() {
    let mut bytes = Vec::new();
    let mut writer = BitWriter::appending(&mut bytes);
    ended::encode_symbol('b', &mut writer).unwrap();
    ended::encode_end(&mut writer).unwrap();
    assert_eq!((&bytes[..], ended::decode(&[0b1011_1000, 0])), (&[0b1011_1000][..], Ok(vec!['b'])));

    let mut reader = BitReader::new(&bytes);
    assert!(!ended::decode_end(&mut reader));
    assert_eq!(ended::decode_symbol(&mut reader), Ok('b'));
    assert_eq!(ended::decode_symbol(&mut reader).unwrap_err().kind(), Kind::EndSymbol);
    assert!(ended::decode_end(&mut reader) && reader.position() == 5);
}

#[test]
fn stuffing_is_undone_up_to_the_next_marker() {
    use huffbake::jpeg;
    let rng = &mut Rng::with_seed(1994);
    for len in (0..100).cycle().take(500) {
        let data: Vec<u8> = (0..len).map(|_| [0, 0xff, rng.u8(..), 7][rng.usize(..4)]).collect();
        let expected: Vec<_> =
            data.iter().flat_map(|&byte| if byte == 0xff { vec![0xff, 0] } else { vec![byte] }).collect();
        let (mut scan, mut room) = (Vec::new(), vec![0; expected.len()]);
        jpeg::stuff(&data, &mut scan);
        assert_eq!(
            (jpeg::stuff_into(&data, &mut room), &room, &scan),
            (Some(room.len()), &expected, &expected)
        );
        assert!(room.pop().is_none() || jpeg::stuff_into(&data, &mut room).is_none());

        let tail = [&[][..], &[0xff], &[0xff, 0xd0, 1], &[0xff, 0xff, 0xd9]][rng.usize(..4)];
        scan.extend(tail);
        let mut whole = Vec::new();
        assert_eq!((jpeg::unstuff(&scan, &mut whole), &whole), (tail, &data));
        let (mut rest, mut pieces, mut out) = (&scan[..], Vec::new(), vec![0; rng.usize(1..9)]);
        while let done @ jpeg::Unstuffed { written: 1.., .. } = jpeg::unstuff_into(rest, &mut out) {
            pieces.extend_from_slice(&out[..done.written]);
            rest = &rest[done.consumed..];
        }
        assert_eq!((rest, pieces), (tail, data));
    }
    let mut bytes = [0; 1];
    let mut writer = BitWriter::new(&mut bytes);
    jpeg::dc_luminance::encode_value(2, -3, &mut writer).unwrap();
    (0..2).for_each(|_| jpeg::pad_with_ones(&mut writer).unwrap());
    assert_eq!(bytes, [0b0110_0111]);
}
