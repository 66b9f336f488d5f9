#[test]
fn decodes_the_greeting() {
    let output = std::process::Command::new(env!("CARGO_BIN_EXE_example-no-std")).output().unwrap();
    assert_eq!(String::from_utf8(output.stdout).unwrap(), "hello, small world\n");
}
