//! `marden count`, and the plots.

use crate::Folder;

#[track_caller]
fn assert_prints(folder: &Folder, line: &str, expected: &str) {
    let done = folder.shell(line);
    assert_eq!((done.status, done.output.trim_end()), (Some(0), expected), "{}", done.errors);
}

#[test]
fn a_count_is_a_sentence_or_one_json_object() {
    let folder = Folder::new();
    assert_prints(
        &folder,
        "marden count '-x^5+8*x^3-x^2+9*x-1'",
        "Of the 5 roots, 1 is inside the unit disk, 2 are on its boundary and 2 are outside: not stable.",
    );
    assert_prints(
        &folder,
        "marden count --region 'half_plane(-1)' 's + 2'",
        "The root is inside half_plane(-1): stable.",
    );
    assert_prints(
        &folder,
        "marden count --json '2*z - i'",
        r#"{"degree":1,"inside":1,"on":0,"outside":0,"stable":true,"subject":"roots"}"#,
    );
}

#[test]
fn coefficients_come_from_a_file_in_either_order_or_from_standard_input() {
    let folder = Folder::new();
    let utf16: Vec<u8> =
        "\u{feff}Wert\r\n2\r\n\u{2212}0,5\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    folder.write("a.csv", utf16);
    assert_prints(
        &folder,
        "marden count --file a.csv",
        "The root is inside the unit disk: stable.",
    );
    assert_prints(
        &folder,
        "marden count --ascending --file - < a.csv",
        "The root is outside the unit disk: not stable.",
    );
}

#[test]
fn what_an_engineer_types_is_counted_and_named() {
    let folder = Folder::new();
    for (typed, subject, counts) in [
        ("'[1, -1.2, 0.5]'", "roots", [2, 0, 0]),
        ("1 -2.5e-0 .75", "roots", [1, 0, 1]),
        ("--ascending '1 -2.5'", "roots", [1, 0, 0]),
        ("'[1, -sqrt(2), 1]'", "roots", [0, 2, 0]),
        ("'2z(z-0.5)(z-2)'", "roots", [2, 0, 1]),
        ("'z² - 2j'", "roots", [0, 0, 2]),
        ("'j^2 - 1'", "roots", [0, 2, 0]),
        ("'1 - 2.5z⁻¹ + z⁻²'", "roots", [1, 0, 1]),
        ("'1 + 0.5/(z-1) = 0'", "roots", [1, 0, 0]),
        ("'H(z) = (z-2)/((z-2)(z-0.5))'", "poles", [1, 0, 1]),
        ("'(1 + z^-1)/(1 - 2.5z^-1 + z^-2)'", "poles", [1, 0, 1]),
        ("'(z+3)/z^2'", "poles", [2, 0, 0]),
        ("'(1/(z-2))/(1 + 1.5/(z-2))'", "poles", [1, 0, 0]),
        ("'closed_loop(1/(z-1))'", "poles", [1, 0, 0]),
        ("'[0 1; -2 -3]'", "eigenvalues", [0, 1, 1]),
        ("'[0, 1; -pi, 0]'", "eigenvalues", [0, 0, 2]),
    ] {
        let (output, [inside, on, outside]) =
            (folder.shell(&format!("marden count {typed} --json")).output, counts);
        let counts = format!(r#""inside":{inside},"on":{on},"outside":{outside},"#);
        assert!(output.contains(&counts) && output.contains(subject), "{typed}: {output}");
    }
    let marginal = "marden count --region 'marginal(unit_disk)'";
    let both = "are inside the unit disk, 2 are on its boundary and 0 are outside";
    assert_prints(
        &folder,
        &format!("{marginal} '[1 0; 0 1]'"),
        &format!("Of the 2 eigenvalues, 0 {both}: stable, with the boundary allowed."),
    );
    assert_prints(
        &folder,
        &format!("{marginal} '(z-1)^2'"),
        &format!("Of the 2 roots, 0 {both}: not stable, since one on the boundary is not simple."),
    );
}

#[test]
fn a_doubtful_file_gets_a_warning_that_an_option_settles() {
    let folder = Folder::new();
    folder.write("f.txt", "0.5\n0.25\n\n1\n-0.5\n");
    let run = |options: &str| folder.shell(&format!("marden count --file f.txt {options}"));
    assert!(run("").errors.starts_with("warning: f.txt:") && run("").output.contains("3 roots"));
    assert_eq!((run("--quiet").errors, run("--as polynomial").errors), Default::default());
    assert_eq!(run("--as transfer").output, "The pole is inside the unit disk: stable.\n");
}

#[test]
fn bad_input_and_wrong_usage_have_their_own_statuses() {
    let folder = Folder::new();
    folder.write("a.csv", "1\n2\nNaN\n");
    for (arguments, status, message) in [
        ("--file a.csv", 1, "a.csv, line 3: `NaN` is not a finite number"),
        ("--file absent.csv", 1, "cannot read absent.csv"),
        ("a.csv", 1, "--file"),
        ("'x + a'", 1, "root_count_table"),
        ("'z^2 + a*z'", 1, "in `z` has the free parameter `a`"),
        ("--as matrix 1 2 3", 1, "must be square"),
        ("--region circle x", 1, "expected a region"),
        ("", 2, "required"),
        ("x --file a.csv", 2, "cannot be used with"),
        ("--jsn", 2, "--jsn"),
    ] {
        let done = folder.shell(&format!("marden count {arguments}"));
        assert!(
            done.status == Some(status) && done.output.is_empty() && done.errors.contains(message),
            "{arguments}: {done:?}"
        );
    }
}

#[test]
fn the_worked_table_of_another_region_is_that_of_the_image() {
    let output = Folder::new()
        .shell("marden count --explain --region left_half_plane '(s-1)*(s^2+s+2)'")
        .output;
    assert!(
        output.contains("which are outside: 1") && output.contains("2*s^2 - s + 1"),
        "{output}"
    );
}

#[test]
fn a_picture_has_a_marker_for_each_root_and_keeps_text_as_text() {
    let folder = Folder::new();
    folder.write("<a&b>.txt", "2 -1 2 -1");
    assert_eq!(folder.shell("marden count --file '<a&b>.txt' --plot roots.svg").status, Some(0));
    let picture = folder.read("roots.svg");
    assert!(picture.contains("&lt;a&amp;b&gt;.txt") && picture.contains(">2 on the boundary<"));
    assert_eq!(picture.matches("scale(").count(), 3);
}

#[test]
fn the_manual_s_pictures_are_those_of_its_examples() {
    let folder = Folder::new();
    for (page, picture) in [
        ("root-location.md", "roots.svg"),
        ("parameters.md", "stability.svg"),
        ("systems.md", "locus.svg"),
    ] {
        let read = |name: &str| {
            std::fs::read_to_string(crate::repository().join("docs").join(name)).unwrap()
        };
        let text = read(page);
        folder.run(&[
            "-e",
            text.lines()
                .find_map(|line| line.strip_prefix("> ").filter(|line| line.contains(picture)))
                .unwrap(),
        ]);
        assert!(
            folder.read(picture) == read(picture),
            "{picture} differs from what the example in {page} draws"
        );
    }
}
