#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;

mod cosets;
mod error;
mod euclid;
mod factor;
mod multiply;
mod order;
#[doc(hidden)]
pub mod packed;
mod poly;
mod quotient_ring;
mod root_search;
mod splitting_field;
mod text;

pub use cosets::Cosets;
pub use error::Error;
pub use euclid::Bezout;
pub use gf_field::Field;
pub use poly::Poly;
pub use quotient_ring::QuotientRing;
#[doc(hidden)]
pub use root_search::RootSearch;
pub use splitting_field::SplittingField;

/// The largest degree that is accepted as a number: in text, in a monomial, or as the length of a ring.
pub const MAX_DEGREE: usize = 1 << 20;
