//! Root location, parameters and the companion papers.

use super::Builtin;

/// Each chapter of the reference, with its functions.
pub(super) const CHAPTERS: &[(&str, &[Builtin])] = &[];
