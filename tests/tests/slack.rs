//! Codes that are chosen for the speed of blocks.

use fastrand::Rng;
use huffbake_codegen::__private::{Chooser, Costs};
use huffbake_codegen::Builder;

const LICENCE: &[u8] = include_bytes!("../LICENSE-APACHE");

huffbake::codec!(mod fast = "data/golden/byte.freq", slack = 1, unseen = "escape");

/// Every way to give `count` symbols lengths that ascend from `shortest` to `longest`.
fn ascending(count: usize, shortest: u32, longest: u32) -> Vec<Vec<u32>> {
    let with_first =
        |len| ascending(count - 1, len, longest).into_iter().map(move |rest| [vec![len], rest].concat());
    if count == 0 { vec![Vec::new()] } else { (shortest..=longest).flat_map(with_first).collect() }
}

#[test]
fn the_programme_finds_what_brute_force_does() {
    let rng = &mut Rng::with_seed(2026);
    for _ in 0..150 {
        let (count, max_len, reserves) = (rng.usize(1..=10), rng.u32(4..=6), rng.bool());
        let weights: Vec<_> = (0..count).map(|_| rng.u128(1..1000) << rng.u32(..6)).collect();
        let mut order: Vec<_> = (0..count).collect();
        order.sort_by_key(|&place| std::cmp::Reverse(weights[place]));
        let price = [1, 24, 256][rng.usize(..3)];
        let cost = |lengths: &[u32]| {
            let Costs { bits, merges, groups } = Costs::of(&weights, lengths, count);
            64 * (256 * bits + price * merges) + price * groups * weights.iter().sum::<u128>()
        };
        let is_allowed = |lengths: &Vec<u32>| {
            let used: u32 = lengths.iter().map(|len| 1 << (max_len - len)).sum();
            used + u32::from(reserves) <= 1 << max_len
                && lengths.chunk_by(|a, b| a == b).all(|same| same.len().count_ones() <= 2)
        };
        let by_place = |lengths: Vec<u32>| {
            (0..count)
                .map(|place| lengths[order.iter().position(|&at| at == place).unwrap()])
                .collect::<Vec<_>>()
        };
        let least = ascending(count, 1, max_len)
            .into_iter()
            .filter(is_allowed)
            .map(|lengths| cost(&by_place(lengths)))
            .min();
        let found = Chooser::new(&weights, count, reserves, max_len).lengths(price as u16);
        assert_eq!(found.map(|lengths| cost(&lengths)), least, "{weights:?} at {price} within {max_len}");
    }
}

fn costs(builder: &Builder) -> Costs {
    let baked = builder.clone().strategy("cascade").bake().unwrap();
    let (weights, lengths): (Vec<u128>, Vec<_>) = baked
        .codes()
        .map(|(_, weight, codeword)| (weight.unwrap().parse::<u128>().unwrap(), codeword.len))
        .unzip();
    Costs::of(&weights, &lengths, lengths.len() - baked.special_codewords().count())
}

#[test]
fn it_keeps_to_the_slack_and_the_other_options() {
    let rng = &mut Rng::with_seed(2027);
    for _ in 0..60 {
        let (count, spread, tenths) = (rng.u8(1..=60), rng.u32(1..100), rng.u128(1..40));
        let counts: Vec<_> = (0..count).map(|byte| (byte, rng.u128(0..9) << rng.u32(..spread))).collect();
        let (unseen, all_ones) = (["error", "escape"][rng.usize(..2)], ["use", "reserve"][rng.usize(..2)]);
        // Baking checks the longest length and the reserved codeword.
        let code = Builder::from_counts(counts).max_len(rng.u32(6..=12)).unseen(unseen).all_ones(all_ones);
        let [default, chosen] = [costs(&code), costs(&code.slack(tenths as f64 / 10.0))];
        assert!(chosen.bits * 1000 <= default.bits * (1000 + tenths) && chosen.merges <= default.merges);
    }
}

#[test]
fn the_chosen_codes_are_a_stored_format() {
    let text = Builder::from_sample(LICENCE, "byte");
    let all = Builder::from_counts((0..=255u8).map(|byte| (byte, 1_000_000 / (u32::from(byte ^ 0x55) + 3))))
        .all_ones("reserve");
    let codes = [
        text.clone().slack(0),
        text.clone().slack(0.5),
        text.clone().slack(2).unseen("escape"),
        all.slack(1),
    ];
    assert_eq!(
        codes.map(|code| format!("{:016x}", code.bake().unwrap().fingerprint())).join(" "),
        "e395aa8b90d3b0f6 040b5798f60053f1 a09836add143a915 8affdd0415e5b99b"
    );
    assert!(costs(&text.clone().slack(1)).merges * 10 < costs(&text).merges * 9);
    assert_eq!(fast::blocks::decode(&fast::blocks::encode(LICENCE).unwrap()).unwrap(), LICENCE);
}

#[test]
fn other_codes_refuse_it() {
    for code in [Builder::from_sample(LICENCE, "word"), Builder::from_lengths([1u8, 1])] {
        assert_eq!(code.slack(1).bake().unwrap_err().option(), Some("slack"));
    }
}
