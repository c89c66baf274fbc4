//! What runs beside the classes: the main thread's work, reports, callbacks and quitting.

pub mod callback;
pub mod main_thread;
pub mod report;
pub mod shutdown;

pub use report::{OrReport, log_flaw, report};
