//! Fields, arithmetic, strings and functions, through the public API.

mod functions;
