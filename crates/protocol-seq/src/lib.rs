#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;

mod channel;
mod packets;
mod planner;
mod receiver;
mod set;
mod trial;

pub use channel::{Channel, Slot};
pub use cyclic_codes::{Budget, Error};
pub use packets::PacketCode;
pub use planner::Planner;
pub use receiver::{Frame, Receiver};
pub use set::{Correlations, SequenceSet};
pub use trial::{Delivery, Trial};
