//! The runtime's source, which ships inside the translator. `build.rs` gathers it.

use super::Tree;

include!(concat!(env!("OUT_DIR"), "/vendor.rs"));

const EXTRAS: [(&str, &[u8]); 3] = [
    ("LICENSE-APACHE", include_bytes!("../../LICENSE-APACHE")),
    ("LICENSE-MIT", include_bytes!("../../LICENSE-MIT")),
    ("rustfmt.toml", b"max_width = 120\nuse_small_heuristics = \"Max\"\n"),
];

/// The `vendor/` folder of a crate.
pub fn files() -> Tree {
    FILES.iter().chain(&EXTRAS).map(|(path, bytes)| (format!("vendor/{path}"), bytes.to_vec())).collect()
}
