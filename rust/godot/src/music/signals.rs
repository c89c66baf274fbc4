//! What a playback tells a game: its signals, and the position that is heard.

use std::sync::LazyLock;
use std::time::Instant;

use blipkit_core::music::{Event, Interest, Timeline};
use blipkit_core::playback::History;
use blipkit_core::realtime::is_mixing;
use godot::classes::AudioServer;
use godot::prelude::*;

/// The kinds of event for which `playback` has a listener.
pub fn interest(playback: &Object) -> Interest {
    let is_heard = |signals: &[&str]| {
        signals
            .iter()
            .any(|&signal| playback.has_connections(signal))
    };
    Interest {
        beats: is_heard(&["beat", "bar"]),
        markers: is_heard(&["marker_reached"]),
        notes: is_heard(&["note_started", "note_ended"]),
    }
}

/// Emits the signal of a song's playback that stands for `event`.
pub fn emit(playback: &mut Object, event: &Event, timeline: &Timeline) {
    let part = |part: u32| timeline.part_names()[part as usize].as_str();
    match *event {
        Event::Looped(count, time) => playback.emit_signal("looped", vslice![count, time]),
        Event::Bar(index, time) => playback.emit_signal("bar", vslice![index, time]),
        Event::Beat(index, time) => playback.emit_signal("beat", vslice![index, time]),
        Event::Marker(ref marker) => {
            playback.emit_signal("marker_reached", vslice![marker.name.as_str(), marker.time])
        }
        Event::NoteEnded(note, time) => {
            playback.emit_signal("note_ended", vslice![part(note.part), note.key, time])
        }
        Event::NoteStarted(note) => playback.emit_signal(
            "note_started",
            vslice![part(note.part), note.key, note.velocity, note.time],
        ),
    };
}

/// The position in `history` that the listener hears now. There is none before the first mix, nor
/// in a callback on the audio thread, which must not wait for the history's lock.
pub fn heard_position(history: &History) -> Option<f64> {
    static EPOCH: LazyLock<Instant> = LazyLock::new(Instant::now);
    if is_mixing() {
        return None;
    }
    let server = AudioServer::singleton();
    // What was mixed last plays until the next mix, and then passes through the device.
    let delay = || server.get_time_to_next_mix().max(0.0) + server.get_output_latency();
    let mix_rate = server.get_mix_rate().round() as u32;
    history.heard_position(EPOCH.elapsed().as_secs_f64(), mix_rate, delay)
}
