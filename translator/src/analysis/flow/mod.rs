//! From paragraphs, PERFORM and GO TO to functions with structured bodies.
//!
//! A PERFORM comes back when control passes the end of its last paragraph while it is the latest one active. So
//! each range is a function of its own, and the stages are:
//!
//! 1. `graph` finds which paragraphs each range can run, and which of those can still reach its end.
//! 2. `routines` shares the paragraphs out among the ranges, so that no body is written twice.
//! 3. `order` sorts the steps of a range and finds its loops.
//! 4. `structure` turns the jumps between steps into `break` and `continue`, and `tidy` turns most of those into `if`.

mod functions;
mod graph;
mod order;
mod routines;
mod structure;
pub mod tidy;

use crate::model::{Block, FunctionId, ItemId, ParagraphId, Program, Range};
use std::collections::BTreeSet;

pub struct Flow {
    pub functions: Vec<Function>,
    pub entry: FunctionId,
    /// Where each [`Jump`](crate::model::Kind::Jump) goes on.
    pub landings: Vec<(ParagraphId, FunctionId)>,
    /// The paragraphs whose statements are in no function, because control never reaches them.
    pub unreached: Vec<ParagraphId>,
}

#[derive(Default)]
pub struct Function {
    /// The paragraph that it starts with.
    pub first: ParagraphId,
    /// The last paragraph, if it is the function of a PERFORM of several.
    pub last: Option<ParagraphId>,
    /// The paragraphs whose comments head it.
    pub heads: Vec<ParagraphId>,
    pub body: Block,
    /// Whether it tells its caller where to go on.
    pub yields: bool,
    pub is_recursive: bool,
    pub is_unreached: bool,
    /// The loop variables of its callers that it reads.
    pub counters: BTreeSet<ItemId>,
}

/// With `plain`, each range is one dispatcher loop over all the paragraphs that it can reach.
pub fn analyse(program: &Program, plain: bool) -> Flow {
    let mut graph = graph::Graph::new(program, plain);
    let main = Range { first: program.entry, last: graph.end() };
    let routines = routines::share_out(&mut graph, main);
    functions::build(program, &graph, &routines, main)
}
