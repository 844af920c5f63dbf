#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;

mod array;
mod constant_weight;
mod permutable;
mod shifts;
mod u_representation;
mod v_representation;

pub use array::{BinaryArray, shift};
pub use bitvec::{slice::BitSlice, vec::BitVec};
pub use constant_weight::ConstantWeightCode;
pub use cyclic_codes::{Codec, CodecError, Error, Repair};
pub use nega_constacyclic::Mds;
pub use permutable::PermutableCode;
pub use u_representation::URepresentation;
pub use v_representation::VRepresentation;
