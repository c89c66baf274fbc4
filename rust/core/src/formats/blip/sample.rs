//! `[samp` blocks: WAV files and inline data.

use std::collections::HashMap;

use super::arguments::Arguments;
use super::inline::{Format, data_bytes};
use super::lexer::Word;
use super::limits::MAX_SAMPLE_BYTES;
use super::problem::Mistake;
use crate::dsp::wav::Wav;
use crate::realtime::Shared;
use crate::synth::{Asset, Interpolation, Pcm, Region, RegionEdit, Sample, Timbre};
use crate::text::{Load, Parsed, confined};

/// The recordings of a song. Each file is loaded once.
pub struct Recordings<'a> {
    load: Load<'a>,
    files: HashMap<String, Shared<Pcm>>,
    bytes_left: usize,
}

/// A `[samp` block that is being read.
#[derive(Default)]
pub struct SampleBlock {
    pcm: Option<Shared<Pcm>>,
    tuning: f32,
    /// The frames, the sustain range and the repeat mode, in the order in which they apply.
    edits: [Option<RegionEdit>; 3],
}

#[derive(Clone, Copy)]
enum Line {
    Load,
    Data,
    Tuning,
    Frames,
    Sustain,
    Repeat,
}

const LINES: &[(&str, Line)] = &[
    ("load", Line::Load),
    ("data", Line::Data),
    ("pt", Line::Tuning),
    ("dn", Line::Frames),
    ("ds", Line::Sustain),
    ("dr", Line::Repeat),
];

impl SampleBlock {
    pub fn line(&mut self, line: &mut Arguments, recordings: &mut Recordings) -> Parsed<()> {
        match line.command_in(LINES, "a sample") {
            None => {}
            Some(Line::Load) => {
                line.choice("file format", &[("wav", ())])?;
                self.pcm = Some(recordings.file(&line.required("the path of a WAV file")?)?);
            }
            Some(Line::Data) => self.pcm = Some(recordings.inline(line)?),
            Some(Line::Tuning) => self.tuning = line.semitones(),
            Some(Line::Frames) => {
                self.edits[0] = Some(line.frames())
                    .filter(|edit| !matches!(edit, RegionEdit::Frames(from, to) if from == to))
            }
            Some(Line::Sustain) => self.edits[1] = Some(line.sustain()),
            Some(Line::Repeat) => self.edits[2] = Some(line.repeat()?),
        }
        Ok(())
    }

    /// The sample and its tuning in semitones.
    pub fn finish(self, header: &Word) -> Parsed<(Timbre, f32)> {
        let what = "its sound, as in load:wav:drum.wav";
        let pcm = self.pcm.ok_or_else(|| {
            header.finding(Mistake::Missing {
                command: header.quote(),
                what,
            })
        })?;
        let mut region = Region::default();
        self.edits
            .into_iter()
            .flatten()
            .for_each(|edit| region.edit(edit, &pcm));
        let sample = Sample {
            pcm,
            rate: Sample::DEFAULT_RATE,
            region,
            interpolation: Interpolation::Stepped,
        };
        Ok((Timbre::Sample(Asset::fixed(sample)), self.tuning))
    }
}

impl<'a> Recordings<'a> {
    pub fn new(load: Load<'a>) -> Self {
        Self {
            load,
            files: HashMap::new(),
            bytes_left: MAX_SAMPLE_BYTES,
        }
    }

    fn file(&mut self, word: &Word) -> Parsed<Shared<Pcm>> {
        let path = confined(&word.name())
            .ok_or_else(|| word.finding(Mistake::OutsideFolder(word.quote())))?;
        if let Some(pcm) = self.files.get(&path) {
            return Ok(pcm.clone());
        }
        let bytes = (self.load)(&path)
            .map_err(|reason| word.finding(Mistake::Load(word.quote(), reason)))?;
        self.spend(bytes.len(), word)?;
        let wav = Wav::read(&bytes)
            .map_err(|error| word.finding(Mistake::Wav(word.quote(), error.to_string())))?;
        let decoded_size = wav.sample_count().saturating_mul(size_of::<i16>());
        self.spend(decoded_size.saturating_sub(bytes.len()), word)?;
        let pcm = pcm(wav.header.channels as i64, wav.words())
            .map_err(|mistake| word.finding(mistake))?;
        self.files.insert(path, pcm.clone());
        Ok(pcm)
    }

    fn inline(&mut self, line: &mut Arguments) -> Parsed<Shared<Pcm>> {
        let what = "channels, a format and the data, as in data:1:16s:!\"...\"";
        let (channels, format, data) = (line.integer(), line.required(what)?, line.required(what)?);
        let format = Format::new(&format)?;
        let bytes = data_bytes(&data).ok_or_else(|| data.finding(Mistake::Data))?;
        self.spend(format.decoded_size(&bytes), &data)?;
        pcm(channels.into(), format.levels(&bytes)).map_err(|mistake| line.command.finding(mistake))
    }

    fn spend(&mut self, bytes: usize, word: &Word) -> Parsed<()> {
        self.bytes_left = self
            .bytes_left
            .checked_sub(bytes)
            .ok_or_else(|| word.finding(Mistake::SamplesTooLarge))?;
        Ok(())
    }
}

fn pcm(channels: i64, levels: Vec<i16>) -> Result<Shared<Pcm>, Mistake> {
    let pcm = match channels {
        1 => Pcm::mono(levels),
        2 => Pcm::stereo(levels.as_chunks().0),
        _ => return Err(Mistake::Channels(channels)),
    };
    pcm.map(Shared::new)
        .map_err(|error| Mistake::Frames("sample", error))
}
