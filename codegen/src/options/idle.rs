//! Options that are set and have no effect. They get a warning, since they were never an error.

use super::{Set, Spec, Stage};

/// A warning for each option that is set and `is_idle`. `where_` ends its sentence.
pub fn idle(options: &impl Set, is_idle: impl Fn(&Spec) -> bool, where_: &str) -> Vec<String> {
    let given = options.given().into_iter().filter(|(spec, _)| is_idle(spec));
    given.map(|(spec, _)| format!("the option `{}` has no effect {where_}", spec.name)).collect()
}

/// What a front end makes of a code or a model.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Product {
    /// Generated Rust.
    Module,
    /// What `inspect` shows.
    Report,
    /// An exported code, or a saved model.
    Saved,
    /// The file of `encode`.
    Encoded,
}

impl Product {
    pub(crate) fn idle(self, options: &impl Set) -> Vec<String> {
        let beyond_the_code = |spec: &Spec| !matches!(spec.stage, Stage::Reading | Stage::Code);
        match self {
            Self::Module => Vec::new(),
            Self::Report => idle(options, |spec| spec.stage == Stage::Module, "on the report"),
            Self::Saved => idle(options, beyond_the_code, "on the saved file"),
            Self::Encoded => idle(options, beyond_the_code, "on an encoded file"),
        }
    }
}
