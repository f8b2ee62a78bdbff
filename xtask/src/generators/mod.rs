//! Seeded graph generators.

mod family;
mod random;
mod sketch;
#[cfg(test)]
mod tests;

pub use family::Family;
pub use random::random_dag;
pub use sketch::Sketch;
