use super::SoundFont;

/// Why bytes cannot be used as a SoundFont.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[allow(missing_docs)]
pub enum SoundFontError {
    #[error("this is not a SoundFont, which is a RIFF file of form \"sfbk\", named .sf2 or .sf3")]
    NotSoundFont,
    #[error("the file has {0} bytes; a SoundFont may have at most {max}", max = SoundFont::MAX_FILE_SIZE)]
    TooLarge(usize),
    #[error("the SoundFont is of version {0}; versions 2 and 3 can be played")]
    Version(u64),
    #[error("the chunk \"{0}\" is missing or cut short; the file may be incomplete")]
    Chunk(&'static str),
    #[error("the chunk \"{name}\" has {size} bytes; it must hold whole records of {record} bytes")]
    RecordSize {
        name: &'static str,
        size: usize,
        record: usize,
    },
    #[error(
        "the chunk \"{0}\" has more than 65536 records, which is the most that the format can number"
    )]
    TooManyRecords(&'static str),
    #[error(
        "record {index} of \"{name}\" points backward or past the end of the next table; the file is damaged"
    )]
    Index { name: &'static str, index: usize },
    #[error("a zone plays {kind} {index}, but there are only {count}; the file is damaged")]
    Target {
        kind: &'static str,
        index: usize,
        count: usize,
    },
    #[error("the SoundFont has no presets; it needs at least one")]
    NoPresets,
    #[error("a zone has {0} modulators; it may have at most {max}", max = SoundFont::MAX_MODULATORS)]
    TooManyModulators(usize),
    #[error("the preset \"{name}\" has {count} zones in all its instruments; it may have at most {max}", max = SoundFont::MAX_PRESET_ZONES)]
    TooManyZones { name: String, count: usize },
    #[error(
        "the sample \"{0}\" lies outside the sample data, or within another compressed sample; the file is damaged"
    )]
    SampleRange(String),
    #[error("the sample \"{name}\" is no valid Ogg Vorbis stream: {reason}")]
    Vorbis { name: String, reason: String },
    #[error("the samples have more than {max} frames together, which is the most that a SoundFont may have", max = SoundFont::MAX_FRAMES)]
    TooManyFrames,
}
