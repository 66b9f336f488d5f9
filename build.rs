//! Generates the ready-made codes whose features are on, from the files in `models/`.

#[cfg(any(feature = "hpack", feature = "deflate", feature = "jpeg", feature = "fax"))]
fn main() -> Result<(), Box<dyn std::error::Error>> {
    use huffbake_codegen::{AllOnes, BitOrder, Builder, End};

    type Options = fn(Builder) -> Builder;
    let hpack: Options = |code| code.end(End::Ones).table_budget(24 << 10);
    // These formats mix codewords with raw bits, so they have no use for blocks.
    let deflate: Options = |code| code.bit_order(BitOrder::Lsb).blocks(false);
    let jpeg: Options = |code| code.all_ones(AllOnes::Reserve).end(End::Ones).blocks(false);
    let fax: Options = |code| code.blocks(false);
    let families: [(bool, Options, &[&str]); 4] = [
        (cfg!(feature = "hpack"), hpack, &["hpack"]),
        (cfg!(feature = "deflate"), deflate, &["deflate-literal-length", "deflate-distance"]),
        (
            cfg!(feature = "jpeg"),
            jpeg,
            &["jpeg-dc-luminance", "jpeg-dc-chrominance", "jpeg-ac-luminance", "jpeg-ac-chrominance"],
        ),
        (cfg!(feature = "fax"), fax, &["fax-white", "fax-black", "fax-mode"]),
    ];
    let out_dir = std::path::PathBuf::from(std::env::var_os("OUT_DIR").ok_or("cargo sets OUT_DIR")?);
    for (_, options, names) in families.into_iter().filter(|(wanted, ..)| *wanted) {
        for name in names {
            let model = format!("models/{name}.txt");
            println!("cargo:rerun-if-changed={model}");
            // Unformatted, because the formatter would cost more to build than all the rest.
            let source = options(Builder::from_file(model)).bake()?.unformatted();
            std::fs::write(out_dir.join(format!("{name}.rs")), source)?;
        }
    }
    Ok(())
}

#[cfg(not(any(feature = "hpack", feature = "deflate", feature = "jpeg", feature = "fax")))]
fn main() {
    println!("cargo:rerun-if-changed=build.rs");
}
