//! A link as its file lists it, before it becomes one arc or two.

use crate::network::NodeId;

pub struct Link {
    /// In the order of travel, if it goes one way.
    pub ends: [NodeId; 2],
    pub directed: bool,
    /// Whether its ends were swapped, because the file says that it goes backward.
    pub is_turned: bool,
    pub is_closed: bool,
    /// Its row, line or position in the file, for messages.
    pub place: u32,
}
