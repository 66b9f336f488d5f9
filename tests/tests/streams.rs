//! The stream layout of every subject, against the reference.

use fastrand::Rng;
use huffbake::{BitReader, BitWriter, DecodeErrorKind, EncodeErrorKind};
use huffbake_tests::check;
use huffbake_tests::subject::SUBJECTS;

#[test]
fn every_length_encodes_as_the_reference_and_decodes_to_an_exact_output() {
    let rng = &mut Rng::with_seed(1);
    for subject in SUBJECTS {
        for len in (0..70).chain([255, 256, 257, 700]) {
            let message = subject.message(rng, len);
            let packed = subject.reference.encode(&message);
            assert_eq!((subject.stream.encode)(&message, None).as_ref(), Ok(&packed), "{}", subject.name);
            assert_eq!(
                (subject.stream.encode)(&message, Some(packed.len())).as_ref(),
                Ok(&packed),
                "{}",
                subject.name
            );
            assert!(packed.len() <= (subject.stream.max_encoded_len)(len));
            if let Some(short) = packed.len().checked_sub(1) {
                assert_eq!(
                    (subject.stream.encode)(&message, Some(short)).unwrap_err().kind(),
                    EncodeErrorKind::OutputTooSmall
                );
            }
            assert_eq!((subject.stream.decode)(&packed, Some(len)), Ok(message), "{}", subject.name);
            check::stream(subject, &packed, len.saturating_sub(rng.usize(..3)), rng.usize(1..30));
        }
    }
}

#[test]
fn garbage_and_truncations_give_the_reference_errors() {
    let rng = &mut Rng::with_seed(2);
    for subject in SUBJECTS {
        let packed = subject.reference.encode(&subject.message(rng, 30));
        for len in 0..packed.len() {
            check::stream(subject, &packed[..len], 99, rng.usize(1..9));
        }
        for _ in 0..80 {
            let garbage: Vec<_> =
                (0..rng.usize(..24)).map(|_| [0, 0xff, rng.u8(..), rng.u8(..)][rng.usize(..4)]).collect();
            check::stream(subject, &garbage, rng.usize(..200), rng.usize(1..9));
        }
    }
}

#[test]
fn long_streams_decode_as_one_chain_would_errors_included() {
    let rng = &mut Rng::with_seed(3);
    for subject in SUBJECTS {
        // The density changes along the way, and one part repeats, so it may never fall into step.
        let mut message: Vec<_> = (0..3).flat_map(|_| subject.message(rng, 2500)).collect();
        message.splice(3000..3000, subject.message(rng, 2).repeat(1500));
        let mut packed = (subject.stream.encode)(&message, None).unwrap();
        assert!(
            (subject.stream.decode)(&packed, Some(message.len())).unwrap() == message,
            "{}",
            subject.name
        );
        check::stream(subject, &packed, rng.usize(..message.len()), 1500);
        let at = rng.usize(..packed.len() - 4);
        packed[at..at + 4].fill(0xff);
        check::stream(subject, &packed, message.len() * 2, 4000);
    }
}

#[test]
fn symbols_and_raw_bits_share_a_reader_and_a_writer() {
    let rng = &mut Rng::with_seed(4);
    for subject in SUBJECTS {
        let (message, mut bytes) = (subject.message(rng, 50), [0xff; 500]);
        let mut writer = BitWriter::new(&mut bytes);
        let write_raw = if subject.reference.lsb { BitWriter::write_bits_lsb } else { BitWriter::write_bits };
        write_raw(&mut writer, 0b110, 3).unwrap();
        message.iter().for_each(|&symbol| (subject.write)(symbol, &mut writer).unwrap());
        write_raw(&mut writer, 0xdead_beef, 32).unwrap();
        let (end, len) = (writer.position(), writer.finish());

        let mut reader = BitReader::at(&bytes[..len], 3).unwrap();
        assert_eq!((subject.read)(&mut reader, 49), Ok(message), "{}", subject.name);
        let read_raw = if subject.reference.lsb { BitReader::read_bits_lsb } else { BitReader::read_bits };
        assert_eq!(read_raw(&mut reader, 32), Ok(0xdead_beef));
        assert_eq!(reader.position(), end);
        reader.align();
        let error = (subject.read)(&mut reader, 0).unwrap_err();
        assert_eq!(
            (error.kind(), error.bit_position(), reader.remaining()),
            (DecodeErrorKind::Truncated, len as u64 * 8, 0)
        );
    }
}

#[test]
fn a_symbol_without_a_codeword_is_named_with_its_position() {
    let rng = &mut Rng::with_seed(5);
    for subject in
        SUBJECTS.iter().filter(|subject| subject.reference.raw_bits > 0 && !subject.reference.has_escape())
    {
        let unlisted =
            |number: &u32| subject.reference.codes.iter().all(|(symbol, _)| *symbol != Some(*number));
        let Some(unseen) = (0..1 << subject.reference.raw_bits).find(unlisted) else { continue };
        for (len, position) in [(1, 0), (20, 19), (40_000, 33_001)] {
            let mut message = subject.message(rng, len);
            message[position] = unseen;
            for layout in [&subject.stream, &subject.blocks] {
                let error = (layout.encode)(&message, Some(len * 5 + 999)).unwrap_err();
                assert_eq!(
                    (error.kind(), error.symbol(), error.position()),
                    (EncodeErrorKind::NoCodeword, Some(unseen), position as u64)
                );
            }
        }
    }
}

#[test]
fn the_io_adapters_agree_with_the_slices() {
    use huffbake::hpack;
    use std::io::{ErrorKind, Read, Write};
    let text = include_bytes!("../LICENSE-APACHE").repeat(12);
    let mut writer = hpack::writer(Vec::new());
    text.chunks(9001).for_each(|piece| writer.write_all(piece).unwrap());
    let packed = writer.finish().unwrap();
    assert!(packed == hpack::encode(&text).unwrap());
    let mut restored = Vec::new();
    hpack::reader(&packed[..]).read_to_end(&mut restored).unwrap();
    assert!(restored == text);
    assert_eq!(
        hpack::reader(&[0xff][..]).read_to_end(&mut restored).unwrap_err().kind(),
        ErrorKind::InvalidData
    );
}
