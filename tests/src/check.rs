//! What must hold for any bytes.

use crate::reference::Flaw;
use crate::subject::{Delivered, Subject};
use crate::text::TextModel;
use huffbake::__v1::Backend;
use huffbake::DecodeError;

fn flaw(error: DecodeError) -> Flaw {
    (error.kind(), error.bit_position())
}

/// Every way to decode a stream gives the reference's symbols, or its error at its position.
pub fn stream(subject: &Subject, input: &[u8], capacity: usize, piece: usize) {
    let context = || {
        format!(
            "{}: {} bytes, capacity {capacity}, pieces of {piece}: {:02x?}",
            subject.name,
            input.len(),
            &input[..input.len().min(40)]
        )
    };
    let expected = subject.reference.decode(input, usize::MAX);
    let within = if capacity >= expected.0.len() {
        expected.clone()
    } else {
        subject.reference.decode(input, capacity)
    };
    for (capacity, (symbols, error)) in [(None, expected.clone()), (Some(capacity), within)] {
        let found = (subject.stream.decode)(input, capacity).map_err(flaw);
        assert_eq!(found.as_ref().err(), error.as_ref(), "{}", context());
        assert!(found.is_err() || found == Ok(symbols), "{}", context());
    }
    let pieces: Vec<_> = input.chunks(piece).collect();
    let delivered: [Delivered; 2] = [(subject.iter)(input), (subject.in_pieces)(&pieces, capacity.max(1))];
    for (symbols, error) in delivered {
        assert_eq!(error.map(flaw), expected.1, "{}", context());
        assert!(symbols == expected.0, "{}", context());
    }
    assert!(expected.0.len() <= (subject.max_decoded_len)(input.len()), "{}", context());
}

/// Every back end gives the same for blocks, which is returned. What decodes encodes again.
pub fn blocks(subject: &Subject, input: &[u8]) -> Result<Vec<u32>, DecodeError> {
    let decoded = (subject.blocks.decode)(input, None);
    if subject.byte_blocks.is_some() {
        for backend in Backend::available().filter(|&backend| backend != Backend::current()) {
            assert!(
                backend.force(|| (subject.blocks.decode)(input, None)) == decoded,
                "{}: {backend:?}",
                subject.name
            );
        }
    }
    if let Ok(symbols) = &decoded {
        assert!(symbols.len() <= input.len() * 8, "{}", subject.name);
        let again = (subject.blocks.encode)(symbols, None).unwrap();
        assert!((subject.blocks.decode)(&again, None) == decoded, "{}", subject.name);
    }
    decoded
}

/// `bytes` round-trip as a message within the bound, and decode as one without a panic.
pub fn message(model: &TextModel, bytes: &[u8]) {
    let packed = (model.encode)(bytes).unwrap();
    assert!(packed.len() <= (model.max_encoded_len)(bytes.len()), "{}", model.name);
    assert_eq!((model.decode)(&packed).as_deref(), Ok(bytes), "{}", model.name);
    let mut exact = vec![0; packed.len()];
    assert_eq!(((model.encode_into)(bytes, &mut exact), exact), (Ok(packed.len()), packed), "{}", model.name);
    // An exact output takes the careful path, which must agree with the fast one.
    if let Ok(decoded) = (model.decode)(bytes) {
        let mut exact = vec![0; decoded.len()];
        assert_eq!((model.decode_into)(bytes, &mut exact), Ok(decoded.len()), "{}", model.name);
        assert_eq!(exact, decoded, "{}", model.name);
    }
}
