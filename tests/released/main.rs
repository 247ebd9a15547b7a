//! The released interface, which every later release must keep. This file only runs the others, to
//! which a release adds, and of which it changes none.
//!
//! The binaries of commit 20c89d0 made `certificates/`, `dump.json` and the `.jsonl` files, and those
//! of the second release made `second/`. What may change has been left out of the results: messages,
//! bounds, and the hashes of new certificates.

mod interface;
#[path = "second/interface.rs"]
mod second_interface;
#[allow(dead_code, reason = "the tests of the commands use the rest")]
#[path = "../commands/support.rs"]
mod support;

use std::fs;
use std::path::PathBuf;

use serde_json::Value;
use support::{Desk, Run, repository};

fn folder() -> PathBuf {
    repository().join("tests/released")
}

fn lines(file: &str) -> Vec<Value> {
    let text = fs::read_to_string(folder().join(file)).unwrap();
    text.lines().map(|line| line.parse().unwrap()).collect()
}

/// Asserts that each key keeps its value, and each list its items.
#[track_caller]
fn assert_keeps(now: &Value, released: &Value) {
    for (key, value) in released.as_object().unwrap() {
        match (now[key].as_array(), value.as_array()) {
            (Some(now), Some(items)) => assert!(
                items.iter().all(|it| now.contains(it)),
                "{key} of {released}"
            ),
            _ => assert_eq!(&now[key], value, "{key} of {released}"),
        }
    }
}

#[test]
fn the_released_certificates_prove_the_same_of_the_same_names() {
    let (desk, released) = (Desk::new(), lines("catalogue.jsonl"));
    let names = released
        .iter()
        .map(|it| it["listed"]["name"].as_str().unwrap());
    let mut verify = desk.command(r#"endocert-verify --json --certs "$0" "$@""#);
    let output = verify
        .arg("certificates")
        .args(names)
        .current_dir(folder())
        .output();
    let results = Run::new(3, output.unwrap()).objects();
    assert_eq!(results.len(), 222);
    let listed = desk.run(0, "endocert list --json").objects();
    for (released, now) in released.iter().zip(results) {
        assert_keeps(&now, &released["verified"]);
        let entry = listed
            .iter()
            .find(|it| it["name"] == released["listed"]["name"]);
        assert_keeps(entry.unwrap(), &released["listed"]);
    }
}

#[test]
fn the_names_of_the_second_release_keep_their_curves() {
    let listed = Desk::new().run(0, "endocert list --json").objects();
    for released in lines("second/names.jsonl") {
        let entry = listed.iter().find(|it| it["name"] == released["name"]);
        assert_keeps(entry.unwrap(), &released);
    }
}

#[test]
fn the_released_commands_give_the_same_values_and_exit_codes() {
    [".", "second"].into_iter().for_each(run_commands);
}

fn run_commands(release: &str) {
    let (desk, files) = (Desk::new(), folder().join(release).join("files"));
    desk.run(0, &format!("cp '{}'/* .", files.display()));
    for case in lines(&format!("{release}/commands.jsonl")) {
        let code = case["exit"].as_i64().unwrap().try_into().unwrap();
        let results = desk.run(code, case["command"].as_str().unwrap()).objects();
        let released = case["results"].as_array().unwrap();
        assert_eq!(results.len(), released.len(), "{case}");
        results
            .iter()
            .zip(released)
            .for_each(|(now, it)| assert_keeps(now, it));
    }
}

#[test]
fn a_released_dump_packs_to_the_released_bytes() {
    let (desk, folder) = (Desk::new(), folder());
    let (dump, certificate) = (
        folder.join("dump.json"),
        folder.join("certificates/bisson-sutherland-2_"),
    );
    let (dump, certificate) = (dump.display(), certificate.display());
    desk.run(
        0,
        &format!("endocert pack '{dump}' -o c && cmp c '{certificate}'*"),
    );
    let now: Value = desk
        .run(0, "endocert inspect c --json")
        .out
        .parse()
        .unwrap();
    assert_eq!(now, lines("dump.json")[0]);
}
