//! Runs one track of a [`Script`].

use super::operation::{Cue, Ending, Index, Operation, Script};
use super::position::{Position, ScriptError};
use super::timing::{Duration, Timing};
use crate::dsp::effects::EchoSettings;
use crate::synth::{Arpeggio, Command, Setting, Ticks, Wobble};

/// What a runner plays to, for one advance.
pub struct Host<S, C> {
    pub timing: Timing,
    /// The pulse that is being played.
    pub now: u64,
    /// Set if the track has given all tracks a step of so many pulses.
    pub song_step: Option<u64>,
    /// Takes the commands for the track's voice.
    pub send: S,
    /// Takes each cue, with the runner as it is then.
    pub cue: C,
}

/// A track's way through its script. Two that are equal will do the same from here on.
#[derive(Clone, Debug, PartialEq)]
pub struct Runner {
    /// The pulses in a step.
    pub step: u64,
    /// The pulses by which swing has made it late.
    pub delay: i64,
    place: Position,
    loop_start: Position,
    has_stopped: bool,
    /// The pulses of the wait that will be left when it is next advanced. Timers count likewise.
    wait: u64,
    /// Whether the last advance ran operations, and not only timers.
    has_moved: bool,
    attack: Option<DelayedAttack>,
    end: Option<(u64, Ending)>,
    /// Of two timers that fire on one tick, the one that was set first goes first.
    attack_is_first: bool,
}

#[derive(Clone, Debug, Default, PartialEq)]
struct DelayedAttack {
    pulses: u64,
    /// The first and the last note since the timer was set.
    notes: Option<(f32, f32)>,
    arpeggio: Arpeggio,
}

impl Runner {
    pub fn new(start: Index, step: u64) -> Self {
        let place = Position::new(start);
        Self {
            step,
            delay: 0,
            loop_start: place.clone(),
            place,
            has_stopped: false,
            wait: 0,
            has_moved: false,
            attack: None,
            end: None,
            attack_is_first: false,
        }
    }

    pub fn has_stopped(&self) -> bool {
        self.has_stopped
    }

    /// Where it is, if it has just got there.
    pub fn place(&self) -> Option<&Position> {
        self.has_moved.then_some(&self.place)
    }

    /// Where in the text its last operation stands.
    pub fn offset(&self, script: &Script) -> usize {
        script.offsets[self.place.next.saturating_sub(1) as usize] as usize
    }

    /// Fires the timers that are due, and runs up to the next wait if the last one is over.
    /// Returns the pulses until it has more to do, if ever. Each operation is taken out of
    /// `allowance`. It does not allocate.
    pub fn advance(
        &mut self,
        script: &Script,
        allowance: &mut usize,
        host: &mut Host<impl FnMut(Command), impl FnMut(Cue, &Self)>,
    ) -> Result<Option<u64>, ScriptError> {
        *allowance = allowance.saturating_sub(1);
        self.fire_timers(&mut host.send);
        self.has_moved = self.wait == 0 && !self.has_stopped;
        let mut has_looped = false;
        while self.wait == 0 && !self.has_stopped {
            *allowance = allowance.checked_sub(1).ok_or(ScriptError::NoWait)?;
            let operation = &script.operations[self.place.next as usize];
            self.place.next += 1;
            if matches!(operation, Operation::Loop) && std::mem::replace(&mut has_looped, true) {
                return Err(ScriptError::LoopWithoutWait);
            }
            self.run(operation, host)?;
        }
        Ok(self.sleep())
    }

    fn run(
        &mut self,
        operation: &Operation,
        host: &mut Host<impl FnMut(Command), impl FnMut(Cue, &Self)>,
    ) -> Result<(), ScriptError> {
        let Host {
            timing, send, cue, ..
        } = host;
        let mut pulses = |duration| self.pulses(duration, timing, cue);
        match *operation {
            Operation::Send(ref command) => send(command.clone()),
            Operation::Attack(note, arpeggio) => match &mut self.attack {
                Some(attack) => {
                    attack.notes = Some((attack.notes.map_or(note, |(first, _)| first), note));
                    attack.arpeggio = arpeggio;
                }
                None => attack(&[note], arpeggio, send),
            },
            Operation::Bend(note) => {
                cue(Cue::Bend, self);
                send(Command::Attack(note));
            }
            Operation::End(ending) => self.end_note(ending, send),
            Operation::Wave(ref timbre, volume) => {
                send(Command::SwapTimbre(timbre.clone()));
                send(Command::Set(Setting::MasterVolume, volume));
            }
            Operation::Sample(ref timbre, semitones) => {
                send(Command::SwapTimbre(timbre.clone()));
                send(Command::Set(Setting::SamplePitch, semitones));
            }
            Operation::Time(timer, duration) => {
                send(Command::Time(timer, self.ticks(duration, timing, cue)))
            }
            Operation::Wobble(command, quarter, depth, slide) => {
                let [quarter, slide] = [quarter, slide].map(|time| self.ticks(time, timing, cue));
                send(command(Wobble {
                    quarter,
                    depth,
                    slide,
                }));
            }
            Operation::Wait(duration) => {
                let written = pulses(duration).max(1);
                let end = host.now.saturating_add_signed(-self.delay) + written;
                let swung = end
                    .saturating_add_signed(timing.swing.delay(end))
                    .max(host.now + 1);
                (self.wait, self.delay) = (swung - host.now, swung.wrapping_sub(end).cast_signed());
            }
            Operation::DelayAttack(duration) => {
                let pulses = pulses(duration);
                self.delay_attack(pulses);
            }
            Operation::DelayEnd(ending, duration) => {
                let pulses = pulses(duration);
                self.delay_end(ending, pulses);
            }
            Operation::TrackStep(duration) => self.step = pulses(duration),
            Operation::SongStep(duration) => {
                self.step = timing.set_step(self.ticks(duration, timing, cue));
                host.song_step = Some(self.step);
            }
            Operation::TickRate(rate) => timing.rate = rate,
            Operation::Bpm(bpm) => timing.set_bpm(bpm),
            Operation::Swing(swing) => timing.swing = swing,
            Operation::Echo(duration, settings) => {
                let pulses = pulses(duration);
                let seconds = timing.seconds(pulses) as f32;
                cue(
                    Cue::Echo(EchoSettings {
                        seconds,
                        ..settings
                    }),
                    self,
                );
            }
            Operation::Cue(told) => cue(told, self),
            Operation::Call(group) => self.place.call(group)?,
            Operation::Return => self.place.go_back(),
            Operation::LoopStart => {
                cue(Cue::LoopStart, self);
                self.loop_start = self.place.clone();
            }
            Operation::Loop => {
                cue(Cue::Loop, self);
                self.place = self.loop_start.clone();
            }
            Operation::Stop => self.has_stopped = true,
            Operation::TrackEnd => {
                cue(Cue::TrackEnd, self);
                self.has_stopped = true;
            }
        }
        Ok(())
    }

    #[inline]
    fn pulses(&self, duration: Duration, timing: &Timing, cue: &mut impl FnMut(Cue, &Self)) -> u64 {
        if let Duration::Steps(steps, divisor @ 2..) = duration {
            let (product, divisor) = (self.step.saturating_mul(steps.into()), u64::from(divisor));
            if product % divisor != 0 {
                cue(Cue::Rounded(product as f64 / divisor as f64), self);
            }
        }
        timing.pulses(duration, self.step)
    }

    /// For what the voice times itself.
    fn ticks(
        &self,
        duration: Duration,
        timing: &Timing,
        cue: &mut impl FnMut(Cue, &Self),
    ) -> Ticks {
        match duration {
            Duration::Ticks(ticks) => Ticks(ticks),
            _ => timing.ticks(self.pulses(duration, timing, cue)),
        }
    }

    fn delay_attack(&mut self, pulses: u64) {
        if self.attack.is_none() {
            self.attack_is_first = self.end.is_none();
        }
        self.attack = (pulses > 0).then(|| DelayedAttack {
            pulses,
            ..self.attack.take().unwrap_or_default()
        });
    }

    fn delay_end(&mut self, ending: Ending, pulses: u64) {
        if self.end.is_none_or(|(_, before)| before != ending) {
            self.attack_is_first = self.attack.is_some();
        }
        self.end = (pulses > 0).then_some((pulses, ending));
    }

    fn end_note(&mut self, ending: Ending, send: &mut impl FnMut(Command)) {
        self.end = None;
        if let Some(attack) = &mut self.attack {
            *attack = DelayedAttack {
                pulses: attack.pulses,
                ..DelayedAttack::default()
            };
        }
        send(match ending {
            Ending::Release => Command::Release,
            Ending::Mute => Command::Mute,
        });
    }

    fn fire_timers(&mut self, send: &mut impl FnMut(Command)) {
        for is_attack in [self.attack_is_first, !self.attack_is_first] {
            if is_attack {
                let due = self.attack.take_if(|attack| attack.pulses == 0);
                if let Some(DelayedAttack {
                    notes: Some(notes),
                    arpeggio,
                    ..
                }) = due
                {
                    attack(&<[f32; 2]>::from(notes), arpeggio, send);
                }
            } else if let Some((0, ending)) = self.end {
                self.end_note(ending, send);
            }
        }
        self.attack_is_first &= self.attack.is_some();
    }

    /// Takes the time up to the next timer or the end of the wait out of all of them.
    fn sleep(&mut self) -> Option<u64> {
        // No timer outlasts a wait. Those of a track that has stopped run their full time.
        let wait = if self.has_stopped {
            u64::MAX
        } else {
            self.wait
        };
        let mut timers = [
            self.attack.as_mut().map(|attack| &mut attack.pulses),
            self.end.as_mut().map(|(pulses, _)| pulses),
        ];
        let pulses = timers
            .iter()
            .flatten()
            .fold(wait, |least, pulses| least.min(**pulses));
        for timer in timers.iter_mut().flatten() {
            **timer = (**timer).min(wait) - pulses;
        }
        self.wait = self.wait.saturating_sub(pulses);
        Some(pulses).filter(|&pulses| pulses != u64::MAX)
    }
}

fn attack(notes: &[f32], arpeggio: Arpeggio, send: &mut impl FnMut(Command)) {
    // Clearing the arpeggio makes its next step the first note of the new one, even on a held note.
    send(Command::Arpeggio(Arpeggio::default()));
    notes.iter().for_each(|&note| send(Command::Attack(note)));
    if !arpeggio.offsets().is_empty() {
        send(Command::Arpeggio(arpeggio));
    }
}
