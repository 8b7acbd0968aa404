//! The evaluator, built-in functions and printers of marden.
