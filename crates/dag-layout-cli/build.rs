//! Links the program at a fixed address on Linux.
//!
//! Doxygen starts it thousands of times for tiny graphs, and a third of such a run would go into
//! relocating it. Its libraries, heap and stack still move.

use std::env::var;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let is_static =
        var("CARGO_CFG_TARGET_FEATURE").is_ok_and(|features| features.contains("crt-static"));
    if var("TARGET").is_ok_and(|target| target.ends_with("-linux-gnu")) && !is_static {
        println!("cargo::rustc-link-arg-bins=-no-pie");
    }
}
