//! Plays staircases and noise.

use super::ONE;
use super::bus::{Bus, FADE, PATCH};
use super::kernels::{Step, Stereo, TIME_BITS};
use super::noise::Noise;
use super::step_shape::{LATENCY, TAPS};
use crate::playback::Frame;
use crate::synth::sound::{Waveform, Wavetable};

/// Changes of level per frame from which a table is cheaper than steps, and below which a voice
/// goes back to steps. The gap keeps vibrato from changing the method again and again.
const DENSE: f64 = 0.12;
const SPARSE: f64 = 0.09;

/// What a voice asks of its oscillator for one span.
#[derive(Clone, Copy, Debug)]
pub struct Order {
    pub frames: usize,
    /// Cycles per frame.
    pub frequency: f64,
    pub gains: [f32; 2],
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Method {
    /// The last span was not played. The next one begins with a new step.
    Resting,
    Steps,
    /// Which of the waveform's tables, and at what frequency.
    Table(usize, f64),
}

#[derive(Clone, Debug)]
pub struct Oscillator {
    /// Steps into the period, 32.32.
    position: u64,
    method: Method,
    /// The steps after which an irregular waveform restarts, or 0; and those made since it did.
    wrap: u32,
    steps_made: u64,
    /// As in godot-blipkit, the first lap after setting the wrap is one step short.
    lap: u32,
    noise: Noise,
    irregular_level: f32,
}

impl Default for Oscillator {
    fn default() -> Self {
        Self {
            position: 0,
            method: Method::Resting,
            wrap: 0,
            steps_made: 0,
            lap: 0,
            noise: Noise::new(),
            irregular_level: 0.0,
        }
    }
}

impl Oscillator {
    /// Goes back to the start of the waveform, or of a new one.
    pub fn restart(&mut self) {
        *self = Self {
            wrap: self.wrap,
            lap: self.wrap.saturating_sub(1),
            ..Self::default()
        };
    }

    pub fn set_wrap(&mut self, steps: u32) {
        self.wrap = steps;
        self.restart();
    }

    pub fn wraps(&self) -> bool {
        self.wrap > 0
    }

    pub fn rest(&mut self) {
        self.method = Method::Resting;
    }

    /// Keeps its place in the period when the waveform is replaced by an edited one.
    pub fn follow_edit(&mut self, old: &Waveform, new: &Waveform) {
        self.position = self.position * new.levels().len() as u64 / old.levels().len() as u64;
        self.rest();
    }

    /// A pulse that widens early in the period starts the period over, as it does in godot-blipkit.
    pub fn widen_pulse(&mut self, duty_cycle: u8) {
        if (self.position / ONE + 1) % 16 < duty_cycle.into() {
            self.position = 15 * ONE + self.position % ONE;
        }
    }

    /// Plays a waveform whole, period after period. `level` is what the voice holds on the bus.
    pub fn play(&mut self, waveform: &Waveform, order: Order, bus: &mut Bus, level: &mut Frame) {
        let period = waveform.levels().len() as u64 * ONE;
        if self.method == Method::Resting {
            self.position = self.position.next_multiple_of(ONE) % period;
        }
        let method = self.pick_method(waveform, order.frequency);
        let pass = Pass {
            waveform,
            position: self.position,
            order,
        };
        match (self.method, method) {
            (Method::Steps, Method::Table(table, _)) => pass.steps_to_table(table, bus, level),
            (Method::Table(table, frequency), Method::Steps) => {
                pass.at(frequency).table_to_steps(table, bus, level)
            }
            (Method::Table(old, frequency), Method::Table(new, _)) if old != new => {
                let mut difference = Stereo::SILENT;
                pass.at(frequency)
                    .read_table(old, 1.0, bus, &mut difference, FADE);
                pass.read_table(new, -1.0, bus, &mut difference, FADE);
                bus.patch(&difference, LATENCY, 0);
            }
            _ => {}
        }
        self.method = method;

        if let Method::Table(table, _) = method {
            bus.curve(
                level,
                order.frames,
                waveform.tables()[table].pieces(),
                pass.phase(),
                order.gains,
            );
        } else {
            step_to(pass.first_level(), order.gains, bus, level);
            let last = pass.steps(order.frames, |step| bus.step(step, true));
            *level = order.gains.map(|gain| gain * last);
        }
        self.position = (self.position + pass.stride().rate * order.frames as u64) % period;
    }

    /// Plays noise, which restarts if the oscillator wraps.
    pub fn play_noise(&mut self, order: Order, bus: &mut Bus, level: &mut Frame) {
        let mut noise = self.noise;
        self.play_irregular(Noise::STEPS, order, bus, level, |step| {
            if step == 0 {
                noise = Noise::new();
            }
            noise.next_level()
        });
        self.noise = noise;
    }

    /// Plays a waveform that restarts before or after the end of its period.
    pub fn play_wrapped(
        &mut self,
        waveform: &Waveform,
        order: Order,
        bus: &mut Bus,
        level: &mut Frame,
    ) {
        let levels = waveform.levels();
        self.play_irregular(levels.len(), order, bus, level, |step| {
            levels[(step % levels.len() as u64) as usize]
        });
    }

    fn pick_method(&self, waveform: &Waveform, frequency: f64) -> Method {
        let density = frequency * waveform.edges() as f64;
        let table = match self.method {
            Method::Table(..) if density < SPARSE => None,
            Method::Table(table, _) if waveform.tables()[table].suits(frequency) => Some(table),
            Method::Resting | Method::Steps if density < DENSE => None,
            _ => Wavetable::pick(waveform.tables(), frequency),
        };
        table.map_or(Method::Steps, |table| Method::Table(table, frequency))
    }

    /// `level_of` is asked for each step in turn, and is told its number since the last restart.
    #[inline]
    fn play_irregular(
        &mut self,
        steps_per_cycle: usize,
        order: Order,
        bus: &mut Bus,
        level: &mut Frame,
        mut level_of: impl FnMut(u64) -> f32,
    ) {
        let (wrap, mut lap, mut made) = (self.wrap, self.lap, self.steps_made);
        let mut next_level = || {
            let level = level_of(made);
            made += 1;
            if made == u64::from(lap) {
                (made, lap) = (0, wrap);
            }
            level
        };
        if self.method == Method::Resting {
            (self.position, self.irregular_level, self.method) = (0, next_level(), Method::Steps);
        }
        let mut current = self.irregular_level;
        step_to(current, order.gains, bus, level);

        let stride = Stride::new(order.frequency, steps_per_cycle);
        let end = self.position + stride.rate * order.frames as u64;
        let mut time = stride.until_next_step(self.position);
        for _ in 0..end / ONE {
            let next = next_level();
            bus.step(step_at(time, next - current, order.gains), next != current);
            (current, time) = (next, time + stride.frames_per_step);
        }
        (self.position, self.irregular_level) = (end % ONE, current);
        (self.lap, self.steps_made) = (lap, made);
        *level = order.gains.map(|gain| gain * current);
    }
}

fn step_at(time: u64, height: f32, gains: [f32; 2]) -> Step {
    Step {
        time: (time >> (32 - TIME_BITS)) as u32,
        height: gains.map(|gain| gain * height),
    }
}

/// Steps from `level` to where the waveform is, which differs after a rest or a change of gain.
fn step_to(target: f32, gains: [f32; 2], bus: &mut Bus, level: &mut Frame) {
    let new = gains.map(|gain| gain * target);
    bus.step(
        Step {
            time: 0,
            height: [new[0] - level[0], new[1] - level[1]],
        },
        new != *level,
    );
    *level = new;
}

/// The speed through a staircase, both ways round, in 32.32.
#[derive(Clone, Copy)]
struct Stride {
    /// Steps per frame.
    rate: u64,
    frames_per_step: u64,
}

impl Stride {
    #[inline]
    fn new(frequency: f64, steps_per_cycle: usize) -> Self {
        // Going through signed integers is much faster on x86.
        let rate = ((frequency * steps_per_cycle as f64 * ONE as f64) as i64).max(1 << 8);
        Self {
            rate: rate as u64,
            frames_per_step: (ONE as f64 * ONE as f64 / rate as f64) as i64 as u64,
        }
    }

    fn until_next_step(self, position: u64) -> u64 {
        (u128::from(ONE - position % ONE) * u128::from(self.frames_per_step) / u128::from(ONE))
            as u64
    }
}

/// A waveform from one position on, at one frequency and gain.
#[derive(Clone, Copy)]
struct Pass<'a> {
    waveform: &'a Waveform,
    position: u64,
    order: Order,
}

impl Pass<'_> {
    fn at(self, frequency: f64) -> Self {
        Self {
            order: Order {
                frequency,
                ..self.order
            },
            ..self
        }
    }

    #[inline]
    fn stride(&self) -> Stride {
        Stride::new(self.order.frequency, self.waveform.levels().len())
    }

    fn first_level(&self) -> f32 {
        self.waveform.levels()[(self.position / ONE) as usize]
    }

    /// The position and the rate in 2^-32 cycles.
    fn phase(&self) -> [u32; 2] {
        let per_step = self.position / self.waveform.levels().len() as u64;
        [
            per_step as u32,
            (self.order.frequency * ONE as f64) as i64 as u32,
        ]
    }

    /// Tells `add` of each change of level within `frames`, and returns the last level.
    #[inline]
    fn steps(&self, frames: usize, mut add: impl FnMut(Step)) -> f32 {
        let (levels, runs, stride) = (self.waveform.levels(), self.waveform.runs(), self.stride());
        let mut index = (self.position / ONE) as usize;
        let mut steps_left = (self.position % ONE + stride.rate * frames as u64) / ONE;
        let mut time = stride
            .until_next_step(self.position)
            .wrapping_sub(stride.frames_per_step);
        while let Some(rest) = steps_left.checked_sub(runs[index].into()) {
            let (run, from) = (runs[index], levels[index]);
            (steps_left, index) = (rest, index + usize::from(run));
            index -= if index >= levels.len() {
                levels.len()
            } else {
                0
            };
            time = time.wrapping_add(u64::from(run) * stride.frames_per_step);
            add(step_at(time, levels[index] - from, self.order.gains));
        }
        levels[index]
    }

    fn read_table(
        &self,
        table: usize,
        sign: f32,
        bus: &Bus,
        out: &mut Stereo<PATCH>,
        frames: usize,
    ) {
        let gains = self.order.gains.map(|gain| gain * sign);
        bus.instructions().add_curve(
            out,
            frames,
            self.waveform.tables()[table].pieces(),
            self.phase(),
            gains,
        );
    }

    /// What steps would give from here on, less what cutting over to the table gives.
    ///
    /// A table starts abruptly, while a step spreads to both sides of its moment. Once the steps
    /// have settled the two agree but for the highest partials, so the difference can fade out.
    fn seam(&self, table: usize, sign: f32, bus: &mut Bus) {
        let mut seam = bus.preview_steps(|add| _ = self.steps(PATCH, add));
        let mut from_table = Stereo::SILENT;
        self.read_table(table, 1.0, bus, &mut from_table, PATCH);
        for ((seam, from_table), gain) in seam.0.iter_mut().zip(&from_table.0).zip(self.order.gains)
        {
            for (seam, from_table) in seam[LATENCY..].iter_mut().zip(from_table) {
                *seam += gain * self.first_level() - from_table;
            }
            seam.iter_mut().for_each(|seam| *seam *= sign);
        }
        bus.patch(&seam, 0, TAPS);
    }

    fn steps_to_table(&self, table: usize, bus: &mut Bus, level: &mut Frame) {
        step_to(self.first_level(), self.order.gains, bus, level);
        self.seam(table, 1.0, bus);
    }

    fn table_to_steps(&self, table: usize, bus: &mut Bus, level: &mut Frame) {
        let new = self.order.gains.map(|gain| gain * self.first_level());
        bus.jump([new[0] - level[0], new[1] - level[1]]);
        *level = new;
        self.seam(table, -1.0, bus);
    }
}
