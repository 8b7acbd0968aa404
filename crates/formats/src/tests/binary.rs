//! NumPy's and MATLAB's files, built here from their published layouts.

use marden_roots::system::Subject;

use super::systems::{has_roots_of, read};

const DENOMINATOR: [f64; 3] = [1.0, -1.5, 0.25];

fn doubles(numbers: &[f64]) -> Vec<u8> {
    numbers.iter().flat_map(|number| number.to_le_bytes()).collect()
}

fn words(numbers: &[usize]) -> Vec<u8> {
    numbers.iter().flat_map(|&number| (number as u32).to_le_bytes()).collect()
}

fn npy(description: &str, is_by_columns: &str, shape: &str, data: &[u8]) -> Vec<u8> {
    let header = format!(
        "{{'descr': '{description}', 'fortran_order': {is_by_columns}, 'shape': {shape}, }}\n"
    );
    [b"\x93NUMPY\x01\x00", &(header.len() as u16).to_le_bytes()[..], header.as_bytes(), data]
        .concat()
}

fn npz(lists: &[(&str, &[f64])]) -> Vec<u8> {
    let (mut members, mut directory) = (Vec::new(), Vec::new());
    for (name, numbers) in lists {
        let (name, data) = (
            format!("{name}.npy"),
            npy("<f8", "False", &format!("({},)", numbers.len()), &doubles(numbers)),
        );
        let packed = miniz_oxide::deflate::compress_to_vec(&data, 6);
        let sizes = words(&[crc32fast::hash(&data) as usize, packed.len(), data.len(), name.len()]);
        let common = [&[20, 0, 0, 0, 8, 0, 0, 0, 0, 0][..], &sizes].concat();
        directory.extend(
            [
                b"PK\x01\x02\x14\x00",
                &common[..],
                &[0; 10],
                &words(&[members.len()]),
                name.as_bytes(),
            ]
            .concat(),
        );
        members.extend([b"PK\x03\x04", &common[..], name.as_bytes(), &packed].concat());
    }
    let end = words(&[0, lists.len() * 0x10001, directory.len(), members.len()]);
    [&members[..], &directory, b"PK\x05\x06", &end, &[0, 0]].concat()
}

fn element(kind: usize, data: &[u8]) -> Vec<u8> {
    [&words(&[kind, data.len()])[..], data, &vec![0; data.len().next_multiple_of(8) - data.len()]]
        .concat()
}

fn array(class: usize, name: &str, shape: [usize; 2], parts: &[Vec<u8>]) -> Vec<u8> {
    element(
        14,
        &[
            element(6, &words(&[class, 0])),
            element(5, &words(&shape)),
            element(1, name.as_bytes()),
            parts.concat(),
        ]
        .concat(),
    )
}

fn row(name: &str, numbers: &[f64]) -> Vec<u8> {
    array(6, name, [1, numbers.len()], &[element(9, &doubles(numbers))])
}

fn mat(variables: &[Vec<u8>]) -> Vec<u8> {
    [format!("{:124}", "MATLAB 5.0 MAT-file").as_bytes(), b"\x00\x01IM", &variables.concat()]
        .concat()
}

fn filters() -> Vec<Vec<u8>> {
    let packed = miniz_oxide::deflate::compress_to_vec_zlib(&row("a", &DENOMINATOR), 6);
    let fields = [
        element(5, &words(&[4])),
        element(1, b"num\0den\0"),
        row("", &[2.0]),
        row("", &DENOMINATOR),
    ];
    let big_endian: Vec<u8> =
        [2.0_f32, 1.0, 3.0, -1.5, 4.0, 0.25].into_iter().flat_map(f32::to_be_bytes).collect();
    vec![
        npy("<f8", "False", "(1, 6)", &doubles(&[2.0, 3.0, 4.0, 1.0, -1.5, 0.25])),
        npy(">f4", "True", "(2, 3)", &big_endian),
        npz(&[("b", &[2.0]), ("fs", &[f64::NAN]), ("a", &DENOMINATOR)]),
        npz(&[("arr_0", &[2.0, 3.0]), ("arr_1", &DENOMINATOR)]),
        mat(&[row("b", &[2.0]), [words(&[15, packed.len()]), packed].concat()]),
        mat(&[array(2, "filter", [1, 1], &fields)]),
    ]
}

#[test]
fn every_container_gives_the_same_filter() {
    for file in filters() {
        let system = read(&file, None).unwrap().system;
        assert!(
            system.subject() == Subject::Poles && has_roots_of(&system, &[4, -6, 1]),
            "{system:?}"
        );
    }
}

#[test]
fn numbers_are_taken_exactly() {
    let tenth = read(npy("<f8", "False", "(2,)", &doubles(&[1.0, 0.1])), None).unwrap().system;
    assert!(has_roots_of(&tenth, &[1 << 55, 3_602_879_701_896_397]));
    let shorts = read(npy("<i2", "False", "(2,)", &[3, 0, 0xfe, 0xff]), None).unwrap().system;
    assert!(has_roots_of(&shorts, &[3, -2]));
    let sparse = [
        element(5, &words(&[1, 0, 1])),
        element(5, &words(&[0, 1, 3])),
        element(9, &doubles(&[-2.0, 1.0, -3.0])),
    ];
    assert!(has_roots_of(
        &read(mat(&[array(5, "A", [2, 2], &sparse)]), None).unwrap().system,
        &[1, 3, 2]
    ));
}

#[test]
fn a_file_that_is_cut_short_is_never_the_filter() {
    for file in filters() {
        // An archive ends in the length of a comment, which holds nothing.
        for length in 0..file.len() - 2 {
            assert!(
                read(&file[..length], None)
                    .ok()
                    .is_none_or(|reading| reading.is_polynomial() && file.starts_with(b"MATLAB")),
                "{length}"
            );
        }
    }
}

#[test]
fn declared_sizes_are_checked_before_anything_is_allocated() {
    let huge_and_empty = [element(5, &[]), element(5, &words(&[0, 0])), element(9, &[])];
    for (file, cause) in [
        (npy("<f8", "False", "(1000000000000,)", &[0; 8]), "cut short"),
        (npy("<f8", "False", "(4294967296, 4294967296)", &[0; 8]), "more numbers than"),
        (npy("<f8", "False", "(1000000000000, 0)", &[]), "limit"),
        (npy("<f8", "False", "(1,)", &[0; 9]), "more bytes than"),
        (npy("<f8", "False", "(2,)", &doubles(&[1.0, f64::INFINITY])), "row 2, column 1"),
        (npy("|O", "False", "(2,)", &[0; 9]), "float64"),
        (mat(&[array(6, "a", [1 << 30, 1 << 30], &[element(9, &[0; 8])])]), "not as many numbers"),
        (mat(&[array(5, "a", [1 << 30, 1], &huge_and_empty)]), "limit"),
        (mat(&[row("x", &DENOMINATOR), row("y", &DENOMINATOR)]), "`x`, `y`"),
    ] {
        let fault = read(&file, None).unwrap_err();
        assert!(fault.cause.contains(cause), "{cause}: {fault}");
    }
}
