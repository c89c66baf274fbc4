//! How commands get from any thread to a track's voice.

use std::sync::atomic::Ordering::{AcqRel, Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicBool, AtomicU32};

use super::settings::Settings;
use crate::realtime::Queue;
use crate::synth::{Command, Setting, Timer, Voice};

/// The commands that keep their order between two ticks. Past that, the last values win.
const CAPACITY: usize = 128;

/// What a command sets. Values are sent again in this order, so lengths come before what slides.
#[derive(Clone, Copy)]
enum Property {
    Everything,
    Timbre,
    Timer(Timer),
    Level(Setting),
    DutyCycle,
    PhaseWrap,
    Tremolo,
    Vibrato,
    Arpeggio,
    Instrument,
    FilterMode,
    FilterEnvelope,
    Note,
}

impl Property {
    fn of(command: &Command) -> Self {
        match *command {
            Command::Reset => Self::Everything,
            Command::Timbre(_) => Self::Timbre,
            Command::Time(timer, _) => Self::Timer(timer),
            Command::Set(setting, _) => Self::Level(setting),
            Command::DutyCycle(_) => Self::DutyCycle,
            Command::PhaseWrap(_) => Self::PhaseWrap,
            Command::Tremolo(_) => Self::Tremolo,
            Command::Vibrato(_) => Self::Vibrato,
            Command::Arpeggio(_) => Self::Arpeggio,
            Command::Instrument(_) => Self::Instrument,
            Command::FilterMode(_) => Self::FilterMode,
            Command::FilterEnvelope(_) => Self::FilterEnvelope,
            _ => Self::Note,
        }
    }

    fn all() -> impl Iterator<Item = Self> {
        let rest = [
            Self::DutyCycle,
            Self::PhaseWrap,
            Self::Tremolo,
            Self::Vibrato,
            Self::Arpeggio,
            Self::Instrument,
            Self::FilterMode,
            Self::FilterEnvelope,
            Self::Note,
        ];
        [Self::Everything, Self::Timbre]
            .into_iter()
            .chain(Timer::ALL.map(Self::Timer))
            .chain(Setting::ALL.map(Self::Level))
            .chain(rest)
    }

    fn bit(self) -> u32 {
        1 << match self {
            Self::Everything => 0,
            Self::Timbre => 1,
            Self::DutyCycle => 2,
            Self::PhaseWrap => 3,
            Self::Tremolo => 4,
            Self::Vibrato => 5,
            Self::Arpeggio => 6,
            Self::Instrument => 7,
            Self::Note => 8,
            Self::FilterMode => 9,
            Self::FilterEnvelope => 10,
            Self::Timer(timer) => 16 + timer as u32,
            Self::Level(setting) => 24 + setting as u32,
        }
    }

    /// Its bit and those of what it sets on the side.
    fn reach(self) -> u32 {
        match self {
            Self::Everything => u32::MAX,
            Self::Timbre => self.bit() | Self::Level(Setting::SamplePitch).bit() | Self::Note.bit(),
            _ => self.bit(),
        }
    }
}

/// Ordered commands, backed by the settings for when the order is lost.
#[repr(C)] // Every tick reads the first field, next to those before it in the track.
pub struct CommandQueue {
    has_commands: AtomicBool,
    /// The properties on which the queue may not end in what the settings say.
    unsure: AtomicU32,
    senders: AtomicU32,
    /// With the serial of the note that each sets, if it does.
    queue: Queue<(Command, Option<u32>)>,
    pub settings: Settings,
}

/// A voice and the serial of the note that it has.
#[derive(Default)]
#[repr(C)]
pub struct TrackVoice {
    pub voice: Voice,
    pub note_serial: u32,
}

impl CommandQueue {
    pub fn new() -> Self {
        Self {
            has_commands: AtomicBool::new(false),
            unsure: AtomicU32::new(0),
            senders: AtomicU32::new(0),
            queue: Queue::new(CAPACITY),
            settings: Settings::new(),
        }
    }

    pub fn send(&self, command: Command) {
        let command = command.clamped();
        let property = Property::of(&command);
        // Two senders at once may reach the settings in one order and the queue in the other.
        let was_alone = self.senders.fetch_add(1, AcqRel) == 0;
        let note_serial = self.settings.record(&command);
        let is_queued = self.queue.push((command, note_serial)).is_ok();
        let is_alone = self.senders.fetch_sub(1, AcqRel) == 1;
        if !(is_queued && was_alone && is_alone) {
            self.unsure.fetch_or(property.reach(), Release);
        }
        // A write that also reads passes on what earlier senders released.
        self.has_commands.swap(true, AcqRel);
    }

    pub fn has_commands(&self) -> bool {
        self.has_commands.load(Relaxed)
    }

    /// Brings the voice up to date.
    #[inline]
    pub fn deliver(&self, to: &mut TrackVoice) {
        if self.has_commands() && self.has_commands.swap(false, Acquire) {
            self.empty_into(to);
        }
    }

    #[inline(never)]
    fn empty_into(&self, to: &mut TrackVoice) {
        // Taken first, so that every command older than a lost one is in the queue below.
        let unsure = self.unsure.swap(0, Acquire);
        for (command, note_serial) in self.queue.drain() {
            to.voice.apply(command);
            to.note_serial = note_serial.unwrap_or(to.note_serial);
        }
        if unsure != 0 {
            Property::all()
                .filter(|property| unsure & property.bit() != 0)
                .for_each(|property| self.send_again(property, to));
        }
    }

    fn send_again(&self, property: Property, to: &mut TrackVoice) {
        let settings = &self.settings;
        let command = match property {
            Property::Everything => Command::Reset,
            Property::Timbre if settings.timbre().same(to.voice.timbre()) => return,
            Property::Timbre => Command::Timbre(settings.timbre()),
            Property::Timer(timer) => Command::Time(timer, settings.timer(timer)),
            Property::Level(setting) => match settings.explicit_level(setting) {
                Some(level) => Command::Set(setting, level),
                None => return,
            },
            Property::DutyCycle => Command::DutyCycle(settings.duty_cycle()),
            Property::PhaseWrap => Command::PhaseWrap(settings.phase_wrap()),
            Property::Tremolo => Command::Tremolo(settings.tremolo()),
            Property::Vibrato => Command::Vibrato(settings.vibrato()),
            Property::Arpeggio => Command::Arpeggio(settings.arpeggio()),
            Property::Instrument => Command::Instrument(settings.instrument()),
            Property::FilterMode => Command::FilterMode(settings.filter_mode()),
            Property::FilterEnvelope => Command::FilterEnvelope(settings.filter_envelope()),
            Property::Note => {
                let note = settings.last_note();
                // Of several lost writes, one most likely ended the note before.
                if note.value >= 0.0 && note.serial.wrapping_sub(to.note_serial) > 1 {
                    to.voice.apply(Command::Release);
                }
                to.note_serial = note.serial;
                Command::note(note.value)
            }
        };
        to.voice.apply(command);
    }
}
