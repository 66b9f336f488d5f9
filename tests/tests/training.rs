//! Programs call `messages!` on samples, so a released way of training always gives the same model.

use huffbake_codegen::{Builder, TextBuilder};
use huffbake_tests::shared;

const LICENCE: &str = include_str!("../LICENSE-APACHE");

/// The fingerprints under `auto`, `bytes`, `words` and `tokens`.
fn fingerprints(samples: &TextBuilder) -> String {
    let of = |model| format!("{:016x}", samples.clone().model(model).bake().unwrap().model().fingerprint());
    ["auto", "bytes", "words", "tokens"].map(of).join(" ")
}

#[test]
fn samples_give_the_released_models() {
    assert_eq!(
        fingerprints(&Builder::messages(LICENCE.lines())),
        "daefd970fc421523 ccb21cf96661d79b 3116421b42688155 daefd970fc421523"
    );
    assert_eq!(
        fingerprints(&Builder::messages_from_file("data/golden/message.txt")),
        "14699d537a72deaf 14699d537a72deaf 11dee9cf51e0c03f 14699d537a72deaf"
    );
}

#[test]
fn carriage_returns_stay_in_the_samples_by_default() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, LICENCE.replace('\n', "\r\n")).unwrap();
    assert_eq!(
        fingerprints(&Builder::messages_from_file(&file)),
        "b33670e9e6103302 966bfb14f2822a61 049a5255608dcd6e b33670e9e6103302"
    );
}

#[test]
#[ignore = "needs ../shared"]
fn samples_too_large_to_train_on_whole_give_the_released_models() {
    for (file, expected) in [
        ("strings/hamlet.txt", "5b4a87c5280c8b14 46ae1133473635a1 addedb60ced686ad 5b4a87c5280c8b14"),
        ("messages/urls.txt", "bd656d84fd4b91b9 79d22753e76f7e17 9145b84bd52ca3a4 bd656d84fd4b91b9"),
        ("messages/hdfs.log", "4d18f889efcaa0c1 69792dd4427d8acb 6bc8428fd3cf1c74 4d18f889efcaa0c1"),
    ] {
        assert_eq!(fingerprints(&Builder::messages_from_file(shared(file))), expected, "{file}");
    }
}

/// The fingerprints under `context`, within 1 MiB and 16 KiB.
fn context_fingerprints(samples: TextBuilder) -> String {
    let of =
        |budget| samples.clone().model("context").table_budget(budget).bake().unwrap().model().fingerprint();
    format!("{:016x} {:016x}", of(1 << 20), of(16 << 10))
}

#[test]
fn samples_give_the_released_context_model() {
    assert_eq!(context_fingerprints(Builder::messages(LICENCE.lines())), "7b119d25c708713b 70736c402f9e14d7");
}

#[test]
#[ignore = "needs ../shared"]
fn samples_that_fill_the_budget_or_drift_give_the_released_context_model() {
    let of = |file| context_fingerprints(Builder::messages_from_file(shared(file)));
    assert_eq!(of("messages/urls.txt"), "f12a7176a6b2d150 d1004dc94e1d6bf5");
    assert_eq!(of("messages/hdfs.log"), "72340e67360a1cee 7405689f607a19c0");
}
