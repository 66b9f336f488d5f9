//! The file that `encode` writes: files of the first release open, and no damage goes unseen.

use huffbake_cli::__private::{Codec, decode, encode};
use huffbake_codegen::Builder;

const GOLDEN: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/data/golden");

fn read(name: &str) -> Vec<u8> {
    std::fs::read(format!("{GOLDEN}/{name}")).unwrap()
}

fn restore(codec: &Codec<'_>, mut file: &[u8]) -> Option<Vec<u8>> {
    let mut restored = Vec::new();
    decode(codec, &mut file, &mut restored, 1).ok().map(|()| restored)
}

#[test]
fn golden_files_open() {
    for unit in ["byte", "pair", "char"] {
        let baked = Builder::from_file(format!("{GOLDEN}/{unit}.freq")).unseen("escape").bake().unwrap();
        assert_eq!(
            restore(&Codec::for_code(&baked).unwrap(), &read(&format!("{unit}.hbk"))),
            Some(read("message.txt"))
        );
    }
    for model in ["words", "tokens"] {
        let baked = Builder::messages_from_file(format!("{GOLDEN}/{model}.model")).bake().unwrap();
        assert_eq!(
            restore(&Codec::for_model(&baked), &read(&format!("{model}.hbk"))),
            Some(read("message.txt"))
        );
    }
}

#[test]
fn every_bit_flip_and_every_truncation_is_detected() {
    let baked = Builder::from_file(format!("{GOLDEN}/byte.freq")).unseen("escape").bake().unwrap();
    let (codec, file) = (Codec::for_code(&baked).unwrap(), read("byte.hbk"));
    for bit in 0..file.len() * 8 {
        let mut flipped = file.clone();
        flipped[bit / 8] ^= 1 << (bit % 8);
        assert_eq!(restore(&codec, &flipped), None, "bit {bit}");
    }
    assert!((0..file.len()).all(|len| restore(&codec, &file[..len]).is_none()));
    assert_eq!(restore(&codec, &[&file[..], &[0]].concat()), None);
}

#[test]
fn a_dropped_frame_is_detected() {
    let baked = Builder::from_sample("ab", "byte").bake().unwrap();
    let (codec, text, mut file) = (Codec::for_code(&baked).unwrap(), b"ab".repeat(1 << 20), Vec::new());
    encode(&codec, &mut &text[..], &mut file, 2).unwrap();
    assert!(restore(&codec, &file) == Some(text));
    // The two frames are alike but for their heads.
    file.drain(22..22 + (file.len() - 22 - 16) / 2);
    assert_eq!(restore(&codec, &file), None);
}
