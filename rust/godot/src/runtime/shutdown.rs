//! Quitting while the audio thread still mixes.
//!
//! The audio server frees its last playbacks after the script languages have gone, and freeing a
//! lambda or a script's instance then corrupts the heap. So while scripts still exist, they are
//! taken off every object that may last that long.

use std::cell::RefCell;
use std::collections::HashSet;
use std::time::{Duration, Instant};

use godot::classes::{
    AudioServer, AudioStream, AudioStreamPlayer, AudioStreamPlayer2D, AudioStreamPlayer3D, Os,
    Script,
};
use godot::prelude::*;

use super::{callback, frames};
use crate::gdext::held_objects;
use crate::gdext::playback_state::PLAYBACKS;

/// The dummy driver rests about 100 ms between bursts of mixing, and real drivers less.
const LONGEST_REST: Duration = Duration::from_millis(300);

thread_local! {
    /// The playbacks and streams that players had when the game ended, whatever their class.
    static PLAYED: RefCell<Vec<Gd<RefCounted>>> = const { RefCell::new(Vec::new()) };
}

/// Runs when the nodes have left the tree, and are about to be freed.
pub(super) fn begin(root: Gd<Node>) {
    callback::release_all();
    wait_for_running_mix();
    frames::clear();
    if !PLAYBACKS.keys(|_| true).is_empty() {
        PLAYED.set(played_under(root));
    }
}

/// Goes with the scene tree: all players have been freed, but scripts still may be.
pub(super) struct OnTreeFreed;

impl Drop for OnTreeFreed {
    fn drop(&mut self) {
        callback::release_all();
        frames::clear();
        let played = PLAYED.take();
        if PLAYBACKS.keys(|_| true).is_empty() {
            return;
        }
        wait_for_last_mix();
        for object in [played, PLAYBACKS.objects(), held_objects()]
            .into_iter()
            .flatten()
        {
            remove_scripts(object);
        }
        frames::clear();
    }
}

/// Runs before the classes are unregistered.
pub fn finish() {
    callback::abandon_all();
    if !PLAYBACKS.keys(|_| true).is_empty() {
        wait_for_running_mix();
    }
    frames::clear();
}

fn played_under(root: Gd<Node>) -> Vec<Gd<RefCounted>> {
    let players = [
        AudioStreamPlayer::class_id(),
        AudioStreamPlayer2D::class_id(),
        AudioStreamPlayer3D::class_id(),
    ];
    let (mut played, mut seen) = (Vec::new(), HashSet::new());
    for class in players {
        let found = root
            .find_children_ex("*")
            .type_(&class.to_gstring())
            .owned(false)
            .done();
        for mut player in found.iter_shared() {
            if player.call("has_stream_playback", &[]).booleanize() {
                played.extend(
                    player
                        .call("get_stream_playback", &[])
                        .try_to::<Gd<RefCounted>>(),
                );
            }
            add_streams(&player.get("stream"), &mut seen, &mut played);
        }
    }
    played
}

/// Adds `value` if it is a stream, and the streams inside it. Godot's playbacks hold theirs.
fn add_streams(value: &Variant, seen: &mut HashSet<InstanceId>, streams: &mut Vec<Gd<RefCounted>>) {
    let Ok(stream) = value.try_to::<Gd<AudioStream>>() else {
        return;
    };
    if !seen.insert(stream.instance_id()) {
        return;
    }
    for property in stream.get_property_list().iter_shared() {
        if property.get_or_nil("type") == VariantType::OBJECT.ord().to_variant() {
            let name = StringName::from(&property.get_or_nil("name").stringify());
            add_streams(&stream.get(&name), seen, streams);
        }
    }
    streams.push(stream.upcast());
}

/// Disconnects lambdas, and removes the metadata that may hold one, and the object's own script.
fn remove_scripts(mut object: Gd<RefCounted>) {
    for signal in object.get_signal_list().iter_shared() {
        let name = StringName::from(&signal.get_or_nil("name").stringify());
        for connection in object.get_signal_connection_list(&name).iter_shared() {
            // The engine's own connections stay, since it logs an error if it misses one.
            if let Ok(callable) = connection.get_or_nil("callable").try_to::<Callable>()
                && (callable.get_bound_arguments_count() > 0
                    || callable.to_string().contains("lambda"))
                && object.is_connected(&name, &callable)
            {
                object.call("disconnect", vslice![name, callable]);
            }
        }
    }
    for name in object.get_meta_list().iter_shared() {
        object.remove_meta(&name);
    }
    if object.get_script().is_some() {
        object.set_script(Gd::<Script>::null_arg());
    }
}

/// The server fades out a freed player in one more mix, which must find our classes intact.
fn wait_for_last_mix() {
    // Without threads, nothing mixes while this one waits.
    if Os::singleton().has_feature("nothreads") {
        return;
    }
    let began = Instant::now();
    while began.elapsed() < LONGEST_REST
        && AudioServer::singleton().get_time_since_last_mix() >= began.elapsed().as_secs_f64()
    {
        std::thread::sleep(Duration::from_millis(2));
    }
    wait_for_running_mix();
}

fn wait_for_running_mix() {
    let mut server = AudioServer::singleton();
    server.lock();
    server.unlock();
}
