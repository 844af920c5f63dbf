#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;

mod alphabet;
mod code;
mod codec;
mod comparison;
mod elimination;
mod polynomials;
mod spectrum;

pub use alphabet::Alphabet;
pub use code::GroupCode;
pub use codec::GroupCodec;
pub use comparison::Comparison;
pub use cyclic_codes::{Codec, CodecError, Error, Field, Poly, Repair};
pub use polynomials::{trace_field, trace_one_exponent};
