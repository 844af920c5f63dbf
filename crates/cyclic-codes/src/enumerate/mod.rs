//! Exhaustive searches. Each compares one vector with a table of many, sixteen at a time.

mod census;
pub mod distance;
mod divisibility;
pub mod packing;
pub mod steps;
mod sweep;
pub mod weights;
