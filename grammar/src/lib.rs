//! The grammar and syntax tree of marden's REDUCE-style language.
