//! Reads the four formats, telling them apart by their content.

mod it;
mod it_compression;
mod it_instrument;
mod pcm;
mod protracker;
mod reader;
mod s3m;
mod xm;

use super::error::{MAX_CHANNELS, MAX_FILE_SIZE, ModuleError, ModuleWarning, at_most};
use super::module::{Module, Order};
use reader::{Fields, File};

pub fn load(bytes: &[u8]) -> Result<Module, ModuleError> {
    at_most("bytes", bytes.len(), MAX_FILE_SIZE)?;
    let file = File::new(bytes);
    // A MOD starts with its title, which may be anything, even the mark of IT.
    let mut module = if s3m::recognises(&file) {
        s3m::load(&file)
    } else if xm::recognises(&file) {
        xm::load(&file)
    } else if it::recognises(&file) {
        it::load(&file).or_else(|error| protracker::load(&File::new(bytes)).or(Err(error)))
    } else {
        protracker::load(&file)
    }?;
    for order in &mut module.orders {
        if matches!(order, Order::Pattern(index) if usize::from(*index) >= module.patterns.len()) {
            *order = Order::Skip;
        }
    }
    if file.ended_early() {
        module.warnings.insert(0, ModuleWarning::EndsEarly);
    }
    Ok(module)
}

/// An order list of S3M or IT.
fn orders_with_marks(bytes: &[u8]) -> Vec<Order> {
    let order = |&byte| match byte {
        254 => Order::Skip,
        255 => Order::End,
        pattern => Order::Pattern(pattern),
    };
    bytes.iter().map(order).collect()
}

/// One of the chunks that ModPlug Tracker and OpenMPT add to XM and IT files.
fn read_extension(module: &mut Module, name: &[u8], body: &[u8]) {
    match name {
        b"text" => module.message = Fields(body).message(),
        b"CNAM" => {
            let names = body.chunks(20).take(MAX_CHANNELS);
            module.channel_names = names.map(|name| Fields(name).text(0, 20)).collect();
        }
        [b'F', b'X' | b'0'..=b'9', b'0'..=b'9', b'0'..=b'9']
            if !module.warnings.contains(&ModuleWarning::Plugins) =>
        {
            module.warnings.push(ModuleWarning::Plugins);
        }
        _ => {}
    }
}
