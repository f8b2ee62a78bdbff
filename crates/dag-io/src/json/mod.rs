//! Our JSON: a diagram, with or without its layout. `docs/formats.md` describes the keys.

mod clusters;
mod emit;
mod foreign;
mod items;
mod object;
mod previous;
mod read;
mod value;
mod write;

pub(crate) use self::previous::previous_from;
pub use self::previous::{Previous, read_previous};
pub(crate) use self::read::read;
pub use self::write::{JsonOptions, write_json};

/// The version of the format. It rises only when a reader of the old one would go wrong.
const VERSION: u32 = 1;
