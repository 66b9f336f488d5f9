//! Prints the line of the Apache licence whose number, from 1, is the argument.

huffbake::records!(mod licence = "LICENSE-APACHE");

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let Some(number) = std::env::args().nth(1) else {
        println!("{} lines in {} bytes; give the number of one", licence::LEN, licence::STORED_BYTES);
        return Ok(());
    };
    let index = number.parse::<std::num::NonZeroUsize>()?.get() - 1;
    let mut buffer = [0; licence::MAX_RECORD_LEN];
    println!("{}", licence::get_str(index, &mut buffer)?);
    Ok(())
}
