//! Files as common tools write them, each with its right reading in `expected.json`.

mod reading;

use reading::{codewords, remarks, weights, with_options};
use serde_json::Value;
use std::collections::BTreeMap;

const REPORTED: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/data/reported");

fn listed(rows: &Value) -> Option<BTreeMap<String, String>> {
    let plain = |value: &Value| value.as_str().map_or(value.to_string(), str::to_owned);
    Some(rows.as_object()?.iter().map(|(symbol, value)| (symbol.clone(), plain(value))).collect())
}

fn check(name: &str, expected: &Value) -> Result<(), String> {
    let bytes = std::fs::read(format!("{REPORTED}/{name}")).unwrap();
    let flags: Vec<_> =
        expected["flags"].as_array().into_iter().flatten().filter_map(Value::as_str).collect();
    let names: Vec<_> = flags.iter().step_by(2).map(|flag| flag[2..].replace('-', "_")).collect();
    let mut options: Vec<_> =
        names.iter().zip(flags.chunks(2)).map(|(name, flag)| (&name[..], flag[1])).collect();

    let baked = with_options(&bytes[..], &options).bake().map_err(|error| error.to_string())?;
    if listed(&expected["weights"]).is_some_and(|listed| listed != weights(&baked)) {
        return Err(format!("it has the weights {:?}", weights(&baked)));
    } else if listed(&expected["codewords"]).is_some_and(|listed| listed != codewords(&baked)) {
        return Err(format!("it has the codewords {:?}", codewords(&baked)));
    } else if expected["warns"] == true && baked.warnings().is_empty() {
        return Err("there is no warning".to_owned());
    }
    let Some(hint) = expected["hint"].as_str() else { return Ok(()) };
    if expected["warns"] != true && !baked.warnings().is_empty() {
        return Err(format!("stating `{hint}` leaves {:?}", baked.warnings()));
    }
    options.retain(|&(name, _)| name != hint);
    let said = remarks(with_options(bytes, &options));
    if said.contains(&format!("`{hint}`")) { Ok(()) } else { Err(format!("{said:?} does not name `{hint}`")) }
}

#[test]
fn each_file_has_its_expected_reading() {
    let all: BTreeMap<String, Value> =
        serde_json::from_slice(&std::fs::read(format!("{REPORTED}/expected.json")).unwrap()).unwrap();
    assert_eq!(all.len(), 31);
    let wrong: Vec<_> =
        all.iter().filter_map(|(name, expected)| Some((name, check(name, expected).err()?))).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}
