//! The suites. Each prints Markdown tables.

mod build;
mod bytes;
#[cfg(libjpeg)]
mod codecs;
#[cfg(nghttp2)]
mod hpack;
mod limit;
mod messages;
mod records;
mod strategies;
mod threads;
mod wasm;
mod words;

use crate::request::Request;

pub fn run(request: &Request) {
    match request.suite {
        "bytes" => bytes::run(),
        #[cfg(libjpeg)]
        "codecs" => codecs::run(),
        "wasm" => wasm::run(&request.byte_files()),
        "words" => words::run(),
        "strategies" => strategies::run(),
        #[cfg(nghttp2)]
        "hpack" => hpack::run(&request.line_files()),
        "records" => records::beside_fsst(),
        "messages" => messages::run(),
        "text" => records::beside_inflate(),
        "limit" => limit::run(),
        "build" => build::run(&request.word_files()),
        _ => threads::run(&request.byte_files()),
    }
}
