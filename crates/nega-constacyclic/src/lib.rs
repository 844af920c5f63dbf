#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;

mod classes;
mod constacyclic;
mod mds;
mod negacyclic;

pub use classes::{Shift, class_sizes};
pub use constacyclic::ConstacyclicCode;
pub use cyclic_codes::{Budget, Error, Field, Metric, Poly};
pub use mds::Mds;
pub use negacyclic::{Berlekamp, NegacyclicCode};
