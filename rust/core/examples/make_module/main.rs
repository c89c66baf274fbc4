//! Writes the demo's module: `cargo run -p blipkit-core --example make_module`.

mod song;
#[path = "../../tests/tracker/writer/mod.rs"]
mod writer;

fn main() -> std::io::Result<()> {
    let path = concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/../../demo/songs/paper_comet.xm"
    );
    std::fs::write(path, song::paper_comet().write())
}
