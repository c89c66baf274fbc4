//! The instruments of XM and IT, which choose a sample for each note and shape it.

use super::pattern::NOTES;

/// What happens to a note when its channel plays another.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum NoteAction {
    #[default]
    Cut,
    Continue,
    Off,
    Fade,
}

impl NoteAction {
    pub const ALL: [Self; 4] = [Self::Cut, Self::Continue, Self::Off, Self::Fade];
}

/// What two notes of one instrument must share for the older to count as a duplicate.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum DuplicateCheck {
    #[default]
    Off,
    Note,
    Sample,
    Instrument,
}

/// What an instrument plays for a note.
#[derive(Clone, Copy, Debug, Default)]
pub struct Mapping {
    pub note: u8,
    /// From 1, or 0 for none.
    pub sample: u16,
}

#[derive(Clone, Debug, Default)]
pub struct Instrument {
    pub name: String,
    /// One for each of the [`NOTES`], or none.
    pub keyboard: Vec<Mapping>,
    /// From 0 to 64.
    pub volume_envelope: Envelope,
    /// From -32 to 32.
    pub pan_envelope: Envelope,
    /// From -32 to 32, in half semitones unless it moves the filter.
    pub pitch_envelope: Envelope,
    pub pitch_envelope_filters: bool,
    /// What a fading note loses in a tick, of [`FULL_FADE`].
    pub fade_out: u16,
    /// From 0 to 128.
    pub global_volume: u8,
    /// From 0 to 256.
    pub pan: Option<u16>,
    pub pitch_pan_separation: i8,
    pub pitch_pan_centre: u8,
    /// In percent.
    pub volume_swing: u8,
    /// From 0 to 64.
    pub pan_swing: u8,
    pub cutoff: Option<u8>,
    pub resonance: Option<u8>,
    pub new_note_action: NoteAction,
    pub duplicate_check: DuplicateCheck,
    pub duplicate_action: NoteAction,
}

/// The level of a note that has not begun to fade.
pub const FULL_FADE: u16 = 32768;

impl Instrument {
    pub fn mapping(&self, note: u8) -> Mapping {
        debug_assert!(usize::from(note) < NOTES);
        let mapping = self.keyboard.get(usize::from(note));
        mapping.copied().unwrap_or(Mapping { note, sample: 0 })
    }
}

#[derive(Clone, Debug, Default)]
pub struct Envelope {
    /// Ticks, which never fall, and values.
    points: Vec<(u16, i8)>,
    pub enabled: bool,
    /// A new note goes on from where the last one was.
    pub carry: bool,
    /// The first and the last tick of the loop.
    pub repeat: Option<[u16; 2]>,
    /// The first and the last tick of the loop that lasts until the note is released.
    pub sustain: Option<[u16; 2]>,
}

impl Envelope {
    /// The loops are given as numbers of points. One that names no point is left out.
    pub fn new(
        mut points: Vec<(u16, i8)>,
        enabled: bool,
        repeat: Option<[u8; 2]>,
        sustain: Option<[u8; 2]>,
    ) -> Self {
        let mut last = 0;
        for (index, (tick, _)) in points.iter_mut().enumerate() {
            last = if index == 0 { 0 } else { last.max(*tick) };
            *tick = last;
        }
        let ticks = |[first, last]: [u8; 2]| {
            let tick = |point: u8| Some(points.get(usize::from(point))?.0);
            Some([tick(first.min(last))?, tick(last)?])
        };
        Self {
            enabled: enabled && !points.is_empty(),
            carry: false,
            repeat: repeat.and_then(ticks),
            sustain: sustain.and_then(ticks),
            points,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.points.is_empty()
    }

    pub fn last_tick(&self) -> u16 {
        self.points.last().map_or(0, |point| point.0)
    }

    pub fn value_at(&self, tick: u16) -> f32 {
        let next = self.points.iter().position(|point| point.0 > tick);
        let Some(next) = next else {
            return self.points.last().map_or(0.0, |point| point.1.into());
        };
        // The first point is at tick 0, so it is never the next.
        let ((from, low), (to, high)) = (self.points[next - 1], self.points[next]);
        let share = f32::from(tick - from) / f32::from(to - from);
        f32::from(low) + (f32::from(high) - f32::from(low)) * share
    }
}
