//! Round-trips a file through the generated code, in both layouts.

#![forbid(unsafe_code)]

mod english {
    include!(concat!(env!("OUT_DIR"), "/english.rs"));
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args().nth(1).ok_or("give the path of a text file")?;
    let text = std::fs::read(&path)?;

    let stream = english::encode(&text)?;
    assert_eq!(english::decode(&stream)?, text);
    let blocks = english::blocks::encode(&text)?;
    assert_eq!(english::blocks::decode(&blocks)?, text);

    println!(
        "{path}: {} bytes, {} as a stream, {} as blocks; both round-trip",
        text.len(),
        stream.len(),
        blocks.len()
    );
    Ok(())
}
