//! Descriptions of codes.

pub mod cyclic;
pub mod families;
pub mod linear;
pub mod polynomial;
pub mod protection;
pub mod search;
