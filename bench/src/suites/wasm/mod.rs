//! Blocks beside a stream in WebAssembly: a program is generated for each file, and Node.js runs it.

use crate::race::{geometric_mean, head, row, speed};
use crate::request::read;
use crate::subject::name;
use huffbake_codegen::{Builder, Unit};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");

fn write_crate(folder: &Path, data: &[u8]) -> Result<(), Box<dyn std::error::Error>> {
    let manifest = format!(
        "[package]\nname = \"guest\"\nedition = \"2024\"\n[workspace]\n\
         [dependencies]\nhuffbake-runtime = {{ path = \"{ROOT}/runtime\" }}\n"
    );
    let source = folder.join("src");
    fs::create_dir_all(&source)?;
    fs::write(folder.join("Cargo.toml"), manifest)?;
    fs::write(source.join("main.rs"), include_str!("guest.rs"))?;
    fs::write(source.join("host.rs"), include_str!("../../../../tests/wasm/host.rs"))?;
    fs::write(source.join("data"), data)?;
    Builder::from_sample(data, Unit::Byte).write_to_file(source.join("code.rs"))?;
    Ok(())
}

/// The seconds of blocks, and of a stream.
fn measure(folder: &Path) -> (f64, f64) {
    let output = Command::new(env!("CARGO"))
        .args(["run", "--quiet", "--release", "--target", "wasm32-unknown-unknown"])
        .env("CARGO_TARGET_DIR", folder.join("target"))
        .env("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUNNER", format!("node {ROOT}/tests/wasm/run.mjs"))
        .env("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS", "-Ctarget-feature=+simd128")
        .current_dir(folder)
        .output()
        .expect("cargo runs");
    let printed = String::from_utf8_lossy(&output.stdout);
    assert!(output.status.success(), "{printed}{}", String::from_utf8_lossy(&output.stderr));
    let mut seconds = printed.lines().map(|line| line.parse().expect("the program prints seconds"));
    seconds.next().zip(seconds.next()).expect("the program prints two lines")
}

pub fn run(files: &[PathBuf]) {
    let folder = tempfile::tempdir().expect("there is a temporary folder");
    let mut cells = vec!["`blocks::decode_into`, WebAssembly".to_owned(), "`decode_into` there".to_owned()];
    let mut ratios = Vec::new();
    for file in files {
        let data = read(file);
        write_crate(folder.path(), &data).expect("the folder is writable");
        let seconds = measure(folder.path());
        cells.push(speed(data.len(), seconds));
        ratios.push(seconds.1 / seconds.0);
    }
    let names = files.iter().map(name);
    head(["path".to_owned(), "peer".to_owned()].into_iter().chain(names).chain(["mean".to_owned()]));
    row(cells.into_iter().chain([format!("{:.2}", geometric_mean(&ratios))]));
}
