#[test]
fn packs_and_unpacks_the_log() {
    let output = std::process::Command::new(env!("CARGO_BIN_EXE_example-macro")).output().unwrap();
    assert_eq!(String::from_utf8(output.stdout).unwrap(), "2 bytes: GET GET POST GET GET GET DELETE GET\n");
}
