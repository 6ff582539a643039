//! Writers of results.

pub mod csv;
pub mod lp;
