//! Generated source, kept in full so that a reviewer sees what a change does to it.
//!
//! `UPDATE_EXPECT=1 cargo test --test snapshots` writes the files again.

use expect_test::expect_file;
use huffbake_codegen::{Builder, Error};

const SAMPLE: &str = "a man, a plan, a canal: panama";

fn check(name: &str, source: Result<String, Error>) {
    expect_file![format!("../data/snapshots/{name}.rs.txt")].assert_eq(&source.unwrap());
}

#[test]
fn bytes() {
    check("bytes", Builder::from_sample(SAMPLE, "byte").table_budget(256).generate());
}

#[test]
fn texts() {
    check("texts", Builder::from_sample(SAMPLE, "word").strategy("start-table").blocks(false).generate());
}

#[test]
fn records() {
    check("records", Builder::records(SAMPLE.split(", ")).model("words").generate());
}

#[test]
fn messages() {
    check("messages", Builder::messages(SAMPLE.split(", ")).model("bytes").generate());
}

/// Symbols that a formatter could take for the syntax around them.
const AWKWARD: [&str; 16] = [
    "\"",
    "'",
    "\\",
    " ",
    "\0",
    "\n",
    "\r",
    "7",
    "///~",
    "mod gate_x {",
    "*/",
    "b\"",
    "é",
    "\u{301}",
    "\u{a0}",
    "x",
];

/// A code whose search nests deeply, so that its lines are long.
fn random_code(rng: &mut fastrand::Rng) -> (Builder, Vec<String>) {
    let kind = ["byte", "char", "text"][rng.usize(..3)];
    let mut symbols: Vec<String> = (0..rng.usize(1..60))
        .map(|_| match (kind, AWKWARD[rng.usize(..AWKWARD.len())]) {
            ("byte", _) => [34, 39, 92, rng.u8(..)][rng.usize(..4)].to_string(),
            ("char", text) => text.chars().take(1).collect(),
            (_, text) => text.repeat(rng.usize(1..70)) + AWKWARD[rng.usize(..AWKWARD.len())],
        })
        .collect();
    symbols.sort();
    symbols.dedup();
    rng.shuffle(&mut symbols);
    let counts = symbols.iter().enumerate().map(|(rank, symbol)| (symbol, 1u64 << rank));
    let strategy = ["cascade", "linear", "lookup", "multi"][rng.usize(..4)];
    let builder = match kind {
        "byte" => Builder::from_counts(counts.map(|(symbol, count)| (symbol.parse::<u8>().unwrap(), count))),
        _ => Builder::from_counts(counts).symbols(kind),
    };
    (builder.max_len(32).strategy(strategy).table_budget(512), symbols)
}

fn static_value<'a>(file: &'a syn::File, name: &str) -> Option<&'a syn::Lit> {
    file.items.iter().find_map(|item| match item {
        syn::Item::Static(item) if item.ident == name => match &*item.expr {
            syn::Expr::Lit(literal) => Some(&literal.lit),
            _ => None,
        },
        _ => None,
    })
}

#[test]
fn the_source_parses_and_keeps_its_symbols_whatever_they_are() {
    let rng = &mut fastrand::Rng::with_seed(18);
    for _ in 0..60 {
        let (builder, symbols) = random_code(rng);
        let source = builder.generate().unwrap();
        let file = syn::parse_file(&source).unwrap_or_else(|error| panic!("{error}: {source}"));
        if let Some(syn::Lit::Str(text)) = static_value(&file, "TEXT") {
            assert_eq!(text.value().len(), symbols.concat().len());
            assert!(symbols.iter().all(|symbol| text.value().contains(symbol)));
        }
    }
}

#[test]
fn a_quote_at_the_end_of_a_long_line_is_no_string() {
    syn::parse_file(&Builder::from_file("data/deep-quote.txt").generate().unwrap()).unwrap();
}
