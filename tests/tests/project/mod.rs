//! Real crates outside this repository, and cargo run on them.

#![allow(dead_code, reason = "each file of tests uses a part")]

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use tempfile::TempDir;

pub const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");

/// A project in a folder whose name has a space and an accent.
pub struct Project {
    pub folder: PathBuf,
    _parent: TempDir,
}

impl Project {
    pub fn new() -> Self {
        let parent = tempfile::tempdir().unwrap();
        let project = Self { folder: parent.path().join("mon café"), _parent: parent };
        project.write("Cargo.lock", &fs::read_to_string(format!("{ROOT}/Cargo.lock")).unwrap());
        project
    }

    pub fn write(&self, path: &str, text: &str) {
        let path = self.folder.join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    /// `ROOT` in `dependencies` stands for this repository.
    pub fn package(&self, folder: &str, name: &str, edition: u32, dependencies: &str) {
        let dependencies = dependencies.replace("ROOT", &ROOT.replace('\\', "/"));
        self.write(
            &format!("{folder}/Cargo.toml"),
            &format!("[package]\nname = \"{name}\"\nedition = \"{edition}\"\n{dependencies}\n"),
        );
    }

    /// Whether cargo succeeded, and all that it printed. The tests share their build folder.
    pub fn try_cargo(&self, arguments: &[&str]) -> (bool, String) {
        let mut cargo = Command::new(env!("CARGO"));
        cargo
            .args(arguments)
            .current_dir(&self.folder)
            .env("CARGO_TARGET_DIR", Path::new(env!("CARGO_TARGET_TMPDIR")).join("consumers"));
        let output = cargo.env("CARGO_TERM_COLOR", "never").output().unwrap();
        (
            output.status.success(),
            String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned(),
        )
    }

    pub fn cargo(&self, arguments: &[&str]) -> String {
        let (succeeded, printed) = self.try_cargo(arguments);
        assert!(succeeded, "{printed}");
        printed
    }
}
