use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicU8, AtomicU32, AtomicU64};

use super::atomic_groups::{SharedFilterEnvelope, SharedWobble};
use crate::realtime::{AtomicF32, Swap};
use crate::synth::{
    Arpeggio, Asset, Command, FilterEnvelope, FilterMode, FmPatch, Instrument, Link, Sample,
    Setting, Shape, Ticks, Timbre, Timer, Waveform, Wobble,
};

const RELEASED: f32 = -1.0;
const MUTED: f32 = -2.0;

/// A [`Timbre`] without its asset.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum TimbreKind {
    Shape(Shape),
    Custom,
    Sample,
    Fm,
}

const CUSTOM: u8 = Shape::ALL.len() as u8;
const SAMPLE: u8 = CUSTOM + 1;
const FM: u8 = SAMPLE + 1;

/// What was last set on a track, readable at once from any thread.
///
/// Each number is atomic on its own. A wobble or an arpeggio that two threads set in the same
/// instant may end up with numbers from both.
#[derive(Default)]
pub struct Settings {
    /// A [`NoteWrite`].
    note: AtomicU64,
    /// NaN for a master volume that follows the timbre.
    levels: [AtomicF32; Setting::ALL.len()],
    timers: [AtomicU32; Timer::ALL.len()],
    duty_cycle: AtomicU8,
    phase_wrap: AtomicU32,
    tremolo: SharedWobble,
    vibrato: SharedWobble,
    arpeggio: [AtomicF32; Arpeggio::MAX],
    arpeggio_len: AtomicU8,
    instrument: Swap<Link<Instrument>>,
    timbre: AtomicU8,
    waveform: Swap<Link<Waveform>>,
    sample: Swap<Link<Sample>>,
    fm_patch: Swap<Link<FmPatch>>,
    filter_mode: AtomicU8,
    filter_envelope: SharedFilterEnvelope,
}

/// A value of the note, and how many were written before it.
#[derive(Clone, Copy, Debug)]
pub(super) struct NoteWrite {
    pub serial: u32,
    pub value: f32,
}

impl NoteWrite {
    fn packed(self) -> u64 {
        u64::from(self.serial) << 32 | u64::from(self.value.to_bits())
    }

    fn unpacked(bits: u64) -> Self {
        Self {
            serial: (bits >> 32) as u32,
            value: f32::from_bits(bits as u32),
        }
    }
}

impl Settings {
    pub(super) fn new() -> Self {
        let settings = Self::default();
        settings.note.store(
            NoteWrite {
                serial: 0,
                value: MUTED,
            }
            .packed(),
            Relaxed,
        );
        settings.levels[Setting::MasterVolume as usize].set(f32::NAN);
        settings.restore_defaults();
        settings
    }

    /// The held note. There is none after a release, or once the instrument has ended it.
    pub fn note(&self) -> Option<f32> {
        Some(self.last_note().value).filter(|&note| note >= 0.0)
    }

    /// A level or an offset of pitch; where it is heading, if it slides.
    pub fn level(&self, setting: Setting) -> f32 {
        self.explicit_level(setting)
            .unwrap_or_else(|| self.timbre().default_master_volume())
    }

    /// A length or an interval.
    pub fn timer(&self, timer: Timer) -> Ticks {
        Ticks(self.timers[timer as usize].load(Relaxed))
    }

    /// The square's pulse width in sixteenths.
    pub fn duty_cycle(&self) -> u8 {
        self.duty_cycle.load(Relaxed)
    }

    /// The steps after which noise or a custom waveform restarts, or 0.
    pub fn phase_wrap(&self) -> u32 {
        self.phase_wrap.load(Relaxed)
    }

    /// The wobble of the volume.
    pub fn tremolo(&self) -> Wobble {
        self.tremolo.get()
    }

    /// The wobble of the pitch.
    pub fn vibrato(&self) -> Wobble {
        self.vibrato.get()
    }

    /// The offsets that the note cycles through.
    pub fn arpeggio(&self) -> Arpeggio {
        self.arpeggio
            .iter()
            .take(self.arpeggio_len.load(Relaxed).into())
            .map(AtomicF32::get)
            .collect()
    }

    /// What the filter lets through.
    pub fn filter_mode(&self) -> FilterMode {
        FilterMode::ALL[usize::from(self.filter_mode.load(Relaxed))]
    }

    /// How each note moves the filter's cutoff.
    pub fn filter_envelope(&self) -> FilterEnvelope {
        self.filter_envelope.get()
    }

    /// The instrument.
    pub fn instrument(&self) -> Option<Asset<Instrument>> {
        self.instrument.get().map(Asset)
    }

    /// What plays the notes.
    pub fn timbre_kind(&self) -> TimbreKind {
        match self.timbre.load(Relaxed) {
            CUSTOM => TimbreKind::Custom,
            SAMPLE => TimbreKind::Sample,
            FM => TimbreKind::Fm,
            shape => TimbreKind::Shape(Shape::ALL[usize::from(shape)]),
        }
    }

    /// The custom waveform, even if a shape has since taken its place.
    pub fn waveform(&self) -> Option<Asset<Waveform>> {
        self.waveform.get().map(Asset)
    }

    /// The sample, even if a shape has since taken its place.
    pub fn sample(&self) -> Option<Asset<Sample>> {
        self.sample.get().map(Asset)
    }

    /// The FM patch, even if a shape has since taken its place.
    pub fn fm_patch(&self) -> Option<Asset<FmPatch>> {
        self.fm_patch.get().map(Asset)
    }

    /// The level, unless it is a master volume that still follows the timbre.
    pub fn explicit_level(&self, setting: Setting) -> Option<f32> {
        Some(self.levels[setting as usize].get()).filter(|level| !level.is_nan())
    }

    pub(super) fn timbre(&self) -> Timbre {
        match self.timbre_kind() {
            TimbreKind::Shape(shape) => Timbre::Shape(shape),
            TimbreKind::Custom => self.waveform().map(Timbre::Custom).unwrap_or_default(),
            TimbreKind::Sample => self.sample().map(Timbre::Sample).unwrap_or_default(),
            TimbreKind::Fm => self.fm_patch().map(Timbre::Fm).unwrap_or_default(),
        }
    }

    pub(super) fn last_note(&self) -> NoteWrite {
        NoteWrite::unpacked(self.note.load(Relaxed))
    }

    /// Tells that the note with the given serial has ended by itself. A newer one stays.
    pub(super) fn end_note(&self, serial: u32) {
        let ended = NoteWrite {
            serial,
            value: MUTED,
        }
        .packed();
        let if_current = |bits| (NoteWrite::unpacked(bits).serial == serial).then_some(ended);
        let _superseded = self.note.fetch_update(Relaxed, Relaxed, if_current);
    }

    pub(super) fn set_assets(
        &self,
        waveform: Option<&Asset<Waveform>>,
        sample: Option<&Asset<Sample>>,
        fm_patch: Option<&Asset<FmPatch>>,
    ) {
        self.waveform.replace(waveform.map(|asset| asset.0.clone()));
        self.sample.replace(sample.map(|asset| asset.0.clone()));
        self.fm_patch.replace(fm_patch.map(|asset| asset.0.clone()));
    }

    /// Notes what a clamped command sets. If it sets the note, returns the serial of that.
    pub(super) fn record(&self, command: &Command) -> Option<u32> {
        match command {
            Command::Attack(note) => return Some(self.set_note(*note)),
            Command::Release => return Some(self.set_note(RELEASED)),
            Command::Mute => {}
            Command::Timbre(timbre) => self.set_timbre(timbre),
            Command::Reset => {
                self.levels[Setting::MasterVolume as usize].set(self.level(Setting::MasterVolume));
                self.restore_defaults();
            }
            other => {
                self.set_value(other);
                return None;
            }
        }
        Some(self.set_note(MUTED))
    }

    fn set_note(&self, value: f32) -> u32 {
        let next = |bits| NoteWrite::unpacked(bits).serial.wrapping_add(1);
        let written = |bits| {
            Some(
                NoteWrite {
                    serial: next(bits),
                    value,
                }
                .packed(),
            )
        };
        let (Ok(before) | Err(before)) = self.note.fetch_update(Relaxed, Relaxed, written);
        next(before)
    }

    fn set_value(&self, command: &Command) {
        match *command {
            Command::Set(setting, level) => self.levels[setting as usize].set(level),
            Command::Time(timer, ticks) => self.timers[timer as usize].store(ticks.0, Relaxed),
            Command::DutyCycle(sixteenths) => self.duty_cycle.store(sixteenths, Relaxed),
            Command::PhaseWrap(steps) => self.phase_wrap.store(steps, Relaxed),
            Command::FilterMode(mode) => self.filter_mode.store(mode as u8, Relaxed),
            Command::FilterEnvelope(envelope) => self.filter_envelope.set(envelope),
            Command::Tremolo(wobble) => self.tremolo.set(wobble),
            Command::Vibrato(wobble) => self.vibrato.set(wobble),
            Command::Arpeggio(arpeggio) => {
                self.arpeggio
                    .iter()
                    .zip(arpeggio.offsets())
                    .for_each(|(place, &offset)| place.set(offset));
                self.arpeggio_len
                    .store(arpeggio.offsets().len() as u8, Relaxed);
            }
            Command::Instrument(ref instrument) => {
                _ = self
                    .instrument
                    .replace(instrument.clone().map(|asset| asset.0))
            }
            _ => {}
        }
    }

    fn set_timbre(&self, timbre: &Timbre) {
        let (kind, waveform, sample, fm_patch) = match timbre {
            Timbre::Shape(shape) => return self.timbre.store(*shape as u8, Relaxed),
            Timbre::Custom(waveform) => (CUSTOM, Some(waveform), None, None),
            Timbre::Sample(sample) => (SAMPLE, None, Some(sample), None),
            Timbre::Fm(patch) => (FM, None, None, Some(patch)),
        };
        self.set_assets(waveform, sample, fm_patch);
        self.timbre.store(kind, Relaxed);
        self.set_value(&Command::Set(Setting::SamplePitch, 0.0));
    }

    fn restore_defaults(&self) {
        let levels = Setting::ALL
            .into_iter()
            .filter_map(|setting| Some(Command::Set(setting, setting.initial()?)));
        let timers = Timer::ALL.map(|timer| Command::Time(timer, timer.initial()));
        let others = [
            Command::DutyCycle(Command::INITIAL_DUTY_CYCLE),
            Command::PhaseWrap(0),
            Command::Tremolo(Wobble::default()),
            Command::Vibrato(Wobble::default()),
            Command::Arpeggio(Arpeggio::default()),
            Command::Instrument(None),
            Command::FilterMode(FilterMode::Off),
            Command::FilterEnvelope(FilterEnvelope::default()),
        ];
        levels
            .chain(timers)
            .chain(others)
            .for_each(|command| self.set_value(&command));
    }
}
