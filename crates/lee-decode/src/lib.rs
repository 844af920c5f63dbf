#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;

mod berlekamp;
mod full;
mod key_equation;
mod majority;
mod permutation;
mod sync;
mod textbook;

pub use berlekamp::{Algorithm, BerlekampDecoder};
pub use cyclic_codes::{Budget, Codec, CodecError, Error, Field, Poly, Repair};
pub use full::{LeeDecoder, LeeDecoderBuilder, Method};
pub use majority::{Ballot, Check, MajorityDecoder};
pub use nega_constacyclic::{Berlekamp, NegacyclicCode};
pub use permutation::{Coverage, PermutationDecoder};
pub use sync::{SyncCode, SyncFrame, SyncReceiver};
pub use textbook::Working;
