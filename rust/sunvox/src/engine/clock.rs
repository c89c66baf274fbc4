//! A stand-in for the sound card, so that songs run on a server or in a test as they do on a desk.

use std::io;
use std::sync::Arc;
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use blipkit_core::playback::SILENCE;

use crate::library::Image;

const BLOCK: u32 = 512;

/// A thread that renders in real time and discards the sound.
pub struct Clock(Option<(Sender<()>, JoinHandle<()>)>);

impl Clock {
    /// The image renders floats, uses its own locks, and stays initialised until this is dropped.
    pub fn start(image: Arc<Image>, rate: u32) -> io::Result<Self> {
        let (alive, dropped) = mpsc::channel();
        let run = move || {
            let mut block = [SILENCE; BLOCK as usize];
            let mut due = Instant::now();
            while dropped.recv_timeout(due.saturating_duration_since(Instant::now()))
                == Err(RecvTimeoutError::Timeout)
            {
                let (api, out) = (&image.api, block.as_mut_ptr().cast());
                // SAFETY: the block holds its length in frames of floats.
                unsafe { api.render(out, block.len(), 0, (api.get_ticks)(), None) };
                due += Duration::from_secs(BLOCK.into()) / rate;
            }
        };
        let thread = thread::Builder::new()
            .name("SunVox clock".into())
            .spawn(run)?;
        Ok(Self(Some((alive, thread))))
    }
}

impl Drop for Clock {
    fn drop(&mut self) {
        if let Some((alive, thread)) = self.0.take() {
            drop(alive);
            let _cannot_panic = thread.join();
        }
    }
}
