use std::ops::DerefMut;

#[cfg(all(test, loom))]
use loom::sync::Mutex;

#[cfg(not(all(test, loom)))]
use ::try_lock::TryLock as Mutex;

/// A value that one thread at a time may use. There is no way to wait for it.
#[derive(Debug, Default)]
pub struct TryLock<T>(Mutex<T>);

impl<T> TryLock<T> {
    /// Starts out free.
    pub fn new(value: T) -> Self {
        Self(Mutex::new(value))
    }

    /// The value, unless it is in use, by this thread or by another.
    pub fn try_lock(&self) -> Option<impl DerefMut<Target = T>> {
        #[cfg(all(test, loom))]
        return self.0.try_lock().ok();
        #[cfg(not(all(test, loom)))]
        self.0.try_lock()
    }
}
