//! Packs a log of HTTP methods, with an enum and a code made from a spreadsheet's export.

huffbake::codec!(mod methods = "methods.csv", symbols = "enum");

use methods::Symbol::{Delete, Get, Post};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let log = [Get, Get, Post, Get, Get, Get, Delete, Get];
    let packed = methods::encode(&log)?;
    print!("{} bytes:", packed.len());
    for method in methods::iter(&packed) {
        print!(" {}", method?);
    }
    println!();
    Ok(())
}
