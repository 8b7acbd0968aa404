//! `marden count`: where the roots of one polynomial lie.

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};

use clap::{ArgGroup, Args, ValueHint};
use marden_lang::{CountRequest, Diagnostic, Host, Session, Subject};
use marden_roots::{Counts, Polynomial};

use crate::files;
use crate::terminal::Terminal;
use crate::watch::Watch;

const EXAMPLES: &str = "\
Examples:
  marden count 'z^3 - z/2 + 0.1'                       Is this filter stable?
  marden count --region left_half_plane 's^2 + s + 1'  And this controller?
  marden count --region 'disk(0, 0.9)' --file a.csv    With a margin, from coefficients
  marden count --json --ascending --file -             From standard input, for a program
  marden count --plot roots.svg 'x^7 - x - 1'          With a picture";

#[derive(Args)]
#[command(after_help = EXAMPLES, group(ArgGroup::new("subject").required(true)))]
pub struct Count {
    /// A polynomial in any one variable
    #[arg(group = "subject", allow_hyphen_values = true, value_parser = not_an_option)]
    polynomial: Option<String>,

    /// Read its coefficients from a file, highest power first; - is standard input
    #[arg(long, group = "subject", value_name = "PATH", value_hint = ValueHint::FilePath)]
    file: Option<PathBuf>,

    /// The file starts with the constant term
    #[arg(long, conflicts_with = "polynomial")]
    ascending: bool,

    /// unit_disk, left_half_plane, outside_unit_disk, disk(centre,radius), half_plane(a) or homographic_region(a1,a0,b1,b0) [default: unit_disk]
    #[arg(long)]
    region: Option<String>,

    /// Print one JSON object; stable means that every root is inside
    #[arg(long, conflicts_with = "explain")]
    json: bool,

    /// Print the worked table of Marden and Cohn's method
    #[arg(long)]
    explain: bool,

    /// Draw the roots and the region
    #[arg(long, value_name = "FILE.svg", value_hint = ValueHint::FilePath)]
    plot: Option<PathBuf>,
}

/// A polynomial may start with a minus sign, but a mistyped option must not pass for one.
fn not_an_option(text: &str) -> Result<String, &'static str> {
    if text.starts_with("--") { Err("there is no such option") } else { Ok(text.to_owned()) }
}

impl Count {
    /// Whether it succeeded. The answer itself does not change the exit status.
    pub fn run(&self, session: Session, watch: &Watch) -> bool {
        let mut terminal = Terminal::new(watch);
        let printed = self.answer(session).and_then(|answer| match terminal.print(&answer) {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                Err(failure(format!("cannot write the output: {error}")))
            }
            _ => Ok(()),
        });
        printed.map_err(|diagnostic| terminal.report(&diagnostic)).is_ok()
    }

    fn answer(&self, mut session: Session) -> Result<String, Box<Diagnostic>> {
        let plain = |text: &str| marden_lang::decode(text.as_bytes()).map_err(failure);
        let (expression, region) = (
            plain(self.polynomial.as_deref().unwrap_or_default())?,
            plain(self.region.as_deref().unwrap_or("unit_disk"))?,
        );
        let name = self.file.as_deref().map(name_of).unwrap_or_default();
        let title = format!("the polynomial in {name}");
        let subject = match &self.file {
            Some(path) => Subject::Polynomial(self.read(path, &name)?, &title),
            // A file's name would otherwise pass for a polynomial of degree 1.
            None if expression.len() > 1 && Path::new(&expression).is_file() => {
                return Err(failure(format!(
                    "{expression} is a file: read its coefficients with --file"
                )));
            }
            None => Subject::Expression(&expression),
        };
        let mut request = CountRequest::new(subject);
        (request.region, request.explain, request.plot) =
            (&region, self.explain, self.plot.as_deref());
        request.is_region_implied = self.region.is_none();
        let report = session.count_roots(request)?;
        let (degree, stable, Counts { inside, on, outside }) =
            (report.counts.degree(), report.counts.is_stable(), report.counts);
        Ok(if self.json {
            format!(
                "{{\"degree\":{degree},\"inside\":{inside},\"on\":{on},\"outside\":{outside},\"stable\":{stable}}}\n"
            )
        } else {
            format!("{report}\n")
        })
    }

    fn read(&self, path: &Path, name: &str) -> Result<Polynomial, Box<Diagnostic>> {
        let bytes = if path == Path::new("-") {
            files::read_all(&mut io::stdin().lock())
        } else {
            File::open(path).and_then(|mut file| files::read_all(&mut file))
        };
        let bytes = bytes.map_err(|error| failure(format!("cannot read {name}: {error}")))?;
        if ["PK\x03\x04", "MATLAB ", "NUMPY"]
            .iter()
            .any(|mark| bytes.strip_prefix(b"\x93").unwrap_or(&bytes).starts_with(mark.as_bytes()))
            && bytes.contains(&0)
        {
            return Err(failure(format!(
                "{name} is a binary file: save the coefficients as text or CSV"
            )));
        }
        let text =
            marden_lang::decode(&bytes).map_err(|error| failure(format!("{name}: {error}")))?;
        marden_formats::read(&text, self.ascending).map_err(|fault| {
            failure(match fault.line {
                Some(line) => format!("{name}, line {line}: {}", fault.cause),
                None => format!("{name}: {}", fault.cause),
            })
        })
    }
}

fn failure(message: impl std::fmt::Display) -> Box<Diagnostic> {
    Box::new(Diagnostic::new(message))
}

fn name_of(path: &Path) -> String {
    if path == Path::new("-") { "standard input".to_owned() } else { path.display().to_string() }
}
