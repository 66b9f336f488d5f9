use std::process::Command;

#[test]
fn looks_up_a_line_and_refuses_one_past_the_end() {
    let run = |number| Command::new(env!("CARGO_BIN_EXE_example-records")).arg(number).output().unwrap();
    assert_eq!(String::from_utf8(run("2").stdout).unwrap().trim(), "Apache License");
    assert!(String::from_utf8(run("9999").stderr).unwrap().contains("OutOfRange"));
}
