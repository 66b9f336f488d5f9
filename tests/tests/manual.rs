//! The manual's examples that are not Rust: its input files, its manifests and its links.

mod project;
mod reading;

use project::{Project, ROOT};
use reading::{builder, reading, with_options};
use std::fs;
use std::path::{Path, PathBuf};

fn page(name: &str) -> String {
    fs::read_to_string(format!("{ROOT}/{name}")).unwrap()
}

/// The blocks in `language` of a page.
fn blocks(name: &str, language: &str) -> Vec<String> {
    let opening = format!("{language}\n");
    page(name).split("```").filter_map(|block| block.strip_prefix(&opening)).map(String::from).collect()
}

/// The first example in each row of the table under a heading of docs/input.md, as a file.
fn examples(heading: &str) -> Vec<String> {
    let page = page("docs/input.md").replace("\\|", "¦");
    let section = page.split("\n## ").find(|section| section.starts_with(heading)).unwrap();
    let cells = section.lines().filter_map(|row| row.strip_prefix("| ")?.split(" | ").nth(1));
    let examples = cells.filter_map(|cell| cell.split('`').nth(1));
    examples.map(|example| example.replace('¦', "|").replace('⏎', "\n") + "\n").collect()
}

#[test]
fn the_example_of_each_dialect_is_read() {
    let row = [("row", r"letter (?<symbol>.) occurs (?<count>\d+)")];
    let expected: [(&[_], _); 13] = [
        (&row, "a=12"),
        (&[], "a=9|b=4"),
        (&[], "0=5|1=9|2=2"),
        (&[], "a=9"),
        (&[], "a=9"),
        (&[], "a=9|b=4"),
        (&[], "0=5|1=9|2=2|3=7"),
        (&[], "a=9|b=4|c=2"),
        (&[], "a=9"),
        (&[], "a=9"),
        (&[("input", "codewords")], "17=00011|18=01"),
        (&[], "New York=120"),
        (&[], "0=5|1=9|2=2"),
    ];
    let examples = examples("Dialects");
    assert_eq!(examples.len(), expected.len());
    let read =
        examples.into_iter().zip(expected).map(|(file, (options, _))| reading(with_options(file, options)));
    assert_eq!(read.collect::<Vec<_>>(), expected.map(|(_, table)| table));
}

#[test]
fn the_example_of_each_code_table_is_read() {
    let [lengths, listed, jpeg, codewords, pairs] = examples("Code tables").try_into().unwrap();
    assert_eq!(reading(builder(lengths).input("lengths")), "0=00|1=01|2=110|3=111|4=10");
    assert_eq!(reading(builder(listed).input("lengths").order("as-listed")), "4=01|7=100|9=00");
    assert_eq!(reading(builder(jpeg.replace('…', &["0"; 14].join(", ")))), "4=01|9=00");
    assert_eq!(reading(builder(codewords).input("codewords")), "a=1|b=01");
    assert_eq!(reading(builder(pairs).input("codewords")), "0=1|1=01|2=00");
}

#[test]
fn the_table_in_the_guide_is_the_file_that_its_snippets_read() {
    assert_eq!(blocks("docs/codecs.md", "text"), [page("docs/coefficients.csv")]);
}

#[test]
fn the_cascade_in_the_readme_is_generated_code() {
    let unindented = |code: &str| code.lines().map(str::trim).collect::<Vec<_>>().join("\n");
    let module = builder(page("examples/build-script/english.freq")).generate().unwrap();
    assert!(unindented(&module).contains(&unindented(&blocks("README.md", "rust")[1])), "{module}");
}

#[test]
#[ignore = "slow"]
fn the_dependencies_of_each_way_in_are_enough() {
    let by_macro = r#"huffbake::codec!(pub mod english = "english.freq", max_len = 12);"#;
    let included = r#"pub mod english { include!(concat!(env!("OUT_DIR"), "/english.rs")); }"#;
    let script = r#"fn main() {
        huffbake_codegen::Builder::from_file("english.freq").max_len(12).write_to_out_dir("english.rs").unwrap();
    }"#;
    let firmware = format!("#![no_std] {by_macro}");
    let ways = [(by_macro, "fn main() {}"), (included, script), (&firmware, "fn main() {}")];
    let manifests = blocks("docs/options.md", "toml");
    assert_eq!(manifests.len(), ways.len());
    for (manifest, (library, script)) in manifests.iter().zip(ways) {
        let project = Project::new();
        project.package(".", "way-in", 2021, &manifest.replace("../huffbake", "ROOT"));
        project.write("english.freq", &page("examples/build-script/english.freq"));
        project.write("build.rs", script);
        project.write("src/lib.rs", &format!("{library} pub use english::decode_into;"));
        project.cargo(&["build"]);
    }
}

/// The anchor that a Markdown viewer gives to `line`, if it is a heading.
fn anchor(line: &str) -> Option<String> {
    let title = line.strip_prefix('#')?.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
    Some(title.replace(|c: char| !c.is_alphanumeric() && c != '-' && c != '_', ""))
}

fn leads_somewhere(link: &str, from: &Path) -> bool {
    let (file, heading) = link.split_once('#').unwrap_or((link, ""));
    let target = if file.is_empty() { from.into() } else { from.with_file_name(file) };
    let has_heading = |text: String| text.lines().filter_map(anchor).any(|anchor| anchor == heading);
    fs::read_to_string(target).is_ok_and(|text| heading.is_empty() || has_heading(text))
}

#[test]
fn links_lead_somewhere() {
    let docs = fs::read_dir(format!("{ROOT}/docs")).unwrap().map(|entry| entry.unwrap().path());
    let others = ["README.md", "CHANGELOG.md"].map(|name| PathBuf::from(ROOT).join(name));
    for path in docs.chain(others) {
        let text = fs::read_to_string(&path).unwrap();
        let links = text.split("](").skip(1).map(|rest| rest.split_once(')').unwrap().0);
        for link in links.filter(|link| !link.starts_with("https://")) {
            assert!(leads_somewhere(link, &path), "{}: {link}", path.display());
        }
    }
}
