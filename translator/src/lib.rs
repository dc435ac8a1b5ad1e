//! Translates COBOL programs to Rust. `docs/architecture.md` maps the stages.
//!
//! The library serves the `cobol2rust` command and its tests. It has no stable API.

pub mod analysis;
mod assess;
pub mod commands;
pub mod dialect;
mod emit;
pub mod intrinsics;
pub mod model;
mod page;
pub mod pipeline;
mod records;
mod review;
pub mod routines;
mod semantics;
mod verify;
pub mod workspace;
