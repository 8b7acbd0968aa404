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

#[test]
fn an_open_stream_is_written_in_place() {
    let folder = Folder::new();
    let script =
        |file| format!("marden --format linear -e '1; out \"{file}\"; 2; shut \"{file}\"; 3;'");
    for (file, redirection, expected) in [
        ("/dev/stdout", ">> log", "old\n1\n2\n3\n"),
        ("/dev/stdout", "> log", "1\n2\n3\n"),
        ("/dev/stdout", "| cat >> log", "old\n1\n2\n3\n"),
        ("log", ">> log", "old\n1\n2\n3\n"),
        ("/dev/stderr", "2>> log", "old\n2\n"),
        ("/dev/fd/3", "3>> log", "old\n2\n"),
    ] {
        folder.write("log", "old\n");
        let done = folder.shell(&format!("{} {redirection}", script(file)));
        assert_eq!(
            (done.status, &*folder.read("log")),
            (Some(0), expected),
            "{file} {redirection}"
        );
    }
    assert_eq!(
        folder.shell(&format!("mkfifo pipe; cat pipe > got & {}; wait", script("pipe"))).status,
        Some(0)
    );
    assert_eq!(folder.read("got"), "2\n");
}

#[test]
fn links_keep_their_identity() {
    let folder = Folder::new();
    folder.write("inner/first", "a longer text than the new one");
    folder.write("short", "");
    let links = "ln inner/first hard; ln short longer; ln -s first inner/soft; ln -s inner/soft chain; ln -s absent inner/dangling";
    assert_eq!(folder.shell(links).status, Some(0));
    for (number, written, read) in [
        (1, "hard", "inner/first"),
        (2, "chain", "hard"),
        (3, "inner/dangling", "inner/absent"),
        (4, "longer", "short"),
    ] {
        assert_eq!(folder.run(&["-e", &format!("out \"{written}\"; {number};")]).status, Some(0));
        assert_eq!(folder.read(read), format!("{number}\n"));
    }
    assert!(
        ["chain", "inner/soft", "inner/dangling"].iter().all(|link| folder.path(link).is_symlink())
    );
}

#[test]
fn a_stale_temporary_file_does_no_harm() {
    let folder = Folder::new();
    let done = folder.shell("touch .marden-$$.tmp; umask 027; exec marden -e 'out new; 1;'");
    assert_eq!((done.status, &*folder.read("new")), (Some(0), "1\n\n"));
    assert_eq!(folder.shell("stat -c %a new; ls -A | wc -l").output, "640\n2\n");
}

#[test]
fn a_warning_changes_nothing_else_and_quiet_hides_it() {
    let folder = Folder::new();
    let [loud, quiet] = [&["count", "s + 2"][..], &["count", "--quiet", "s + 2"]]
        .map(|arguments| folder.run(arguments));
    assert!(
        loud.errors.starts_with("warning: ") && loud.errors.contains("the polynomial:1:1"),
        "{}",
        loud.errors
    );
    assert_eq!((loud.status, &loud.output, &*quiet.errors), (Some(0), &quiet.output, ""));
}

#[test]
fn case_can_count() {
    let script = "OPERATOR G$ K*k + I*i + SQRT 4 + G(PI); FOR N := 1:2 SUM N*n; ON LOWER$ K - k;";
    let done = Folder::new().run(&["--case-sensitive", "-e", script]);
    assert_eq!(done.output, "G(pi) + I*i + K*k + 2\n3*n\n0\n", "{}", done.errors);
}
