//! `BlipKitTrack`. Its fields, getters and setters are in `properties.rs`.

mod dividers;
mod properties;

use blipkit_core::live::TimbreKind;
use blipkit_core::realtime;
use blipkit_core::synth::{Command, Shape};
use godot::prelude::*;

use super::stream::AudioStreamBlipKit;
use crate::bridge::{OrReport, argument, named_enum};
pub use properties::BlipKitTrack;

named_enum!(pub Waveform in BlipKitTrack as "Waveform" for TimbreKind {
    WAVEFORM_SQUARE = 0 => TimbreKind::Shape(Shape::Square),
    WAVEFORM_TRIANGLE = 1 => TimbreKind::Shape(Shape::Triangle),
    WAVEFORM_NOISE = 2 => TimbreKind::Shape(Shape::Noise),
    WAVEFORM_SAWTOOTH = 3 => TimbreKind::Shape(Shape::Sawtooth),
    WAVEFORM_SINE = 4 => TimbreKind::Shape(Shape::Sine),
    WAVEFORM_CUSTOM = 5 => TimbreKind::Custom,
    WAVEFORM_SAMPLE = 6 => TimbreKind::Sample,
});

#[godot_api(secondary)]
impl BlipKitTrack {
    #[func]
    fn create_with_waveform(waveform: Waveform) -> Gd<Self> {
        let track = Self::new_gd();
        track.bind().set_waveform(waveform);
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

    #[func]
    fn release(&self) {
        self.track.send(Command::Release);
    }

    #[func]
    fn mute(&self) {
        self.track.send(Command::Mute);
    }

    #[func]
    fn reset(&self) {
        self.track.send(Command::Reset);
    }
}

impl Drop for BlipKitTrack {
    // In a callback the track is only freed later, but it must fall silent now.
    fn drop(&mut self) {
        self.track.detach();
    }
}
