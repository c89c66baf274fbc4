//! Builds, tests and packages BlipKit for Godot.

fn main() {}
