//! What huffbake adds to a clean debug build.

mod dependency;
mod inputs;

pub fn run(texts: &[std::path::PathBuf]) {
    dependency::run();
    inputs::run(texts);
}
