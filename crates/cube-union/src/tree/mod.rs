//! The data structure `T`: how the plane is divided into nodes, and what one node does.

mod dyadic;
mod grid;
mod node;
mod plan;
mod region;

pub(crate) use node::{Below, Node};
pub(crate) use plan::Plan;
pub(crate) use region::Region;
