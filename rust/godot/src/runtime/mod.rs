//! What runs beside the classes: the main thread's work, signals, reports, callbacks and quitting.

pub mod callback;
mod frames;
pub mod main_thread;
mod report;
pub mod shutdown;
pub mod signals;
pub mod thumbnail;

pub use report::{OrReport, log_flaw, report, watch_reports};
