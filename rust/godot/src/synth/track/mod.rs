//! `BlipKitTrack`.

mod dividers;
mod filter;
mod getters;
mod properties;
mod setters;

use blipkit_core::live::{TimbreKind, TrackHandle};
use blipkit_core::realtime::{self, Shared};
use blipkit_core::synth::{Arpeggio, Shape};
use godot::prelude::*;
use godot::register::info::PropertyInfo;

use super::stream::AudioStreamBlipKit;
use crate::gdext::{DirectState, named_enum};
use crate::resource::argument;
use crate::runtime::{OrReport, main_thread};

named_enum!(pub Waveform in BlipKitTrack as "Waveform" for TimbreKind {
    WAVEFORM_SQUARE = 0 => TimbreKind::Shape(Shape::Square),
    WAVEFORM_TRIANGLE = 1 => TimbreKind::Shape(Shape::Triangle),
    WAVEFORM_NOISE = 2 => TimbreKind::Shape(Shape::Noise),
    WAVEFORM_SAWTOOTH = 3 => TimbreKind::Shape(Shape::Sawtooth),
    WAVEFORM_SINE = 4 => TimbreKind::Shape(Shape::Sine),
    WAVEFORM_CUSTOM = 5 => TimbreKind::Custom,
    WAVEFORM_SAMPLE = 6 => TimbreKind::Sample,
    WAVEFORM_FM = 7 => TimbreKind::Fm,
});

#[derive(GodotClass)]
#[class(init, tool, base = RefCounted)]
pub struct BlipKitTrack {
    #[init(val = DirectState::new(&base, Shared::new(TrackHandle::default())))]
    track: DirectState<TrackHandle>,
    _collector: main_thread::CollectOnDrop,
    base: Base<RefCounted>,
}

pub fn register() {
    Waveform::register();
    getters::register();
    setters::register();
    filter::register();
    properties::register();
}

#[godot_api]
impl IRefCounted for BlipKitTrack {
    fn on_validate_property(&self, property: &mut PropertyInfo) {
        properties::choose_storage(self.track.settings(), property);
    }
}

#[godot_api]
impl BlipKitTrack {
    #[constant]
    const ARPEGGIO_MAX: i64 = Arpeggio::MAX as i64;

    #[func]
    fn create_with_waveform(waveform: Waveform) -> Gd<Self> {
        let track = Self::new_gd();
        setters::set_waveform(&track.bind().track, waveform);
        track
    }

    #[func]
    fn attach(&self, stream: Option<Gd<AudioStreamBlipKit>>) {
        if let Some(stream) = argument::present("stream", stream).or_report("BlipKitTrack.attach") {
            self.track.attach(stream.bind().stream());
            realtime::collect();
        }
    }

    #[func]
    fn detach(&self) {
        self.track.detach();
    }
}

impl Drop for BlipKitTrack {
    // In a callback the track is only freed later, but it must fall silent now.
    fn drop(&mut self) {
        self.track.detach();
    }
}
