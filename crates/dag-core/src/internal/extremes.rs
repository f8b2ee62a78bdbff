//! The lesser and the greater of two numbers, for hot loops. [`f64::min`] and [`f64::max`] take
//! several instructions to treat NaN alike on both sides; these take one, and give `b` for it.

/// The lesser.
#[inline]
pub fn lesser<T: PartialOrd>(a: T, b: T) -> T {
    if a < b { a } else { b }
}

/// The greater.
#[inline]
pub fn greater<T: PartialOrd>(a: T, b: T) -> T {
    if a > b { a } else { b }
}
