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
