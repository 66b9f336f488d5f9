use std::io::Write;
use std::process::{Command, Output, Stdio};

const FIRST: &str = "{\"buoy\":3,\"water\":13.7,\"wind\":21,\"state\":\"ok\"}\n";
const SECOND: &str = "anything else\n";

fn run(program: &str, input: &[u8]) -> Output {
    let mut child = Command::new(program)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(input).unwrap();
    child.wait_with_output().unwrap()
}

#[test]
fn the_receiver_gets_what_was_sent_and_notices_what_was_not() {
    let mut link = run(env!("CARGO_BIN_EXE_sender"), [FIRST, SECOND].concat().as_bytes()).stdout;
    assert!(link[8] < 6, "the first message has {} bytes", link[8]);
    let receive = |link: &[u8]| run(env!("CARGO_BIN_EXE_receiver"), link);
    assert_eq!(receive(&link).stdout, [FIRST, SECOND].concat().as_bytes());
    link[9] ^= 4;
    assert_eq!(receive(&link).stdout, SECOND.as_bytes());
    link[0] ^= 1;
    assert!(String::from_utf8(receive(&link).stderr).unwrap().contains("another model"));
}
