//! Pictures of roots, of root loci and of stability regions, as SVG documents.
//!
//! Every count in a picture is the caller's, so none is decided in floating point here. Titles and
//! names are escaped.
//!
//! ```
//! use marden_roots::{Polynomial, Region, count, roots};
//!
//! let (p, disk) = (Polynomial::from_integers([1, 1, 2])?, Region::unit_disk());
//! let verdict = count(&p, &disk)?.into();
//! let svg = marden_plot::roots(&roots(&p, 15)?, &[disk.shape()?], verdict, "a < b", "the disk")?;
//! assert!(svg.contains("2 inside") && svg.contains("a &lt; b"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod canvas;
mod locus;
mod outline;
mod roots;
mod set;
mod stability;

pub use locus::{Crossing, Locus};
pub use outline::TooLarge;
pub use roots::roots;
pub use set::{Slice, set};
pub use stability::{Range, Row, stability};
