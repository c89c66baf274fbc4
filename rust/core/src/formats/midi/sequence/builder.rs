use super::clock::{Clock, INITIAL_TEMPO};
use super::keyboard::{Keyboard, Recording};
use super::loops::LoopMarks;
use super::setup::Setup;
use super::system::{self, SystemChange};
use super::{Action, Sequence, parts};
use crate::formats::midi::MidiError;
use crate::formats::midi::channel::{CHANNELS, Change, controller};
use crate::formats::midi::error::Warnings;
use crate::formats::midi::file::{Message, MidiFile, TimedMessage};
use crate::music::{self, Marker, Song, Timeline, TimelineBuilder};

/// Plays a file through without sound.
pub fn read(file: MidiFile, warnings: &mut Warnings) -> Result<(Sequence, Timeline), MidiError> {
    let mut builder = Builder::new(&file);
    for message in file.messages {
        builder.take(message);
    }
    let end = builder.clock.seconds(file.last_tick);
    if end > Song::MAX_SECONDS {
        return Err(MidiError::TooLong(end));
    }
    builder.recording.time = end;
    builder.release_all();

    let Recording {
        mut notes, events, ..
    } = builder.recording;
    let part_names = parts::assign(&mut notes, &file.track_names, warnings);
    let marked_loop = builder.loop_marks.span(end, warnings);
    let written = notes.iter().map(|note| music::Note {
        time: note.start,
        duration: note.end - note.start,
        key: note.key.into(),
        velocity: f32::from(note.velocity) / 127.0,
        part: note.part.into(),
    });
    let repeat = marked_loop
        .map(|(start, end)| start..end)
        .filter(|span| !span.is_empty());
    let timeline = TimelineBuilder {
        end,
        loops: repeat.is_some(),
        repeat,
        notes: written.collect(),
        part_names,
        ..builder.timeline
    };
    let channel_count = CHANNELS - builder.used.leading_zeros() as usize;
    Ok((
        Sequence::new(notes, events, channel_count),
        timeline.build(),
    ))
}

struct Builder {
    clock: Clock,
    recording: Recording,
    timeline: TimelineBuilder,
    loop_marks: LoopMarks,
    setups: [Setup; CHANNELS],
    keyboards: [Keyboard; CHANNELS],
    /// A bit for each channel that has notes. Changes to the others are left out.
    used: u64,
    is_xg: bool,
}

impl Builder {
    fn new(file: &MidiFile) -> Self {
        let used = file.messages.iter().map(|timed| match timed.message {
            Message::Channel([status @ 0x90..0xa0, ..]) => 1 << channel_of(timed.port, status),
            _ => 0,
        });
        Self {
            clock: Clock::new(file.division),
            recording: Recording::default(),
            timeline: TimelineBuilder::default(),
            loop_marks: LoopMarks::default(),
            setups: std::array::from_fn(Setup::new),
            keyboards: std::array::from_fn(|_| Keyboard::default()),
            used: used.fold(0, |all, channel| all | channel),
            is_xg: false,
        }
    }

    fn take(&mut self, timed: TimedMessage) {
        let TimedMessage {
            tick,
            track,
            port,
            message,
        } = timed;
        let time = self.clock.seconds(tick);
        self.recording.time = time;
        match message {
            Message::Channel([status, first, second]) => {
                if status & 0xf0 == 0xb0 {
                    self.loop_marks.controller(time, first);
                }
                let channel = channel_of(port, status);
                if self.used >> channel & 1 == 1 {
                    self.channel_message(channel, track, [status & 0xf0, first, second]);
                }
            }
            Message::SystemExclusive(bytes) => {
                if let Some((change, channels)) = system::read(bytes) {
                    self.system_change(change, u64::from(channels) << channel_of(port, 0));
                }
            }
            Message::Tempo(tempo) => self.set_tempo(tick, tempo),
            Message::Meter(beats) => self
                .timeline
                .meter
                .push_at_beat(self.clock.beat(tick), beats),
            Message::Marker(name) => {
                let name = parts::text(name);
                self.loop_marks.marker(time, &name);
                self.timeline.markers.push(Marker { time, name });
            }
            Message::NextSong => {
                self.release_all();
                self.system_change(SystemChange::Reset { is_xg: false }, u64::MAX);
                self.set_tempo(tick, INITIAL_TEMPO);
                self.timeline.meter.push_at_beat(self.clock.beat(tick), 4.0);
            }
        }
    }

    fn set_tempo(&mut self, tick: u64, tempo: u32) {
        self.clock.set_tempo(tick, tempo);
        let (time, beat) = (self.recording.time, self.clock.beat(tick));
        self.timeline
            .tempo
            .push(time, beat, 60e6 / f64::from(tempo));
    }

    fn channel_message(&mut self, index: usize, track: u16, message: [u8; 3]) {
        let (setup, keyboard) = (&mut self.setups[index], &mut self.keyboards[index]);
        let (recording, channel) = (&mut self.recording, index as u8);
        match message {
            [0x80, key, _] | [0x90, key, 0] => keyboard.lift(key, track, recording),
            [0x90, key, velocity] => {
                if setup.is_mono {
                    keyboard.release_all(recording);
                }
                let mut note = setup.note(recording.time, channel, key, velocity);
                note.part = track;
                keyboard.press(note, track, recording);
            }
            [0xa0, key, pressure] => recording.add(Action::KeyPressure {
                channel,
                key,
                pressure,
            }),
            [0xb0, number, value] => self.control(index, number, value),
            [0xc0, number, _] => setup.set_program(number, self.is_xg),
            [0xd0, pressure, _] => self.change(index, Change::Pressure(pressure)),
            [_, fine, coarse] => {
                self.change(
                    index,
                    Change::Bend(u16::from(coarse) << 7 | u16::from(fine)),
                );
            }
        }
    }

    fn control(&mut self, channel: usize, number: u8, value: u8) {
        if let Some(change) = self.setups[channel].control(number, value) {
            return self.change(channel, change);
        }
        let (keyboard, recording) = (&mut self.keyboards[channel], &mut self.recording);
        match number {
            controller::SUSTAIN => keyboard.set_sustain(value >= 64, recording),
            controller::SOSTENUTO => keyboard.set_sostenuto(value >= 64, recording),
            controller::ALL_SOUND_OFF => {
                keyboard.release_all(recording);
                recording.add(Action::Silence(channel as u8));
            }
            controller::RESET => {
                keyboard.lift_pedals(recording);
                self.change(channel, Change::ResetControllers);
            }
            // A change of mode should end them too, but files send one along with their first notes.
            controller::ALL_NOTES_OFF => keyboard.lift_all(recording),
            _ => {}
        }
        if number < controller::ALL_SOUND_OFF {
            self.change(channel, Change::Controller(number, value));
        }
    }

    fn system_change(&mut self, change: SystemChange, channels: u64) {
        let channels = channels & self.used;
        for channel in (0..CHANNELS).filter(|channel| channels >> channel & 1 == 1) {
            let setup = &mut self.setups[channel];
            match change {
                SystemChange::Reset { is_xg } => {
                    (*setup, self.is_xg) = (Setup::new(channel), is_xg);
                    self.keyboards[channel].lift_pedals(&mut self.recording);
                    self.change(channel, Change::Reset);
                }
                SystemChange::MasterVolume(volume) => {
                    self.change(channel, Change::MasterVolume(volume))
                }
                SystemChange::FineTuning(cents) => self.tune(channel, 2, cents),
                SystemChange::CoarseTuning(cents) => self.tune(channel, 3, cents),
                SystemChange::Scale(scale) => setup.scale = scale,
                SystemChange::ScaleStep(step, cents) => setup.scale[step] = cents,
                SystemChange::Drums(is_drums) => setup.program.is_drums = is_drums,
            }
        }
    }

    /// A tuning of the whole synthesizer leaves the drums alone.
    fn tune(&mut self, channel: usize, kind: usize, cents: i16) {
        if !self.setups[channel].program.is_drums {
            self.setups[channel].tunings[kind] = cents;
            self.change(channel, self.setups[channel].tuning());
        }
    }

    fn change(&mut self, channel: usize, change: Change) {
        self.recording.add(Action::Change(channel as u8, change));
    }

    fn release_all(&mut self) {
        for keyboard in &mut self.keyboards {
            keyboard.release_all(&mut self.recording);
        }
    }
}

fn channel_of(port: u8, status: u8) -> usize {
    (16 * usize::from(port) + usize::from(status & 0xf)) % CHANNELS
}
