//! A loaded module, and one of its subsongs made ready to play.

use std::ops::RangeInclusive;
use std::sync::Arc;
use std::sync::atomic::{AtomicU8, Ordering};

use super::analysis::Analysis;
use super::error::{ModuleError, ModuleWarning};
use super::mix::Interpolation;
use super::module::{Format, Module};
use super::play::Place;
use super::renderer::ModuleRenderer;
use super::route::Route;
use super::timeline::{self, Grid};
use crate::music::{MusicData, ROUNDING, Renderer, Timeline};
use crate::realtime::AtomicF64;
use crate::synth::InstructionSet;

/// The patterns and samples of a file, which all its subsongs and playbacks share.
#[derive(Debug)]
pub struct ModuleFile {
    pub(super) module: Module,
    routes: Vec<Route>,
}

impl ModuleFile {
    /// Reads a MOD, S3M, XM or IT file, whichever its content shows it to be.
    pub fn load(bytes: &[u8]) -> Result<Arc<Self>, ModuleError> {
        let mut module = super::load::load(bytes)?;
        let routes = Route::find_all(&mut module)?;
        Ok(Arc::new(Self { module, routes }))
    }

    /// The kind of file.
    pub fn format(&self) -> Format {
        self.module.format
    }

    /// The song's name, which may be empty.
    pub fn title(&self) -> &str {
        &self.module.title
    }

    /// The composer's text, which only IT and some XM files have.
    pub fn message(&self) -> &str {
        &self.module.message
    }

    /// The names of what the patterns number from 1: instruments, or else samples.
    pub fn instrument_names(&self) -> Vec<&str> {
        let instruments = &self.module.instruments;
        match instruments.is_empty() {
            true => self.sample_names(),
            false => instruments.iter().map(|one| one.name.as_str()).collect(),
        }
    }

    /// The names of all samples.
    pub fn sample_names(&self) -> Vec<&str> {
        let samples = self.module.samples.iter();
        samples.map(|sample| sample.name.as_str()).collect()
    }

    /// At least 1.
    pub fn subsong_count(&self) -> usize {
        self.routes.len()
    }

    /// The row that plays at a time. Before the start it is the first, and past the end the last.
    pub fn place_at(&self, subsong: usize, time: f64) -> Option<Place> {
        let rows = &self.routes.get(subsong)?.rows;
        let begun = rows.partition_point(|(start, _)| *start <= time + ROUNDING);
        Some(rows[begun.saturating_sub(1)].1)
    }

    /// What will be missing from the sound.
    pub fn warnings(&self) -> &[ModuleWarning] {
        &self.module.warnings
    }
}

/// The choices that change a module's timeline.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Selection {
    /// From 0.
    pub subsong: usize,
    /// In place of the file's, unless 0.
    pub rows_per_beat: u16,
    /// In place of the file's, unless 0.
    pub rows_per_bar: u16,
}

/// The choices that change only the sound. Playbacks follow them as they change.
#[derive(Debug)]
pub struct MixSettings {
    interpolation: AtomicU8,
    stereo_width: AtomicF64,
}

impl Default for MixSettings {
    fn default() -> Self {
        Self {
            interpolation: AtomicU8::new(Interpolation::default() as u8),
            stereo_width: AtomicF64::new(1.0),
        }
    }
}

impl MixSettings {
    /// From mono, through the module's own width at 1, to the Amiga's hard left and right.
    pub const STEREO_WIDTHS: RangeInclusive<f64> = 0.0..=2.0;

    /// How samples are read.
    pub fn interpolation(&self) -> Interpolation {
        match self.interpolation.load(Ordering::Relaxed) {
            0 => Interpolation::None,
            1 => Interpolation::Linear,
            _ => Interpolation::Cubic,
        }
    }

    /// Sets how samples are read.
    pub fn set_interpolation(&self, kind: Interpolation) {
        self.interpolation.store(kind as u8, Ordering::Relaxed);
    }

    /// The factor on the difference between left and right.
    pub fn stereo_width(&self) -> f64 {
        self.stereo_width.get()
    }

    /// Ignores a width outside of [`Self::STEREO_WIDTHS`].
    pub fn set_stereo_width(&self, width: f64) {
        if Self::STEREO_WIDTHS.contains(&width) {
            self.stereo_width.set(width);
        }
    }
}

/// One subsong of a module.
#[derive(Debug)]
pub struct ModuleData {
    pub(super) file: Arc<ModuleFile>,
    pub(super) settings: Arc<MixSettings>,
    pub(super) analysis: Analysis,
    subsong: usize,
    timeline: Timeline,
}

impl ModuleData {
    /// Plays the subsong through without sound, to learn its notes.
    pub fn new(
        file: Arc<ModuleFile>,
        selection: Selection,
        settings: Arc<MixSettings>,
    ) -> Result<Self, ModuleError> {
        let (module, subsong) = (&file.module, selection.subsong);
        let route = file.routes.get(subsong).ok_or(ModuleError::NoSuchSubsong {
            wanted: subsong,
            count: file.subsong_count(),
        })?;
        let mut analysis = Analysis::of(module, route)?;
        let chosen = |rows: u16, own| if rows == 0 { own } else { rows };
        let grid = Grid {
            beat: chosen(selection.rows_per_beat, module.rows_per_beat),
            bar: chosen(selection.rows_per_bar, module.rows_per_bar),
        };
        let timeline = timeline::build(module, route, grid, std::mem::take(&mut analysis.notes));
        Ok(Self {
            file,
            settings,
            analysis,
            subsong,
            timeline,
        })
    }

    /// The first subsong of a file, with the usual settings.
    pub fn load(bytes: &[u8]) -> Result<Self, ModuleError> {
        Self::new(
            ModuleFile::load(bytes)?,
            Selection::default(),
            Arc::default(),
        )
    }

    /// The file that it is a part of.
    pub fn file(&self) -> &Arc<ModuleFile> {
        &self.file
    }

    /// The settings that its playbacks follow.
    pub fn settings(&self) -> &MixSettings {
        &self.settings
    }

    /// A renderer that mixes with these instructions, for tests and benchmarks.
    pub fn renderer_with(self: Arc<Self>, instructions: InstructionSet) -> Box<dyn Renderer> {
        Box::new(ModuleRenderer::new(self, instructions))
    }

    pub(super) fn route(&self) -> &Route {
        &self.file.routes[self.subsong]
    }
}

impl MusicData for ModuleData {
    fn timeline(&self) -> &Timeline {
        &self.timeline
    }

    fn renderer(self: Arc<Self>) -> Box<dyn Renderer> {
        self.renderer_with(InstructionSet::best())
    }
}
