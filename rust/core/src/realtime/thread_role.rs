use std::cell::Cell;
use std::marker::PhantomData;

thread_local! {
    static MIXING: Cell<bool> = const { Cell::new(false) };
    static MAIN: Cell<bool> = const { Cell::new(false) };
}

/// Declares that this thread runs the game's frames.
pub fn mark_main_thread() {
    MAIN.set(true);
}

/// Whether [`mark_main_thread`] was called on this thread.
pub fn is_main_thread() -> bool {
    MAIN.get()
}

/// Whether this thread is inside a mix, as it is in a divider's callback.
pub fn is_mixing() -> bool {
    MIXING.get()
}

/// Marks this thread as mixing for as long as it lives.
#[derive(Debug)]
pub struct Mixing {
    outer: bool,
    this_thread: PhantomData<*const ()>,
}

impl Mixing {
    /// Mixes nest, as when one stream plays another.
    pub fn enter() -> Self {
        Self {
            outer: MIXING.replace(true),
            this_thread: PhantomData,
        }
    }
}

impl Drop for Mixing {
    fn drop(&mut self) {
        MIXING.set(self.outer);
    }
}
