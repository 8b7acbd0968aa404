//! Any text is read to its end, and every span lies on characters of it.

#![no_main]

use marden_syntax::{Comments, Expr, Infixes, Reader, completeness};

fn check_spans(expression: &Expr, text: &str) {
    assert!(text.get(expression.span.range()).is_some());
    expression.children().into_iter().for_each(|child| check_spans(child, text));
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    for comments in [Comments::Line, Comments::Legacy] {
        completeness(text, comments);
        let (mut reader, infixes) = (Reader::new(text, comments), Infixes::default());
        while let Some(read) = reader.read(&infixes) {
            match read {
                Ok(statement) => check_spans(&statement.expression, text),
                Err(error) => assert!(text.get(error.span.range()).is_some()),
            }
        }
    }
});
