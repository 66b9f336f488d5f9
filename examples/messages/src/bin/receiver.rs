//! Prints the messages that `sender` wrote to standard input. A damaged one is reported and skipped.

use std::io::{self, Read};

huffbake::messages!(mod buoys = "buoys.model", encoder = false);

fn main() -> io::Result<()> {
    let (mut link, mut fingerprint) = (io::stdin().lock(), [0; 8]);
    link.read_exact(&mut fingerprint)?;
    if u64::from_le_bytes(fingerprint) != buoys::FINGERPRINT {
        return Err(io::Error::other("the sender has another model"));
    }
    let (mut len, mut frame) = ([0], [0; 255]);
    while link.read(&mut len)? == 1 {
        let frame = &mut frame[..len[0].into()];
        link.read_exact(frame)?;
        match buoys::decode(frame) {
            Ok(message) => println!("{}", String::from_utf8_lossy(&message)),
            Err(error) => eprintln!("skipped: {error}"),
        }
    }
    Ok(())
}
