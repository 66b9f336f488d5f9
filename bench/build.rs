//! Generates a module for each subject of the request, and lists them in `subjects.rs`.

#[allow(dead_code)]
#[path = "src/request.rs"]
mod request;

use huffbake_codegen::{Builder, Error, Strategy, Unit};
use request::{Request, VARIABLE, lines, read};
use std::path::Path;

/// The subjects of one type, as calls of the macro that `subject.rs` has for it.
#[derive(Default)]
struct List(Vec<String>);

impl List {
    fn push(
        &mut self,
        kind: &str,
        path: &Path,
        label: &str,
        table_bytes: u64,
        write: impl FnOnce(String) -> Result<std::path::PathBuf, Error>,
    ) -> Result<(), Error> {
        println!("cargo:rerun-if-changed={}", path.display());
        let module = write(format!("{kind}-{}.rs", self.0.len()))?;
        self.0.push(format!("{kind}!({module:?}, {path:?}, {label:?}, {table_bytes})"));
        Ok(())
    }

    fn codec(&mut self, kind: &str, path: &Path, label: &str, builder: Builder) -> Result<(), Error> {
        // A strategy may refuse a code, for the size of its tables.
        let Ok(baked) = builder.bake() else { return Ok(()) };
        let chosen = baked.chosen();
        let label = format!(
            "{label} {} {}",
            chosen.strategy,
            chosen.table_bits.map(|bits| bits.to_string()).unwrap_or_default()
        );
        self.push(kind, path, label.trim(), chosen.table_bytes.unwrap_or(0), |name| {
            builder.runtime("::huffbake").write_to_out_dir(name)
        })
    }
}

/// The modules of one code that the suite compares, with their labels.
fn variants(suite: &str, code: &Builder) -> Vec<(&'static str, Builder)> {
    use Strategy::*;
    let with = |strategy| ("", code.clone().strategy(strategy));
    let mut variants = vec![("auto:", code.clone())];
    if suite == "strategies" {
        variants.extend(
            [
                Linear,
                Binary,
                Cascade,
                StartTable,
                Lookup,
                Multi,
                PartialFull,
                PartialReduced,
                PartialBounded,
                PartialWeighted,
            ]
            .map(with),
        );
        let widths =
            [(StartTable, 8), (StartTable, 12), (StartTable, 14), (Lookup, 8), (Multi, 11), (Multi, 12)];
        variants
            .extend(widths.map(|(strategy, bits)| ("", code.clone().strategy(strategy).table_bits(bits))));
    } else if suite != "codecs" {
        variants.extend([with(Cascade), ("lsb:", code.clone().bit_order("lsb"))]);
        variants.push(("slack:", code.clone().slack(1)));
    }
    variants
}

/// h2 keeps its Huffman module private, so that is copied from where cargo unpacked it.
fn find_h2() {
    let cargo = std::env::var("CARGO").expect("cargo sets it");
    let metadata = std::process::Command::new(cargo)
        .args(["metadata", "--format-version=1"])
        .output()
        .expect("cargo runs");
    let metadata: serde_json::Value = serde_json::from_slice(&metadata.stdout).expect("cargo writes JSON");
    let h2 = metadata["packages"].as_array().into_iter().flatten().find(|package| package["name"] == "h2");
    let manifest = h2.and_then(|h2| h2["manifest_path"].as_str()).expect("h2 is a dependency");
    let (folder, out_dir) = (
        Path::new(manifest).with_file_name("src/hpack/huffman"),
        std::env::var("OUT_DIR").expect("cargo sets it"),
    );
    for name in ["decode.rs", "encode.rs", "table.rs"] {
        // Its tests use a name that this edition reserves.
        let source =
            std::fs::read_to_string(folder.join(name)).expect("h2 has this file").replace(".gen", ".r#gen");
        std::fs::write(Path::new(&out_dir).join(name), source).expect("OUT_DIR is writable");
    }
    let modules = ["decode", "encode", "table"]
        .map(|name| format!("#[path = {:?}] pub mod {name};", format!("{out_dir}/{name}.rs")));
    std::fs::write(Path::new(&out_dir).join("h2.rs"), modules.concat()).expect("OUT_DIR is writable");
}

fn main() -> Result<(), Error> {
    println!("cargo:rerun-if-env-changed={VARIABLE}");
    let text = std::env::var(VARIABLE).unwrap_or_default();
    let request = Request::parse(&text);
    let [mut bytes, mut words, mut records, mut messages] = <[List; 4]>::default();
    if request.suite == "hpack" {
        println!("cargo:rustc-cfg=nghttp2\ncargo:rustc-link-lib=static:-bundle=nghttp2");
        find_h2();
    }
    if request.suite == "codecs" {
        println!("cargo:rerun-if-changed=src/peers/libjpeg.c");
        cc::Build::new().file("src/peers/libjpeg.c").compile("scan");
        println!("cargo:rustc-cfg=libjpeg\ncargo:rustc-link-lib=static:-bundle=jpeg");
    }
    // Missing data is reported when it is asked for, so that the crate builds anywhere.
    let present = |files: Vec<std::path::PathBuf>| files.into_iter().filter(|path| path.exists());
    if matches!(request.suite, "bytes" | "words" | "strategies" | "codecs") {
        for (list, kind, unit, files) in [
            (&mut bytes, "bytes", Unit::Byte, request.byte_files()),
            (&mut words, "words", Unit::Word, request.word_files()),
        ] {
            for path in present(files) {
                for (label, builder) in variants(request.suite, &Builder::from_sample(read(&path), unit)) {
                    list.codec(kind, &path, label, builder)?;
                }
            }
        }
    } else if request.suite == "records" {
        for path in present(request.line_files()) {
            let builder = Builder::records(lines(&read(&path))).runtime("::huffbake");
            records.push("records", &path, "auto", 0, |name| builder.write_to_out_dir(name))?;
        }
    } else if request.suite == "messages" {
        for path in present(request.line_files()) {
            let text = read(&path);
            let samples = Builder::messages(request::halves(&path, &text).0).runtime("::huffbake");
            let context = samples.clone().model("context");
            for builder in [samples.model("tokens"), context.clone(), context.table_budget(16 << 10)] {
                messages.push("messages", &path, "", 0, |name| builder.write_to_out_dir(name))?;
            }
        }
    } else if request.suite == "text" {
        for path in present(request.word_files()) {
            let text = read(&path);
            for (label, builder) in [
                ("a line a record", Builder::records(lines(&text))),
                ("one record", Builder::records([&text])),
            ] {
                records.push("records", &path, label, 0, |name| {
                    builder.model("words").runtime("::huffbake").write_to_out_dir(name)
                })?;
            }
        }
    }
    let function = |name: &str, subject: &str, list: List| {
        format!("pub fn {name}() -> Vec<{subject}> {{ vec![{}] }}\n", list.0.join(",\n"))
    };
    let source = format!("pub const REQUEST: &str = {text:?};\n")
        + &function("bytes", "Codec", bytes)
        + &function("words", "Codec", words)
        + &function("messages", "Messages", messages)
        + &function("records", "Records", records);
    std::fs::write(Path::new(&std::env::var("OUT_DIR").expect("cargo sets it")).join("subjects.rs"), source)
        .expect("OUT_DIR is writable");
    Ok(())
}
