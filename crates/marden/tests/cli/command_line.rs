//! Options, exit statuses, and the files that scripts read and write.

use crate::Folder;

#[test]
fn files_and_code_run_in_the_order_given() {
    let folder = Folder::new();
    folder.write("double.red", "a := 2*a$ end; not read");
    let done =
        folder.run(&["-e", "a := 1$", "double.red", "-e", "-a + 5", "double.red", "-e", "a;"]);
    assert_eq!((done.status, &*done.output, &*done.errors), (Some(0), "3\n4\n", ""));
}

#[test]
fn standard_input_runs_without_banner_or_prompt() {
    assert_eq!(
        Folder::new().shell("echo '1 + 1; 5$ ws 1 + ws; bye; 3;' | marden").output,
        "2\n\n7\n\n"
    );
}

#[test]
fn an_error_ends_the_run_unless_it_is_to_keep_going() {
    let folder = Folder::new();
    for (arguments, output) in [
        (&["-e", "1; 1/0; 2;", "-e", "3;"][..], "1\n"),
        (&["-e", "1; (; 2;", "-e", "3;", "--keep-going"], "1\n2\n3\n"),
        (&["-e", "on errcont; 1/0; 2;"], "2\n"),
        (&["absent.red"], ""),
    ] {
        let done = folder.run(arguments);
        assert_eq!((done.status, &*done.output), (Some(1), output), "{arguments:?}");
        assert!(done.errors.starts_with("error: "));
    }
}

#[test]
fn wrong_usage_has_status_2() {
    for arguments in
        [&["--nonsense"][..], &["--timeout", "0"], &["--max-memory", "lots"], &["--threads", "0"]]
    {
        assert_eq!(Folder::new().run(arguments).status, Some(2), "{arguments:?}");
    }
}

#[test]
fn it_describes_itself() {
    let folder = Folder::new();
    assert_eq!(
        folder.run(&["--version"]).output,
        format!("marden {}\n", env!("CARGO_PKG_VERSION"))
    );
    assert!(folder.run(&["--help"]).output.contains("Examples:"));
    assert!(folder.run(&["completions", "bash"]).output.contains("--legacy-comments"));
}

#[test]
fn in_looks_beside_the_including_file_and_then_in_the_working_folder() {
    let folder = Folder::new();
    folder.write("library/main.red", "in \"near.red\", far.red$");
    folder.write("library/near.red", "beside;");
    folder.write("near.red", "wrong;");
    folder.write("far.red", "working;");
    assert_eq!(folder.run(&["library/main.red"]).output, "beside\nworking\n");
    assert_eq!(folder.shell("marden -e 'in \"far.red\";'").output, "working;\n\nworking\n\n");
}

#[test]
fn a_script_from_windows_runs_and_its_errors_have_the_right_line() {
    let folder = Folder::new();
    let script = "\u{feff}% é\r\nwrite \"é\", 3\u{a0}\u{2212} 1;\r\n1/0;\r\n";
    folder
        .write("windows.red", script.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
    let done = folder.run(&["windows.red"]);
    assert_eq!(done.output, "é2\n");
    assert!(done.errors.contains("windows.red:3:1"), "{}", done.errors);
}

#[test]
fn what_out_writes_reads_back() {
    let folder = Folder::new();
    let save = "off nat$ out \"saved.red\"$ p := (x + 10^50*y/3)^4; shut \"saved.red\"$";
    assert_eq!(folder.shell(&format!("marden -e '{save}'")).output, "");
    assert_eq!(folder.run(&["saved.red", "-e", "p - (x + 10^50*y/3)^4;"]).output, "0\n");
}

#[test]
fn out_replaces_a_file_only_when_the_new_one_is_whole() {
    let folder = Folder::new();
    folder.write("table", "old");
    assert_eq!(folder.run(&["-e", "out table; 1; 1/0; shut table;"]).status, Some(1));
    assert_eq!(folder.read("table"), "old");
    assert_eq!(folder.run(&["-e", "out table; 1; out t; 2; out table; 3;"]).output, "2\n");
    assert_eq!(folder.read("table"), "1\n3\n");
    assert_eq!(folder.path("").read_dir().unwrap().count(), 1);
    assert!(folder.run(&["-e", "out \"no/folder\"; 1;"]).errors.contains("cannot write no/folder"));
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let done = Folder::new()
        .shell("(marden --format linear -e 'while 1 do write 7;'; echo $? >&2) | head -1");
    assert_eq!((&*done.output, &*done.errors), ("7\n", "0\n"));
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    for command in ["marden -e '1;' > /dev/full", "marden -e 'out \"/dev/full\"; 1;'"] {
        let done = Folder::new().shell(command);
        assert_eq!(done.status, Some(1));
        assert!(done.errors.contains("No space left"), "{}", done.errors);
    }
}
