//! Published and independently computed figures, on the corpora in ../shared.

use huffbake_codegen::__private::Summary;
use huffbake_codegen::Builder;
use huffbake_tests::shared;

fn summary(builder: Builder) -> (Summary, u64) {
    let summary = builder.bake().unwrap().summary();
    let bits = summary.total_bits.as_ref().unwrap().parse().unwrap();
    (summary, bits)
}

#[test]
#[ignore = "needs ../shared"]
fn calgary_sizes_are_exact_and_comparisons_close() {
    let table = std::fs::read_to_string(shared("expected/calgary.tsv")).unwrap();
    assert_eq!(table.lines().count(), 31);
    for row in table.lines().skip(1) {
        let [file, unit, symbols, at_32, at_15, at_13, comparisons] = row.split('\t').collect::<Vec<_>>()[..]
        else {
            panic!("{row}")
        };
        let code = Builder::from_sample(std::fs::read(shared(&format!("corpus/{file}"))).unwrap(), unit);
        let [free, limited @ ..] = [32, 15, 13].map(|limit| summary(code.clone().max_len(limit)));
        assert_eq!(
            [free.0.symbols as u64, free.1, limited[0].1, limited[1].1].map(|number| number.to_string()),
            [symbols, at_32, at_15, at_13],
            "{row}"
        );
        let found = free.0.comparisons[2].unwrap();
        // Most of obj1's pairs are tied, so its optimal codes differ widely. Ours takes 3.12.
        let tolerance = if (file, unit) == ("obj1", "pair") { -0.08..=0.03 } else { -0.03..=0.03 };
        assert!(tolerance.contains(&(found - comparisons.parse::<f64>().unwrap())), "{row}: {found}");
        assert!(summary(code).1 * 1000 <= free.1 * 1001, "{row}");
    }
}

#[test]
#[ignore = "needs ../shared and Debian's dict-gcide"]
fn words_have_their_known_sizes() {
    let gcide =
        std::process::Command::new("zcat").arg("/usr/share/dictd/gcide.dict.dz").output().unwrap().stdout;
    for (text, expected) in [
        (std::fs::read(shared("corpus/bible.txt")).unwrap(), (13_456, 6_837_467)),
        (gcide, (283_703, 65_067_896)),
    ] {
        let (summary, bits) = summary(Builder::from_sample(text, "word").max_len(32));
        assert_eq!((summary.symbols, bits), expected);
    }
}

#[test]
#[ignore = "needs ../shared"]
fn word_lists_from_the_web_lose_no_row() {
    for name in ["frequencies/en_50k.txt", "frequencies/ja_full.txt"] {
        let text = std::fs::read_to_string(shared(name)).unwrap();
        let clean =
            Builder::from_counts(text.lines().map(|line| line.rsplit_once(' ').unwrap())).bake().unwrap();
        let read = Builder::from_file(shared(name)).bake().unwrap();
        assert_eq!((read.fingerprint(), read.warnings()), (clean.fingerprint(), &[][..]));
    }
}
