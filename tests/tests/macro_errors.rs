//! The macros' errors, as the compiler shows them.

mod project;

use project::Project;

/// What cargo prints for a library that does not compile, beside `files`.
fn errors(library: &str, files: &[(&str, &str)]) -> String {
    let project = Project::new();
    project.package(".", "broken", 2024, "[dependencies]\nhuffbake = { path = \"ROOT\" }\n[workspace]");
    project.write("src/lib.rs", library);
    files.iter().for_each(|(name, text)| project.write(name, text));
    let (succeeded, printed) = project.try_cargo(&["build", "--message-format=short"]);
    assert!(!succeeded, "{printed}");
    printed
}

const BAD_CALLS: &str = r#"huffbake::codec!(mod a = "english.freq", max_lne = 12);
huffbake::codec!(mod b = "english.freq", strategy = "casade");
huffbake::codec!(mod c = "english.freq", max_len = 40);
huffbake::codec!(mod d = "english.freq", max_len = 9, max_len = 9);
huffbake::records!(mod e = "titles.txt", modle = "words");
huffbake::codec!("english.freq");
"#;

#[test]
fn a_bad_option_is_an_error_on_that_option() {
    let printed = errors(BAD_CALLS, &[]);
    let places: Vec<_> = printed.lines().filter_map(|line| Some(line.split_once("lib.rs:")?.1)).collect();
    let expected = [
        "1:42: error: unknown option \"max_lne\"; did you mean `max_len`?",
        "2:53: error: strategy: unknown value \"casade\"; did you mean `cascade`?",
        "3:52: error: max_len: \"40\" is not from 1 to 32",
        "4:55: error: `max_len` is set twice",
        "5:42: error: unknown option \"modle\"; did you mean `model`?",
        "6:1: error: expected `mod name = \"path\"`",
    ];
    assert_eq!(places, expected, "{printed}");
}

#[test]
fn a_bad_file_is_an_error_on_its_path() {
    let library = r#"huffbake::codec!(mod a = ["good.freq", "bad.freq"]);"#;
    let printed = errors(library, &[("good.freq", "a 5\n"), ("bad.freq", "a 5\nb 1O\n")]);
    let expected = "lib.rs:1:40: error: bad.freq: line 2: the count \"1O\" is not a number";
    assert!(printed.contains(expected), "{printed}");
}

#[test]
fn a_name_that_the_enum_lacks_is_an_error_on_the_macro() {
    let library =
        "#[derive(Clone, Copy)] enum Op { Load }\nhuffbake::codec!(mod a = \"ops\", enum_type = Op);";
    for name in ["Jump", "JUMP"] {
        let printed = errors(library, &[("ops", &format!("Load 5\n{name} 3\n"))]);
        assert!(printed.contains("Jump") && printed.contains("lib.rs:2:1"), "{printed}");
    }
}
