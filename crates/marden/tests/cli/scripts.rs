//! Every script under tests/ and scripts/, against its snapshot in tests/snapshots.
//!
//! A first line such as `% marden --format linear` gives a script its options.

use std::process::Command;

use crate::{Folder, MARDEN, files_under, repository};

fn check_folder(folder: &str) {
    let root = repository();
    let mut changed = Vec::new();
    for script in files_under(&root.join(folder), "red") {
        let text = std::fs::read_to_string(&script).unwrap();
        let header = text.lines().next().and_then(|line| line.strip_prefix("% marden --"));
        let options = header
            .map(|options| format!("--{}", options.trim_end_matches(';')))
            .unwrap_or_default();
        let done = Folder::new()
            .finish(Command::new(MARDEN).args(options.split_whitespace()).arg(&script), b"");
        let expected = i32::from(options.contains("--keep-going") && !done.errors.is_empty());
        assert_eq!(done.status, Some(expected), "{}: {}", script.display(), done.errors);
        assert!(
            folder == "tests" || done.errors.is_empty(),
            "{}: {}",
            script.display(),
            done.errors
        );

        let name = script
            .strip_prefix(&root)
            .unwrap()
            .with_extension("")
            .to_string_lossy()
            .replace('/', "-");
        let transcript = (done.output + &done.errors).replace(&format!("{}/", root.display()), "");
        let mut settings = insta::Settings::new();
        settings.set_snapshot_path(root.join("tests/snapshots"));
        settings.set_prepend_module_to_snapshot(false);
        settings.set_omit_expression(true);
        // Every difference is shown before the test fails.
        let compare = || {
            settings.bind(|| insta::assert_snapshot!(name.trim_start_matches("tests-"), transcript))
        };
        if std::panic::catch_unwind(std::panic::AssertUnwindSafe(compare)).is_err() {
            changed.push(name);
        }
    }
    assert!(changed.is_empty(), "the output changed: {changed:?}");
}

#[test]
fn test_scripts_print_their_snapshots() {
    check_folder("tests");
}

#[test]
fn users_scripts_print_their_snapshots() {
    check_folder("scripts");
}

#[test]
fn the_marden_cohn_script_counts_known_roots() {
    // Roots inside, on and outside the circle, among them mirror pairs and products of modulus 1.
    let check = "
        known := {{0, 1}, {1/2, 1}, {-i/3, 1}, {1, 2}, {(3 + 4*i)/5, 2}, {-1, 2}, {2, 3}, {-2*i, 3}, {3, 3}}$
        wrong := for each a in known join for each b in known join for each c in known join
          if count_roots((x - first a)*(x - first b)*(x - first c))
             neq for side := 1:3 collect length select(second ~r = side, {a, b, c})
            then {{a, b, c}};";
    let script = repository().join("scripts/thesis/marden-cohn.red");
    let done = Folder::new().run(&[script.to_str().unwrap(), "-e", check]);
    assert_eq!(done.output.lines().last(), Some("wrong := {}"), "{}", done.errors);
}
