//! A stretch of a waveform, as steps or from a table, and the seams between those methods.

use super::bus::{Bus, FADE, PATCH};
use super::kernels::{Step, StereoBuffer};
use super::step_shape::{LATENCY, TAPS};
use super::steps::{self, Stride};
use super::{ONE, Stereo};
use crate::synth::sound::{Waveform, Wavetable};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Method {
    /// The last span was not played. The next one begins with a new step.
    Resting,
    Steps,
    /// Which of the waveform's tables.
    Table(u8),
}

/// A waveform from one phase on, at one rate and gain.
#[derive(Clone, Copy)]
pub struct Segment<'a> {
    pub waveform: &'a Waveform,
    pub phase: u32,
    pub rate: u32,
    pub gains: Stereo,
}

impl<'a> Segment<'a> {
    pub fn table(self, table: u8) -> &'a Wavetable {
        &self.waveform.tables()[usize::from(table)]
    }

    /// A phase or a rate in steps, 32.32.
    fn in_steps(self, cycles: u32) -> u64 {
        u64::from(cycles) * self.waveform.levels().len() as u64
    }

    pub fn level(self) -> f32 {
        self.waveform.levels()[(self.in_steps(self.phase) / ONE) as usize]
    }

    pub fn phase_of_next_step(self) -> u32 {
        self.in_steps(self.phase)
            .next_multiple_of(ONE)
            .div_ceil(self.in_steps(1)) as u32
    }

    #[inline(always)]
    pub fn steps(self, frames: usize) -> impl Iterator<Item = Step> {
        steps::periodic(
            self.waveform,
            self.in_steps(self.phase),
            Stride::new(self.in_steps(self.rate)),
            frames,
        )
    }

    fn read_table(
        self,
        table: u8,
        sign: f32,
        bus: &Bus,
        out: &mut StereoBuffer<PATCH>,
        frames: usize,
    ) {
        let (curve, gains) = (self.table(table).curve(), self.gains * sign);
        bus.instructions()
            .add_curve(out, frames, curve, [self.phase, self.rate], gains);
    }

    /// Hides the change from one method to another.
    #[cold]
    pub fn change_method(self, old: Method, new: Method, bus: &mut Bus, level: &mut Stereo) {
        match (old, new) {
            (Method::Table(old), Method::Table(new)) => {
                let mut difference = StereoBuffer::SILENT;
                self.read_table(old, 1.0, bus, &mut difference, FADE);
                self.read_table(new, -1.0, bus, &mut difference, FADE);
                bus.patch(&difference, LATENCY, 0);
            }
            (Method::Table(table), _) => {
                bus.jump_to(level, self.gains * self.level());
                self.seam(table, -1.0, bus);
            }
            (_, Method::Table(table)) => {
                bus.step_to(level, self.gains * self.level());
                self.seam(table, 1.0, bus);
            }
            _ => {}
        }
    }

    /// What steps would give from here on, less what cutting over to the table gives.
    ///
    /// A table starts abruptly, while a step spreads to both sides of its moment. Once the steps
    /// have settled the two agree but for the highest partials, so the difference can fade out.
    fn seam(self, table: u8, sign: f32, bus: &mut Bus) {
        let mut seam = bus.preview_steps(self.steps(PATCH), self.gains);
        let mut from_table = StereoBuffer::SILENT;
        self.read_table(table, 1.0, bus, &mut from_table, PATCH);
        for ((seam, from_table), gain) in seam
            .0
            .iter_mut()
            .zip(&from_table.0)
            .zip(self.gains.to_array())
        {
            for (seam, from_table) in seam[LATENCY..].iter_mut().zip(from_table) {
                *seam += gain * self.level() - from_table;
            }
            seam.iter_mut().for_each(|seam| *seam *= sign);
        }
        bus.patch(&seam, 0, TAPS);
    }
}
