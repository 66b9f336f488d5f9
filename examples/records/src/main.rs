//! Prints the line of the Apache licence that has a number, from 1, or the element that has a symbol.

huffbake::records!(mod licence = "LICENSE-APACHE", split = "text");
// These lines of `key<TAB>value` are sorted, so the module has `search`.
huffbake::records!(mod elements = "elements.tsv", split = "text");

/// The value of `key`. Its line is the first that is not below the key and a tab.
fn element<'a>(key: &str, buffer: &'a mut [u8]) -> Option<&'a str> {
    let start = format!("{key}\t");
    let (Ok(index) | Err(index)) = elements::search(&start);
    elements::get_str(index, buffer).ok()?.strip_prefix(&start)
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let Some(argument) = std::env::args().nth(1) else {
        println!(
            "{} lines in {} bytes; give the number of one, or a symbol such as Na",
            licence::LEN,
            licence::STORED_BYTES
        );
        return Ok(());
    };
    let mut buffer = [0; licence::MAX_RECORD_LEN];
    match argument.parse::<std::num::NonZeroUsize>() {
        Ok(number) => println!("{}", licence::get_str(number.get() - 1, &mut buffer)?),
        Err(_) => println!("{}", element(&argument, &mut buffer).ok_or("no such element")?),
    }
    Ok(())
}
