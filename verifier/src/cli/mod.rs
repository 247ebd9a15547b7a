//! The `endocert-verify` command, and the parts of it that the `endocert` command shares.
//!
//! Nothing here is a stable API: the commands' flags, JSON keys and exit codes are.

mod args;
pub mod batch;
pub mod claims;
mod command;
pub mod folder;
pub mod outcome;
pub mod parallel;
pub mod report;
pub mod stored;
pub mod text;
pub mod usage;

pub use command::main;
