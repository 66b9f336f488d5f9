//! `english.freq` is what `huffbake count LICENSE-APACHE` writes.

use huffbake_codegen::{Builder, Error, Unseen};

fn main() -> Result<(), Error> {
    // With an escape, bytes that the frequency file lacks can be encoded too.
    Builder::from_file("english.freq").unseen(Unseen::Escape).write_to_out_dir("english.rs")?;
    Ok(())
}
