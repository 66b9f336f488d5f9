//! What releases have stored. These files never change: every later release must open them,
//! and give the same codewords for their frequencies.

use huffbake_codegen::Builder;

const GOLDEN: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/data/golden");
const MESSAGE: &str = include_str!("../data/golden/message.txt");

huffbake::codec!(mod bytes = "data/golden/byte.freq", unseen = "escape");
huffbake::codec!(mod pinned = "data/golden/byte.code", strategy = "cascade");
huffbake::codec!(mod chars = "data/golden/char.freq", unseen = "escape", bit_order = "lsb", end = "ones");
huffbake::codec!(mod words = "data/golden/word.freq");
huffbake::messages!(mod by_words = "data/golden/words.model");
huffbake::messages!(mod by_tokens = "data/golden/tokens.model");
huffbake::messages!(mod by_context = "data/golden/context.model");
huffbake::messages!(mod checked = "data/golden/tokens.model", check_bits = 16);

/// A module as `huffbake generate` wrote it, which a user has checked in.
mod checked_in {
    include!("../data/golden/module.rs.txt");
}

fn read(name: &str) -> Vec<u8> {
    std::fs::read(format!("{GOLDEN}/{name}")).unwrap()
}

#[test]
fn frequency_files_give_the_same_codewords() {
    let code = |unit: &str| Builder::from_file(format!("{GOLDEN}/{unit}.freq"));
    let codes = [
        ("byte.code", code("byte").unseen("escape")),
        ("byte-limited.code", code("byte").max_len(7).order("longest-first")),
        ("pair.code", code("pair").all_ones("reserve")),
        ("char.code", code("char").max_len(32)),
        ("word.code", code("word")),
        // Their default limits bind: at the least one, and above it.
        ("steep.code", Builder::from_counts((0..40u8).map(|rank| (rank, 1u64 << rank)))),
        ("zipf.code", Builder::from_counts((1..400u32).map(|rank| (rank, 9_000_000 / (rank * rank))))),
    ];
    for (name, builder) in codes {
        assert_eq!(builder.bake().unwrap().export().as_bytes(), read(name), "{name}");
    }
}

#[test]
fn streams_and_blocks_open() {
    let (text, characters) = (MESSAGE.as_bytes(), MESSAGE.chars().collect::<Vec<_>>());
    let known: Vec<_> = MESSAGE.split(' ').filter_map(words::Symbol::from_text).collect();
    macro_rules! both_ways {
        ($($($module:ident)::+, $symbols:expr, $name:literal;)*) => {$(
            assert_eq!($($module)::+::encode($symbols).unwrap(), read($name), $name);
            assert_eq!($($module)::+::decode(&read($name)).unwrap(), *$symbols, $name);
        )*};
    }
    both_ways! {
        bytes, text, "byte.stream";
        pinned, text, "byte.stream";
        checked_in, text, "byte.stream";
        bytes::blocks, text, "byte.blocks";
        pinned::blocks, text, "byte.blocks";
        checked_in::blocks, text, "byte.blocks";
        chars, &characters, "char.stream";
        chars::blocks, &characters, "char.blocks";
        words, &known, "word.stream";
        words::blocks, &known, "word.blocks";
        by_words, text, "words.message";
        by_tokens, text, "tokens.message";
        by_context, text, "context.message";
        checked, text, "checked.message";
    }
    assert_eq!(words::Symbol::from_text("the").map(words::Symbol::id), Some(3));
}
