//! An exact computer-algebra system that says where a polynomial's roots lie.

fn main() {}
