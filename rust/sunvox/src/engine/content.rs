//! What modules hold besides controllers: samples, inner songs and curves.

use super::{Module, Position, Slot};
use crate::error::{Error, Result, succeeded, within};
use crate::file::{ModuleFile, SampleFile, SongFile};

const SAMPLER: &str = "Sampler";
const LAST_SAMPLE_SLOT: i32 = 127;
/// The most points in any module's curve.
const CURVE_SIZE: usize = 257;

impl Slot<'_> {
    /// Adds a module from a `.sunsynth` file, or a Sampler that holds a sample.
    pub fn load_module(&self, file: &ModuleFile, at: Position) -> Result<Module<'_>> {
        let synth = match file {
            ModuleFile::Synth(synth) => synth,
            ModuleFile::Sample(sample) => return self.new_sampler(sample, at),
        };
        self.check_room_for_module()?;
        let (bytes, size) = synth.raw();
        // SAFETY: the bytes are a checked module, which the library copies.
        let number = unsafe {
            (self.api().load_module_from_memory)(self.number, bytes, size, at.x, at.y, at.layer)
        };
        self.module(succeeded("sv_load_module_from_memory", number)?.into())
    }

    fn new_sampler(&self, sample: &SampleFile, at: Position) -> Result<Module<'_>> {
        let sampler = self.new_module(SAMPLER, SAMPLER, at)?;
        match sampler.decode_sample(sample, -1) {
            Ok(()) => Ok(sampler),
            Err(error) => sampler.remove().and(Err(error)),
        }
    }
}

impl Module<'_> {
    /// Puts a sample in one of a Sampler's slots, or replaces its whole instrument if that is -1.
    pub fn load_sample(&self, sample: &SampleFile, sample_slot: i64) -> Result<()> {
        self.check_kind(SAMPLER)?;
        let sample_slot = within("sample_slot", sample_slot, -1..=LAST_SAMPLE_SLOT)?;
        // The library discards the old sample before it finds out whether it can read the new one.
        self.slot
            .new_sampler(sample, Position::default())?
            .remove()?;
        self.decode_sample(sample, sample_slot)
    }

    fn decode_sample(&self, sample: &SampleFile, sample_slot: i32) -> Result<()> {
        let (bytes, size) = sample.raw();
        // SAFETY: the bytes are a checked sample, which the library copies.
        let code = unsafe {
            (self.api().sampler_load_from_memory)(
                self.slot.number,
                self.number,
                bytes,
                size,
                sample_slot,
            )
        };
        succeeded("sv_sampler_load_from_memory", code).map(drop)
    }

    /// Returns one of a sample's nine parameters, and then sets it if there is a `value`.
    pub fn sample_parameter(
        &self,
        sample_slot: i64,
        parameter: i64,
        value: Option<i64>,
    ) -> Result<i32> {
        self.check_kind(SAMPLER)?;
        let sample_slot = within("sample_slot", sample_slot, 0..=LAST_SAMPLE_SLOT)?;
        let parameter = within("par", parameter, 0..=8)?;
        let range = match parameter {
            2 => 0..=2,
            3 => 0..=1,
            4 => 0..=64,
            5 => 0..=255,
            6 | 7 => -128..=127,
            _frames => 0..=i32::MAX / 2,
        };
        let new = within("par_val", value.unwrap_or(0), range)?;
        let sets = value.is_some().into();
        Ok((self.api().sampler_par)(
            self.slot.number,
            self.number,
            sample_slot,
            parameter,
            new,
            sets,
        ))
    }

    /// Replaces the song inside a MetaModule.
    pub fn load_inner_song(&self, song: &SongFile) -> Result<()> {
        self.check_kind("MetaModule")?;
        let (bytes, size) = song.raw();
        // SAFETY: the bytes are a checked song, which the library copies.
        let code = unsafe {
            (self.api().metamodule_load_from_memory)(self.slot.number, self.number, bytes, size)
        };
        succeeded("sv_metamodule_load_from_memory", -code.abs()).map(drop)
    }

    /// Replaces the sound of a Vorbis player.
    pub fn load_vorbis(&self, sample: &SampleFile) -> Result<()> {
        self.check_kind("Vorbis player")?;
        let (bytes, size) = sample.as_vorbis()?.raw();
        // SAFETY: the bytes are a checked Ogg file, which the library copies.
        let code = unsafe {
            (self.api().vplayer_load_from_memory)(self.slot.number, self.number, bytes, size)
        };
        succeeded("sv_vplayer_load_from_memory", code).map(drop)
    }

    /// The points of one of its curves, such as a Generator's drawn waveform.
    pub fn curve(&self, curve: i64) -> Result<Vec<f32>> {
        let mut points = vec![0.0; CURVE_SIZE];
        let count = self.exchange_curve(curve, &mut points, false)?;
        points.truncate(count);
        Ok(points)
    }

    /// Replaces all points of a curve.
    pub fn set_curve(&self, curve: i64, points: &[f32]) -> Result<()> {
        let size = self.curve(curve)?.len();
        if points.len() != size {
            return Err(Error::unsuitable("the size of data", points.len(), size));
        }
        if let Some(point) = points.iter().find(|point| !(-1.0..=1.0).contains(*point)) {
            return Err(Error::unsuitable("a point", point, "from -1 to 1"));
        }
        self.exchange_curve(curve, &mut points.to_vec(), true)
            .map(drop)
    }

    fn exchange_curve(&self, curve: i64, points: &mut [f32], write: bool) -> Result<usize> {
        let number = within("curve_num", curve, 0..=2)?;
        let size = points.len() as i32;
        // SAFETY: `points` holds `size` items.
        let count = unsafe {
            (self.api().module_curve)(
                self.slot.number,
                self.number,
                number,
                points.as_mut_ptr(),
                size,
                write.into(),
            )
        };
        match count {
            1.. => Ok(count as usize),
            _ => Err(Error::unsuitable(
                "curve_num",
                curve,
                format!("a curve that a {} has", self.kind()),
            )),
        }
    }

    fn check_kind(&self, wanted: &str) -> Result<()> {
        match self.kind() {
            kind if kind == wanted => Ok(()),
            kind => Err(Error::unsuitable(
                "module",
                format!("{} ({kind})", self.number),
                format!("a {wanted}"),
            )),
        }
    }
}
