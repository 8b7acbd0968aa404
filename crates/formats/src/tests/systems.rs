//! Text that holds a filter, a matrix or an autoregressive model.

use marden_roots::Polynomial;
use marden_roots::system::{Subject, System};

use crate::{Kind, Options, Reading, Result, read_system};

pub(super) fn read(file: impl AsRef<[u8]>, kind: Option<Kind>) -> Result<Reading> {
    read_system(file.as_ref(), Options { ascending: false, kind })
}

/// Whether a system has the roots of a polynomial, which is given from its highest power.
pub(super) fn has_roots_of(system: &System, descending: &[i64]) -> bool {
    let (found, expected) = (
        system.characteristic().unwrap(),
        Polynomial::from_integers(descending.iter().rev().copied()).unwrap(),
    );
    let scaled =
        |p: &Polynomial, by: &Polynomial| p.parts().re.scale(&by.coefficients()[by.degree()].re);
    found.is_real() && scaled(&found, &expected) == scaled(&expected, &found)
}

#[track_caller]
fn assert_all(subject: Subject, descending: &[i64], kind: Option<Kind>, files: &[&str]) {
    for file in files {
        let Reading { system, warnings, .. } =
            read(file, kind).unwrap_or_else(|fault| panic!("{file}: {fault}"));
        assert!(
            system.subject() == subject && has_roots_of(&system, descending) && warnings.is_empty(),
            "{file}: {system:?} {warnings:?}"
        );
    }
}

#[test]
fn a_transfer_function_gives_its_denominator() {
    assert_all(
        Subject::Poles,
        &[4, -6, 1],
        None,
        &[
            "0.5 2 3\n1 -1.5 0.25",
            "0.5,2\n1,-1.5,0.25",
            "# b\n0.5\n2\n# a\n1\n-1.5\n# the last one\n0.25",
            "# a\n2 -3 0.5\n\n# b\n1 2 3",
            "Numerator:\n0.5\n2\n\nDenominator:\n---\n1\n-1.5\n0.25\n\nGain:\n3",
            "b = [0.5 2];\na = [1 -1.5 0.25];\nfreqz(b, a)",
            "num <- c(0.5, 2)\nden <- c(1, -1.5,\n  0.25)",
            "Numerator coefficients (b): [0.5 2.]\nDenominator coefficients (a): [ 1.  -1.5  0.25]",
            "{\"type\": \"a: low\", \"filter\": {\"a\": [1, -1.5, 0.25], \"b\": [0.5]}, \"fs\": 8000}",
            "{'b': array([0.5]), 'a': array([ 1.  , -1.5 ,  0.25])}",
            "(array([0.5, 2. ]), array([ 1.  , -1.5 ,\n  0.25]))",
            "b:\n- 0.5\na:\n- 1\n- -1.5\n- 0.25",
            "/* low\n pass */\nconst int a_len = 3;\nfloat b[1] = {0.5f};\nfloat aCoeffs[3] =\n{\n 1.0f, /* one */\n -1.5f, 0.25f\n};",
            "b,a\n0.5,1\n2,-1.5\n,0.25",
            "# a b\n1 0.5\n-1.5 2\n0.25 3",
            ";num;den\n0;0,5;1\n1;2;-1,5\n2;3;0,25",
            ",0,1,2\nb,0.5,2,3\na,1,-1.5,0.25",
            "0.5 2 3 # b\n2 -3 0.5 # a",
            "# name: a\n# type: matrix\n# rows: 1\n# columns: 3\n 1 -1.5 0.25\n\n# name: x\n# type: scalar\n7\n\n# name: b\n# type: scalar\n2",
            "b0,b1,b2,a0,a1,a2\n0.5,2,3,1,-1.5,0.25",
            "b[0] = 0.5;\na[0] = 1;\na[1] = -1.5;\na[2] = 0.25;",
        ],
    );
    assert_all(
        Subject::Poles,
        &[4, -6, 1],
        Some(Kind::Transfer),
        &["0.5\n2\n\n2\n-3\n0.5", "0.5 2\n2 -3\n3 0.5", "0.5 2 3 1 -1.5 0.25", "1 2\n4 -6 1"],
    );
    assert_all(Subject::Poles, &[2, -5, 2], None, &["z = [1 1]\np = [0.5 2]\nk = 3"]);
}

#[test]
fn sections_give_all_their_denominators() {
    // (z^2 - z/2) * (z^2 + 1/4)
    let product = [8, -4, 2, -1, 0];
    assert_all(
        Subject::Poles,
        &product,
        None,
        &[
            "2 3 4 1 -0.5 0\n1 2 1 1 0 0.25",
            "[[2. 3. 4. 1. -0.5 0.]\n [1. 2. 1. 1. 0. 0.25]]",
            "0,1,2,3,4,5\n2,3,4,1,-0.5,0\n1,2,1,1,0,0.25",
            ",b0,b1,b2,a0,a1,a2\n0,2,3,4,2,-1,0\n1,1,2,1,1,0,0.25",
            "SOS Matrix:\n2 3 4 2 -1 0\n1 2 1 1 0 0.25\n\nScale Values:\n0.5\n1",
            "[{\"b0\": 2, \"a0\": 1, \"a1\": -0.5, \"a2\": 0}, {\"b0\": 1, \"a0\": 1, \"a1\": 0, \"a2\": 0.25}]",
            "double NUM[2][3] = {{2, 3, 4}, {1, 2, 1}};\ndouble DEN[2][3] = {{1, -0.5, 0}, {1, 0, 0.25}};",
        ],
    );
    assert_all(
        Subject::Poles,
        &product,
        Some(Kind::Sections),
        &["2 3 4 2 -1 0 1 2 1 1 0 0.25", "b = [2]\na = [1 -0.5 0]\nb = [1]\na = [1 0 0.25]"],
    );
}

#[test]
fn a_square_table_is_a_matrix() {
    assert_all(
        Subject::Eigenvalues,
        &[2, -1, -4, -6],
        None,
        &[
            "0 1 0\n0 0 1\n3 2 0.5",
            "[0 1 0; 0 0 1; 3 2 0.5]",
            ",0,1,2\n0,0,1,0\n1,0,0,1\n2,3,2,0.5",
            "A = [0 1 0\n 0 0 1\n 3 2 0.5];\nB = [0; 0; 1];\nC = [1 0 0];",
            "ans =\n 1.0e+02 *\n Columns 1 through 2\n 0 0.01\n 0 0\n 0.03 0.02\n Column 3\n 0\n 0.01\n 0.005",
            "     [,1] [,2] [,3]\n[1,] 0 1 0\n[2,] 0 0 1\n[3,] 3 2 0.5",
        ],
    );
    assert_all(
        Subject::Eigenvalues,
        &[1, 3, 2],
        Some(Kind::Matrix),
        &["0 1\n-2 -3", "0\n1\n-2\n-3"],
    );
}

#[test]
fn autoregressive_weights_are_known_by_their_names() {
    assert_all(
        Subject::Poles,
        &[4, -2, 0, -1],
        None,
        &[
            ",0\nconst,7\ny.L1,0.5\ny.L3,0.25",
            "ar.L1    0.5\nar.L3    0.25\nma.L1    3\nsigma2   2\ndtype: float64",
            "{\"const\":7,\"y.L3\":0.25,\"y.L1\":0.5}",
            "value,name\n0.5,y.L1\n0.25,y.L3",
            "{'y.L1': np.float64(0.5), 'y.L3': np.float64(0.25)}",
            ",const,y.L1,y.L3\n0,7,0.5,0.25",
            "  coef  std err\nar.L1  0.5  0.1\nar.L3  0.25  0.1",
            "Coefficients:\n ar1 ar2 ar3 ma1 intercept\n 0.5 0 0.25 3 7\ns.e. 0.1 0.1 0.1 0.1 0.1",
            "\"\";\"x\"\n\"ar1\";0,5\n\"ar3\";0,25",
            "Coefficients:\n 1 2\n 0.5 0\n 3\n 0.25\n\nOrder selected 3  sigma^2 estimated as 2",
        ],
    );
    // (z - 1/2) * (z^2 - 1/4)
    assert_all(Subject::Poles, &[8, -4, -2, 1], None, &["ar.L1,0.5\nar.S.L2,0.25"]);
    assert_all(Subject::Poles, &[4, -2, -1], Some(Kind::Autoregressive), &["0.5 0.25"]);
}

#[test]
fn a_polynomial_that_may_be_something_else_gets_a_warning() {
    for (file, other) in [
        ("0.5\n2\n\n1\n-0.5", "--as transfer"),
        ("0.5\n2\n1\n-0.5", "--as transfer"),
        ("1 2 3 4 5\n1 -0.5", "--as transfer"),
        ("1 2 1 1 -0.5 0.25", "--as sections"),
        ("AR weights\n0.5\n0.2", "--as autoregressive"),
        ("numerator\n1\n2", "zeros"),
        ("leading coefficient: 2.5\n1\n3", "title"),
    ] {
        let reading = read(file, None).unwrap();
        assert!(
            reading.is_polynomial() && reading.warnings.concat().contains(other),
            "{file}: {reading:?}"
        );
        assert_eq!(read(file, Some(Kind::Polynomial)), Ok(reading.system.into()));
    }
}

#[test]
fn a_damaged_system_is_refused_with_the_line_and_the_cause() {
    for (file, line, cause) in [
        ("b = [1]\na = [1 2]\na = [1 3]", 3, "two systems"),
        ("b = [1]\na = [1 2]/2", 2, "follows the list"),
        ("b = [1]\na = conv([1 2], [1 3])", 2, "not a list"),
        ("b = [1]\na = [1 2]\na(2) = 3", 3, "may change"),
        ("{\"b\": [1], \"a\": [1, 2,", 1, "never closed"),
        ("# b\n1\n# a\n1\nNaN", 5, "not a finite"),
        ("# b\n1\n# a\n1\n0.5\nlost", 6, "not a number"),
        ("b:\n1\na:\n1\nnote: x\n0.5", 6, "no name"),
        ("float b[1] = {1};\nfloat a[3] = {1, 2};", 2, "3 numbers are declared"),
        ("b,a\n1,1\n2,\n3,0.5", 3, "empty"),
        ("b0,b1,a0,a1\n1,2,1", 2, "one cell for each"),
        ("a0,a1,a2,b1,b2\n1,2,1,0.5,0.2", 1, "no b0"),
        ("b0 = 1\na0 = 1\na2 = 0.5", 3, "missing"),
        ("y.L1,0.5\ny.L2,NaN", 2, "not a finite"),
        ("y.L1,0.5\ny.L2,(0.2)", 2, "may mean a negative"),
        ("y.L1,0.5\ny.L1,0.2", 2, "twice"),
        ("y.L1,0.5,0.3", 1, "several values"),
        ("L1.u,0.5\nL1.v,0.2", 2, "vector model"),
        ("y.L99999999999,0.5", 1, "limit"),
        ("A = [1 2; 3 4]\nE = [2 0; 0 1]", 2, "descriptor"),
        ("%%MatrixMarket matrix coordinate real general\n2 2 2\n1 1 0.5\n2 2 0.5", 1, "not read"),
    ] {
        let fault = read(file, None).expect_err(file);
        assert!(fault.line == Some(line) && fault.cause.contains(cause), "{file}: {fault:?}");
    }
}
