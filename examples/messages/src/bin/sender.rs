//! Sends each line of standard input as a frame: a byte of length, and the coded message. The
//! model's fingerprint goes first. The model was made from invented readings, with:
//!
//! ```sh
//! huffbake train samples.txt --model context --table-budget 2048 --check-bits 8 -o buoys.model
//! ```

use std::io::{self, Write};

huffbake::messages!(mod buoys = "buoys.model");

fn main() -> io::Result<()> {
    let mut link = io::stdout().lock();
    link.write_all(&buoys::FINGERPRINT.to_le_bytes())?;
    for line in io::stdin().lines() {
        let mut frame = [0; 256];
        let len = buoys::encode_into(line?.as_bytes(), &mut frame[1..])?;
        frame[0] = len as u8;
        link.write_all(&frame[..=len])?;
    }
    link.flush()
}
