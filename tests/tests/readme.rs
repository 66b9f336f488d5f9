//! The README's steps, as they are written, in a new crate beside a copy of this repository.

#![cfg(unix)]

use std::path::Path;
use std::process::Command;
use std::{env, fs};

const README: &str = include_str!("../../README.md");

/// The README's blocks in `language`.
fn blocks(language: &str) -> Vec<&'static str> {
    README
        .split("```")
        .skip(1)
        .step_by(2)
        .filter_map(|block| block.strip_prefix(language)?.strip_prefix('\n'))
        .collect()
}

fn shell(script: &str, folder: &Path) -> String {
    let tools = Path::new(env!("CARGO_TARGET_TMPDIR")).join("readme");
    let mut shell = Command::new("sh");
    shell.args(["-ec", script]).current_dir(folder);
    shell
        .env("CARGO_INSTALL_ROOT", &tools)
        .env("CARGO_TARGET_DIR", tools.join("target"))
        .env("CARGO_PROFILE_RELEASE_OPT_LEVEL", "0");
    let output =
        shell.env("PATH", format!("{}/bin:{}", tools.display(), env::var("PATH").unwrap())).output().unwrap();
    assert!(output.status.success(), "{script}\n{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

#[test]
#[ignore = "slow, and needs a git checkout"]
fn a_new_user_gets_a_working_program() {
    let parent = tempfile::tempdir().unwrap();
    let (parent, root) = (parent.path(), concat!(env!("CARGO_MANIFEST_DIR"), "/.."));
    shell(
        &format!(
            "mkdir huffbake; git -C '{root}' ls-files -z | tar -C '{root}' --null -T - -c | tar -C huffbake -x"
        ),
        parent,
    );
    shell(blocks("sh")[0], parent);

    let (app, snippet) = (parent.join("app"), blocks("rust")[0]);
    let manifest =
        fs::read_to_string(app.join("Cargo.toml")).unwrap().replace("[dependencies]\n", blocks("toml")[0]);
    fs::write(app.join("Cargo.toml"), manifest).unwrap();
    fs::write(app.join("src/main.rs"), snippet).unwrap();
    shell("cargo run", &app);

    // The counts have no digits, and the snippet's text has.
    fs::write(app.join("src/main.rs"), snippet.replace(", unseen = \"escape\"", "")).unwrap();
    assert!(shell("cargo run 2>&1 || true", &app).contains("`unseen`"));

    let (command, printed) = blocks("console")[0].split_once('\n').unwrap();
    assert_eq!(shell(&command[2..], &parent.join("huffbake")), printed);
}
