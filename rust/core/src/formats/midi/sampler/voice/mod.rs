mod render;

use std::ops::Range;

use super::cursor::{Cursor, ONE};
use super::envelope::{Envelope, Lfo};
use super::filter::Filter;
use super::parameters::{Parameters, Values, values};
use crate::formats::midi::SoundFont;
use crate::formats::midi::channel::{Change, Channel};
use crate::formats::midi::pool::{FADE, PooledVoice, SHORTEST_NOTE};
use crate::formats::midi::renderer::Onset;
use crate::formats::midi::soundfont::{Inputs, Layer, Sample, generator};
use crate::realtime::Shared;
pub use render::Context;

/// The time in which a voice falls by 96 dB when another of its exclusive class cuts it.
const CHOKE: f32 = 0.1;
/// One layer of one note.
pub struct Voice {
    pub onset: Onset,
    pub exclusive_class: i16,
    font: Shared<SoundFont>,
    layer: Layer,
    /// What the modulators hear, which a zone may fix.
    key: u8,
    velocity: u8,
    key_pressure: u8,
    follows_bend: bool,
    /// Whether the channel has changed since `parameters` were worked out.
    is_stale: bool,
    /// Once it no longer follows its channel, the bend that it keeps.
    detached_cents: Option<f32>,
    parameters: Parameters,
    /// Its pitch above the sample's, without all that moves.
    cents: f32,
    sample_rate: f32,
    /// Where it plays on to after its release, if it leaves its loop then.
    end_after_loop: Option<usize>,

    age: f64,
    volume: Envelope,
    modulation: Envelope,
    lfo: Lfo,
    vibrato: Lfo,
    /// The age at which a fade reaches silence.
    fade_end: f32,
    is_new: bool,
    /// The gain of the envelope and the fade, and the four gains in all, on the last frame.
    level: f32,
    gains: [f32; 4],
    /// The last pitch and cutoff in cents, each with what it came to.
    speed: (f32, f32),
    cutoff: (f32, f32),
    cursor: Cursor,
    filter: Filter,
}

impl Voice {
    /// `key` is the one that chose the layer. `None` if the layer has no frames to play.
    pub fn new(
        font: &Shared<SoundFont>,
        layer: Layer,
        onset: Onset,
        key: u8,
        channel: &Channel,
    ) -> Option<Self> {
        let (zones @ [_, zone], sample) = font.parts_of(layer);
        let fixed = |generator: usize| {
            u8::try_from(zone.generators[generator])
                .ok()
                .filter(u8::is_ascii)
        };
        let shift = f32::from(key) - f32::from(onset.note.key);
        let key = fixed(generator::KEY).unwrap_or(key);
        let velocity = fixed(generator::VELOCITY).unwrap_or(onset.note.velocity);
        let values = values(
            font,
            layer,
            &Inputs {
                channel,
                key,
                velocity,
                key_pressure: 0,
            },
        );

        let mode = zone.generators[generator::SAMPLE_MODE] & 3;
        let (extent, repeat) = addresses(sample, &values)?;
        let repeat = repeat.filter(|_| mode & 1 == 1);
        let interval =
            f32::from(key) - f32::from(fixed(generator::ROOT_KEY).unwrap_or(sample.root_key));
        let mut modulators = zones.into_iter().flat_map(|zone| zone.modulators.iter());
        let mut voice = Self {
            onset,
            exclusive_class: zone.generators[generator::EXCLUSIVE_CLASS],
            font: font.clone(),
            layer,
            key,
            velocity,
            key_pressure: 0,
            follows_bend: modulators.any(|modulator| modulator.follows_bend()),
            is_stale: false,
            detached_cents: None,
            parameters: Parameters::new(&values, channel),
            cents: interval * values[generator::SCALE_TUNING].clamp(0.0, 1200.0)
                + f32::from(sample.cents)
                - 100.0 * shift,
            sample_rate: sample.rate,
            end_after_loop: Some(extent.end).filter(|_| mode == 3),
            age: onset.age,
            volume: Envelope::new(&values, generator::VOLUME_ENVELOPE, key),
            modulation: Envelope::new(&values, generator::MOD_ENVELOPE, key),
            lfo: Lfo::new(&values, generator::MOD_LFO),
            vibrato: Lfo::new(&values, generator::VIBRATO),
            fade_end: f32::INFINITY,
            is_new: true,
            level: 0.0,
            gains: [0.0; 4],
            speed: (0.0, 1.0),
            cutoff: (f32::NAN, 0.0),
            cursor: Cursor::new(&font.frames, extent, repeat),
            filter: Filter::default(),
        };
        let played = onset.age - f64::from(voice.volume.attack);
        if played > 0.0 {
            let speed = voice
                .speed_at(voice.cents + voice.parameters.tuning + channel.cents() + 100.0 * shift);
            voice
                .cursor
                .advance((played * f64::from(speed) * ONE as f64) as u64);
        }
        Some(voice)
    }

    pub fn release(&mut self) {
        if !self.volume.is_released() {
            let age = self.age.max(SHORTEST_NOTE) as f32;
            self.volume.release_volume(age);
            self.modulation.release_modulation(age);
            if let Some(end) = self.end_after_loop {
                self.cursor.head_for(&self.font.frames, end..end);
            }
        }
    }

    pub fn choke(&mut self) {
        self.volume.hasten(self.age as f32, CHOKE);
    }

    pub fn press(&mut self, pressure: u8) {
        (self.key_pressure, self.is_stale) = (pressure, true);
    }

    pub fn notice(&mut self, change: Change) {
        self.is_stale |= self.follows_bend || !matches!(change, Change::Bend(_));
    }

    pub fn detach(&mut self, channel: &Channel) {
        self.detached_cents.get_or_insert(channel.cents());
    }

    #[inline(never)]
    fn follow(&mut self, channel: &Channel) {
        let (key, velocity, key_pressure) = (self.key, self.velocity, self.key_pressure);
        let inputs = Inputs {
            channel,
            key,
            velocity,
            key_pressure,
        };
        self.parameters = Parameters::new(&values(&self.font, self.layer, &inputs), channel);
    }

    /// Frames of the sample per second.
    #[inline(always)]
    fn speed_at(&mut self, cents: f32) -> f32 {
        if cents != self.speed.0 {
            self.speed = (cents, (cents / 1200.0).clamp(-20.0, 20.0).exp2());
        }
        self.speed.1 * self.sample_rate
    }
}

impl PooledVoice for Voice {
    fn onset(&self) -> &Onset {
        &self.onset
    }

    fn importance(&self) -> f32 {
        let level = if self.is_new || !self.volume.has_peaked(self.age as f32) {
            1.0
        } else {
            self.level
        };
        let share = if self.volume.is_released() { 0.1 } else { 1.0 };
        // Of two that are as loud, the older gives way.
        level * self.parameters.loudness * share / (1.0 + self.age as f32)
    }

    fn is_new(&self) -> bool {
        self.is_new
    }

    fn is_fading(&self) -> bool {
        self.fade_end.is_finite()
    }

    fn fade_out(&mut self) {
        self.fade_end = self.fade_end.min(self.age as f32 + FADE);
    }
}

/// The frames to play, and those of the loop if they make one.
fn addresses(sample: &Sample, values: &Values) -> Option<(Range<usize>, Option<Range<usize>>)> {
    let (first, last) = (sample.frames.start as i64, sample.frames.end as i64);
    let address = |base: i64, fine: usize, coarse: usize| {
        (base + values[fine] as i64 + 32_768 * values[coarse] as i64).clamp(first, last) as usize
    };
    let start = address(first, generator::START, generator::START_COARSE);
    let end = address(last, generator::END, generator::END_COARSE);
    let repeat = address(
        sample.repeat.start,
        generator::LOOP_START,
        generator::LOOP_START_COARSE,
    )
        ..address(
            sample.repeat.end,
            generator::LOOP_END,
            generator::LOOP_END_COARSE,
        );
    let loops = repeat.len() >= 2 && start < repeat.end;
    (start < end).then_some((start..end, loops.then_some(repeat)))
}
