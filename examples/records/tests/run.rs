use std::process::Command;

#[test]
fn looks_up_lines_by_number_and_by_key() {
    let run = |number| Command::new(env!("CARGO_BIN_EXE_example-records")).arg(number).output().unwrap();
    assert_eq!(String::from_utf8(run("2").stdout).unwrap().trim(), "Apache License");
    assert!(String::from_utf8(run("9999").stderr).unwrap().contains("OutOfRange"));
    assert_eq!([run("N").stdout, run("Na").stdout], [&b"nitrogen\n"[..], b"sodium\n"]);
    assert!(["Nb", "Zn", ""].iter().all(|symbol| !run(symbol).status.success()));
}
