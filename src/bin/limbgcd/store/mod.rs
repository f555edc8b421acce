//! Data that stays in memory up to a limit, and beyond it goes to the temporary folder.

mod list;
mod sorter;
mod spool;

pub use list::{List, Piece};
pub use sorter::Sorter;
pub use spool::{Spool, word};
