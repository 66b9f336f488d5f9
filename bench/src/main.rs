//! huffbake beside its peers: `cargo run --release -- [SUITE] [FILE...]`. docs/benchmarks.md has
//! the suites.

mod chart;
/// What h2's Huffman module expects around itself.
#[cfg(nghttp2)]
#[allow(dead_code, unexpected_cfgs, clippy::all)]
mod hpack {
    #[derive(Debug)]
    pub enum DecoderError {
        InvalidHuffmanCode,
    }
    pub mod huffman {
        include!(concat!(env!("OUT_DIR"), "/h2.rs"));
    }
}
mod peers;
mod race;
mod request;
mod subject;
mod suites;

use request::{Request, SUITES, VARIABLE};
use std::process::{Command, ExitCode};

fn main() -> ExitCode {
    let absolute = |argument: String| match std::fs::canonicalize(&argument) {
        Ok(path) if !SUITES.contains(&argument.as_str()) => path.display().to_string(),
        _ => argument,
    };
    let arguments: Vec<_> = std::env::args().skip(1).map(absolute).collect();
    let request = Request::parse(&arguments.join("\n"));
    let files = [request.byte_files(), request.word_files(), request.line_files()].concat();
    if let Some(missing) = files.iter().find(|path| !path.metadata().is_ok_and(|file| file.len() > 0)) {
        eprintln!(
            "{} is missing or empty\nusage: cargo run --release -- [{}] [FILE...]",
            missing.display(),
            SUITES.join(" | ")
        );
        return ExitCode::FAILURE;
    }
    if arguments.join("\n") != subject::REQUEST || cfg!(debug_assertions) {
        // The decoders are generated for the files, so another request takes another build.
        let manifest = concat!(env!("CARGO_MANIFEST_DIR"), "/Cargo.toml");
        let mut cargo = Command::new(env!("CARGO"));
        cargo
            .args(["run", "--release", "--manifest-path", manifest, "--"])
            .args(&arguments)
            .env(VARIABLE, arguments.join("\n"));
        return if cargo.status().is_ok_and(|status| status.success()) {
            ExitCode::SUCCESS
        } else {
            ExitCode::FAILURE
        };
    }
    suites::run(&request);
    ExitCode::SUCCESS
}
