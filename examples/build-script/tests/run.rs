use std::process::Command;

#[test]
fn prints_what_the_readme_says() {
    let root = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");
    let output = Command::new(env!("CARGO_BIN_EXE_example-build-script"))
        .arg("LICENSE-APACHE")
        .current_dir(root)
        .output()
        .unwrap();
    let printed = String::from_utf8(output.stdout).unwrap();
    assert!(printed.contains("both round-trip"));
    assert!(include_str!("../../../README.md").contains(printed.trim()), "{printed}");
}
