//! Quitting while the audio thread still mixes.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::{Duration, Instant};

use godot::classes::AudioServer;
use godot::prelude::*;

use super::{callback, main_thread};

/// The dummy driver rests about 100 ms between bursts of mixing, and real drivers less.
const LONGEST_REST: Duration = Duration::from_millis(300);

static HAS_MIXED: AtomicBool = AtomicBool::new(false);

pub fn note_mix() {
    if !HAS_MIXED.load(Relaxed) && !godot::sys::is_main_thread() {
        HAS_MIXED.store(true, Relaxed);
    }
}

/// Runs when the scene tree has gone, which is the last moment at which scripts may be freed.
pub(super) fn begin() {
    callback::release_all();
    wait_for_running_mix();
    main_thread::drop_chores();
    main_thread::tidy();
}

/// Runs before the classes are unregistered.
pub fn finish() {
    callback::abandon_all();
    if HAS_MIXED.load(Relaxed) {
        // The server fades out a freed player in one more mix, which must find our classes intact.
        let began = Instant::now();
        while began.elapsed() < LONGEST_REST
            && AudioServer::singleton().get_time_since_last_mix() >= began.elapsed().as_secs_f64()
        {
            std::thread::sleep(Duration::from_millis(2));
        }
        wait_for_running_mix();
    }
    main_thread::drop_chores();
    main_thread::tidy();
}

fn wait_for_running_mix() {
    let mut server = AudioServer::singleton();
    server.lock();
    server.unlock();
}
