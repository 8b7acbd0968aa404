//! What a name says about the numbers that it labels.

/// The part that some numbers play.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// Also the input matrix `B`.
    Numerator,
    /// Also the state matrix `A`.
    Denominator,
    /// One coefficient, such as `b0`.
    NumeratorTerm(usize),
    DenominatorTerm(usize),
    Sections,
    Weights,
    Zeros,
    Poles,
    /// The output matrix `C`, which shows that `A` is a state matrix.
    Output,
    /// The matrix `E` of a descriptor system.
    Descriptor,
    /// Known to move no pole, as a gain or a sampling rate is.
    Aside,
    Unknown,
}

/// Words that may stand beside `a` or `b` in a heading.
const FILLERS: &[&str] = &[
    "array",
    "coef",
    "coeff",
    "coefficient",
    "coefficients",
    "coeffs",
    "coefs",
    "feedback",
    "feedforward",
    "filter",
    "iir",
    "matrix",
    "polynomial",
    "state",
    "taps",
    "values",
    "vector",
    "z",
    "s",
];

/// Words that make a name that of a size, or of something else that moves no pole.
const ASIDES: &[&str] = &[
    "count", "dt", "fs", "g", "gain", "gains", "k", "len", "length", "n", "order", "rate", "scale",
    "size", "ts",
];

/// The words of a name in lower case, split at signs and where a capital follows a small letter.
pub(crate) fn words(name: &str) -> Vec<String> {
    let mut spaced = String::new();
    for character in name.chars() {
        if character.is_uppercase() && spaced.ends_with(char::is_lowercase) {
            spaced.push(' ');
        }
        spaced.push(character);
    }
    spaced
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .map(str::to_lowercase)
        .collect()
}

impl Role {
    /// That of an identifier or a heading.
    pub(crate) fn of(name: &str) -> Self {
        let is_identifier = !name.trim().contains(' ');
        let all = words(name);
        let all: Vec<&str> = all.iter().map(String::as_str).collect();
        let has = |known: &[&str]| all.iter().any(|word| known.contains(word));
        let telling: Vec<&str> =
            all.iter().copied().filter(|word| !FILLERS.contains(word)).collect();
        match (&all[..], &telling[..]) {
            (["z" | "zeros"], _) => return Self::Zeros,
            (["p" | "poles"], _) => return Self::Poles,
            (["arparams"] | ["ar", "params"], _) => return Self::Weights,
            (_, ["c"]) => return Self::Output,
            (["e"], _) => return Self::Descriptor,
            _ => {}
        }
        let term = match telling[..] {
            [letter, index] if is_identifier => Self::term(letter, index),
            [word] => {
                word.split_at_checked(1).and_then(|(letter, index)| Self::term(letter, index))
            }
            _ => None,
        };
        if let Some(term) = term {
            return term;
        }
        let is_letter = |letter: &str| telling == [letter] || is_identifier && has(&[letter]);
        let is_word = |short: &str| {
            has(&[short])
                && (is_identifier || telling.len() <= 2)
                && !has(&["sections", "stages", "of", "samples", "channels", "states"])
        };
        let above = has(&["numerator", "numerators"])
            || is_word("num") && !has(&["taps"])
            || is_letter("b");
        let below =
            has(&["denominator", "denominators", "denom"]) || is_word("den") || is_letter("a");
        match (above, below) {
            _ if has(ASIDES) && (is_identifier || telling.len() <= 2) => Self::Aside,
            _ if has(&["sos"]) => Self::Sections,
            (true, false) => Self::Numerator,
            (false, true) => Self::Denominator,
            _ => Self::Unknown,
        }
    }

    fn term(letter: &str, index: &str) -> Option<Self> {
        let index = index.parse::<u16>().ok()?.into();
        match letter {
            "a" => Some(Self::DenominatorTerm(index)),
            "b" => Some(Self::NumeratorTerm(index)),
            _ => None,
        }
    }

    pub(crate) fn is_term(self) -> bool {
        matches!(self, Self::NumeratorTerm(_) | Self::DenominatorTerm(_))
    }

    pub(crate) fn is_above(self) -> bool {
        matches!(self, Self::Numerator | Self::NumeratorTerm(_))
    }

    pub(crate) fn is_below(self) -> bool {
        matches!(self, Self::Denominator | Self::DenominatorTerm(_))
    }
}
