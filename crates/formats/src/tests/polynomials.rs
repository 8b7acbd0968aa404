//! Files that hold one polynomial.

use marden_roots::{Complex, Polynomial};

use crate::{Fault, Options, read_system};

fn read(file: &str, ascending: bool) -> Result<Polynomial, Fault> {
    let reading = read_system(file.as_bytes(), Options { ascending, kind: None })?;
    assert!(reading.is_polynomial(), "{file}");
    Ok(reading.system.characteristic()?)
}

/// Descending Gaussian integers.
fn polynomial(coefficients: &[(i64, i64)]) -> Polynomial {
    Polynomial::new(coefficients.iter().rev().map(|&(re, im)| Complex::new(re, im)).collect())
        .unwrap()
}

#[track_caller]
fn assert_all_read_as(expected: &[(i64, i64)], files: &[&str]) {
    for file in files {
        assert_eq!(read(file, false), Ok(polynomial(expected)), "{file}");
    }
}

#[test]
fn every_layout_of_a_real_polynomial_gives_the_same_one() {
    assert_all_read_as(
        &[(4, 0), (-6, 0), (0, 0), (1, 0)],
        &[
            "1 -1.5 0 0.25",
            "1,-1.5,0,.25\n",
            "1; -3/2; 0; 1/4;",
            "1\t-15e-1\t0\t2.5E-01\t\n",
            "\n1\n\n-1.5\n0\n  \n0.25\n\n",
            ",1,-1.5,0,0.25,,\n,,,,,,\n",
            "1,\n-1.5,\n0,\n0.25,\n",
            "1, -1.5,\n0, 0.25",
            "1.0D+00 –1.5 +0 ０.25",
            "```\n1 -1.5 0 0.25\n```",
            "# denominator\n1 % leading\n-1.5 // next\n0\n0.25 # last",
            "Filter 2\n1\n-1.5\n0\n0.25",
            "4th order low-pass filter\nfs = 48000\n\nvalue\n1\n-1.5\n0\n0.25",
            "AR(3) coefficients\na0,a1,a2,a3\n1,-1.5,0,0.25",
            "sep=;\nden;1;-1,5;0;0,25",
            "name,value\na0,1\na1,-1.5\na2,0\na3,0.25",
            "a,b,c,d\n1,-1.5,0,0.25",
            "power,coefficient\n0,0.25\n1,0\n2,-1.5\n3,1",
            "z^0,z^1,z^2,z^3\n0.25,0,-1.5,1",
            "A cubic\n\"\"\n1\n-1.5\n0\n0.25",
            "name,value\nfirst,1\nsecond,\"-1.5\"\nthird,0\nlast,0.25",
            // Decimal commas
            "1\n-1,5\n0\n0,25",
            "1 -1,5 0 0,25",
            "1,00\t-1,50\t0,00\t0,25",
            "1,00\n-1,50\n0,00\n0,25",
            "\"1\",\"-1,5\",\"0\",\"0,25\"",
            // MATLAB and Octave
            "a = [1 -1.5 0 0.25];",
            "a = [1; -1.5; 0; 0.25]';",
            "[1, -1.5, ...\n 0, 0.25]",
            "[\n1\n-1.5\n0\n0.25\n]",
            "a =\n\n  1.0e+03 *\n\n  Columns 1 through 3\n\n  1.0000  -1.5000   0\n\n  Column 4\n\n  0.2500\n",
            "# Created by Octave\n# name: a\n# type: matrix\n# rows: 1\n# columns: 4\n 1 -1.5 0 0.25\n\n",
            // Python
            "array([ 1.  , -1.5 ,\n        0.  ,  0.25], dtype=float32)",
            "np.array([[1.], [-1.5], [0.], [0.25]])",
            "[np.float64(1.0), np.float64(-1.5), np.int64(0), np.float64(0.25)]",
            "(1, -1.5, 0, 0.25)",
            ",0\n0,1.0\n1,-1.5\n2,0.0\n3,0.25",
            // R
            "[1]  1.00 -1.50  0.00\n[4]  0.25",
            "a <- c(1L, -1.5, 0, 0.25)",
            "\"\",\"x\"\n\"1\",1\n\"2\",-1.5\n\"3\",0\n\"4\",0.25",
            "\"\";\"x\"\n\"1\";1\n\"2\";-1,5\n\"3\";0\n\"4\";0,25",
            "\"x\"\n\"1\" 1\n\"2\" -1.5\n\"3\" 0\n\"4\" 0.25",
            "\"\",\"V1\",\"V2\",\"V3\",\"V4\"\n\"1\",1,-1.5,0,0.25",
            // MPSolve, which starts with the constant term
            "! a cubic\nDegree = 3;\nMonomial;\nReal;\nRational;\n\n1/4\n0\n-3/2\n1",
            "Degree=3;\nSparse;\nReal;\nFloatingPoint;\n3 1.0\n0 0.25 ! constant\n2 -1.5",
            "drq\n0\n3\n1 4\n0 1\n-3 2\n1 1",
        ],
    );
}

#[test]
fn every_layout_of_a_complex_polynomial_gives_the_same_one() {
    assert_all_read_as(
        &[(2, 0), (-1, 4), (0, -2)],
        &[
            "1, -0.5+2j, -j",
            "1, -5e-1 + 2e+0i, 0 -1i",
            "[ 1. +0.j -0.5+2.j  0. -1.j]",
            "1.0000 + 0.0000i  -0.5000 + 2.0000i   0.0000 - 1.0000i",
            " (1.0e+00+0.0e+00j)\n (-5.0e-01+2.0e+00j)\n (0.0e+00+-1.0e+00j)",
            "[(1+0j), (-0.5+2j), -1j]",
            "re,im\n1,0\n-0.5,2\n0,-1",
            "# type: complex matrix\n (1,0) (-0.5,2) (0,-1)",
            "Degree=2;\nInteger;\n0 -2\n-1 4\n2 0",
        ],
    );
}

#[test]
fn thousands_separators_are_read_beside_a_decimal_mark() {
    assert_all_read_as(
        &[(2469, 0), (4, 0)],
        &["1,234.5\n2", "1.234,5;2", "1 234,5;2", "\"1,234.5\",2"],
    );
}

#[test]
fn the_order_is_the_option_s_unless_the_file_states_it() {
    assert_eq!(read("1 2", true), Ok(polynomial(&[(2, 0), (1, 0)])));
    assert_eq!(read("power\tvalue\n1\t1\n0\t2", true), Ok(polynomial(&[(1, 0), (2, 0)])));
}

#[test]
fn doubtful_files_are_refused_with_the_line_and_the_cause() {
    for (file, line, cause) in [
        ("1\nNaN\n2", 2, "not a finite number"),
        ("NA\n1\n2", 1, "not a finite number"),
        ("Inf,1,2", 1, "not a finite number"),
        ("1\n#DIV/0!\n2", 2, "not a finite number"),
        ("value\n#N/A\n2\n3", 2, "not a finite number"),
        ("1\n2\nTotal 3", 3, "`Total` is not a number"),
        ("about 1.5\n2\n3", 1, "`about` is not a number"),
        ("1.o\n2\n3", 1, "`1.o` is not a number"),
        ("k,1,2", 1, "`k` is not a number"),
        ("1\n50%\n2", 2, "`50%` is not a number"),
        ("1\n50 %\n2", 2, "is not a number"),
        ("1\n(2.5)\n2", 2, "may mean a negative"),
        ("1\n2.5-\n2", 2, "is not a number"),
        ("1 - 2 3", 1, "`-` is not"),
        ("a,b,c\n1,2,", 2, "`c` heads an empty cell"),
        ("name,value\na0,1\na1,2-\na2,3\na3,4", 3, "`2-` is not a number"),
        ("name,value\none,about 1\ntwo,3\nthree,4", 2, "`about 1` is not a number"),
        ("1,,2", 1, "a cell is empty"),
        ("1\t\t2", 1, "a cell is empty"),
        ("1\n\"\"\n2", 2, "a cell is empty"),
        ("1 2 3\n4 5 6", 1, "one row or one column"),
        ("[1 2; 3 4]", 1, "one row or one column"),
        ("[1 2\n 3 4]", 1, "one row or one column"),
        ("[[1, 2], [3, 4]]", 1, "one row or one column"),
        ("p = [1 2]\nq = [3 4]", 2, "one polynomial"),
        ("âˆ’2.5\n1\n3", 1, "may be a coefficient"),
        ("O.5\n1\n3", 1, "may be a coefficient"),
        ("2.5 leading coefficient\n1\n3", 1, "may be a coefficient"),
        ("# rows: 1\n# columns: 3\n1 2", 1, "3 numbers are declared"),
        ("Degree=1;\nReal;\n1 2\n3 4", 4, "has 4 numbers"),
        ("uri\n0\n12", 1, "no coefficients"),
        ("sri\n0\n3\n3\n0 1\n3 4", 6, "its 3 real terms"),
        ("Degree=3;\nSparse;\nReal;\n0 1\n1 4", 5, "no term of its degree"),
        ("[1, 2, 3", 1, "never closed"),
        ("[1 2 3 ... 7 8 9]", 1, "left out"),
        ("[1 2 3 ...\n 7 8 9]", 1, "left out"),
        ("[1 -2i 3]", 1, "one complex number or two"),
        ("[1, 2i]'", 1, "conjugates"),
        ("1,5\n2,25", 1, "decimal comma, or two columns"),
        ("1,234;2", 1, "thousands separator"),
        ("1,5;2.5", 1, "decimal point"),
        ("1,-0,5", 1, "`-0,5` is ambiguous"),
        ("1,5, 2,25", 1, "`1,5` is ambiguous"),
        ("1 1e999999999999", 1, "limit"),
        ("1 1/0", 1, "zero denominator"),
        ("x^2+1", 1, "no other coefficients"),
        ("power,value\n3,1\n0,2", 2, "list every power"),
        ("Degree=2;\nReal;\n1\n2", 4, "has 2 numbers"),
        ("Degree=2;\nSecular;\n1\n2", 2, "not an option"),
        ("Polynomial([1., 2., 3.], domain=[-1, 1])", 1, "not a number"),
    ] {
        let fault = read(file, false).expect_err(file);
        assert!(fault.line == Some(line) && fault.cause.contains(cause), "{file}: {fault:?}");
    }
    assert!(read("0 0", false).unwrap_err().cause.contains("zero"));
    assert!(read("# nothing\n", false).unwrap_err().cause.contains("no coefficients"));
}
