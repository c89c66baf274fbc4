//! Every block and command with a line of help, for editors and for the parser's advice.

/// Where a command may stand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    /// Right after a `[`.
    Block,
    /// In a track, in a group, or at the top.
    Track,
    /// In an `[instr` block.
    Instrument,
    /// In a `[wave` block.
    Wave,
    /// In a `[samp` block.
    Sample,
    /// In an `[fm` block.
    Patch,
}

/// A command or the header of a block.
#[derive(Clone, Copy, Debug)]
pub struct CommandHelp {
    /// Where it may stand.
    pub place: Place,
    /// In lower case.
    pub name: &'static str,
    /// How it is written. Capitals stand for arguments, and those in brackets may be left out.
    pub usage: &'static str,
    /// What it does, in a sentence or two.
    pub help: &'static str,
}

/// All that the format knows.
#[rustfmt::skip]
pub const COMMANDS: &[CommandHelp] = &[
    row(Place::Block, "track", "[track:WAVE[:N][:NAME]", "A voice. NAME is the name of its part in Godot."),
    row(Place::Block, "grp", "[grp[:N][:NAME]", "A group of commands, for g to call."),
    row(Place::Block, "instr", "[instr[:NAME]", "An instrument: the envelopes that each note goes through."),
    row(Place::Block, "wave", "[wave[:NAME]", "A waveform of 2 to 64 steps."),
    row(Place::Block, "fm", "[fm[:NAME]", "An FM patch, which a track selects as it does a wave."),
    row(Place::Block, "samp", "[samp[:NAME]", "A sample, from a WAV file or from data in the text."),
    row(Place::Block, "sample", "[sample[:NAME]", "The same as samp."),
    row(Place::Track, "a", "a:NOTE[:NOTE...]", "Starts a note, such as c4 or f#2, or an arpeggio of up to 8."),
    row(Place::Track, "r", "r", "Releases the note into its tail."),
    row(Place::Track, "m", "m", "Cuts the note."),
    row(Place::Track, "s", "s:STEPS", "Waits so many steps, or a fraction such as 4/3. A beat is four steps."),
    row(Place::Track, "t", "t:TICKS", "Waits so many ticks. A tick is 1/240 second."),
    row(Place::Track, "at", "at:TICKS", "Holds back the notes that follow."),
    row(Place::Track, "rt", "rt:TICKS", "Releases the note after a time."),
    row(Place::Track, "mt", "mt:TICKS", "Cuts the note after a time."),
    row(Place::Track, "as", "as:TICKS", "Sets the time for each note of an arpeggio."),
    row(Place::Track, "v", "v:LEVEL", "Sets the volume, from 0 to 255."),
    row(Place::Track, "vm", "vm:LEVEL", "Sets the master volume, from 0 to 255."),
    row(Place::Track, "p", "p:SIDE", "Sets the panning, from -255 (left) to 255."),
    row(Place::Track, "pt", "pt:CENTS", "Transposes the track."),
    row(Place::Track, "w", "w:WAVE", "Selects square, triangle, sawtooth, noise, sine, or a wave or a patch by its name."),
    row(Place::Track, "dc", "dc:SIXTEENTHS", "Sets the square's pulse width, from 1 to 15."),
    row(Place::Track, "pw", "pw:STEPS", "Restarts noise or a wave after so many of its steps; 0 for never."),
    row(Place::Track, "i", "i[:NAME]", "Selects an instrument, or none."),
    row(Place::Track, "e", "e:EFFECT:TICKS[:DEPTH[:TICKS]]", "Sets a slide of volume (vs), panning (ps), pitch (pr) or cutoff (fs), a tremolo (tr) or a vibrato (vb)."),
    row(Place::Track, "f", "f[:MODE:HERTZ[:RESONANCE]]", "Sets a low-pass (lp), band-pass (bp) or high-pass (hp) filter, or none."),
    row(Place::Track, "fe", "fe[:CENTS:ATTACK:DECAY:SUSTAIN:RELEASE]", "Sets the envelope by which each note moves the filter's cutoff, or none."),
    row(Place::Track, "send", "send:EFFECT:LEVEL", "Sends the track to the echo, the reverb or the chorus, from 0 to 255."),
    row(Place::Track, "echo", "echo:TICKS[:FEEDBACK[:DAMPING[:WIDTH]]]", "Sets up the song's echo. A time of 3/1 is three steps."),
    row(Place::Track, "reverb", "reverb:SECONDS[:DAMPING[:WIDTH]]", "Sets up the song's reverb."),
    row(Place::Track, "chorus", "chorus:HERTZ[:DEPTH]", "Sets up the song's chorus."),
    row(Place::Track, "d", "d:NAME", "Selects a sample."),
    row(Place::Track, "dr", "dr:MODE", "Plays the sample once (no), in a loop (rep), or back and forth (pal)."),
    row(Place::Track, "dn", "dn:FROM:TO", "Plays these frames of the sample."),
    row(Place::Track, "ds", "ds:FROM:TO", "Loops these frames of the sample until the release."),
    row(Place::Track, "g", "g:GROUP[:COUNT]", "Plays a group by its name or number, once or COUNT times."),
    row(Place::Track, "xb", "xb", "Marks where x goes back to."),
    row(Place::Track, "x", "x[:COUNT]", "Loops for ever, or plays the section COUNT times and goes on."),
    row(Place::Track, "z", "z", "Stops the track."),
    row(Place::Track, "|", "|", "A bar line. It warns if the track is not at the start of a bar."),
    row(Place::Track, "bpm", "bpm:TEMPO", "Sets the beats a minute of all tracks, and makes fractions of a step exact."),
    row(Place::Track, "meter", "meter:BEATS", "Sets the beats in a bar."),
    row(Place::Track, "swing", "swing:PERCENT[:STEPS]", "Gives the first of each two steps this share of their time; 50 is straight."),
    row(Place::Track, "mark", "mark:NAME", "Sets a marker, which a game can hear of and jump to."),
    row(Place::Track, "st", "st:TICKS", "Sets the ticks in a step for all tracks."),
    row(Place::Track, "stepticks", "stepticks:TICKS", "The same as st."),
    row(Place::Track, "stt", "stt:TICKS", "Sets the ticks in a step for this track."),
    row(Place::Track, "tstepticks", "tstepticks:TICKS", "The same as stt."),
    row(Place::Track, "tr", "tr:RATE", "Sets the ticks in a second. Envelopes and effects follow."),
    row(Place::Track, "tickrate", "tickrate:RATE", "The same as tr."),
    row(Place::Track, "pk", "pk:KERNEL", "Does nothing; harm and sinc are accepted."),
    row(Place::Track, "pulsekernel", "pulsekernel:KERNEL", "The same as pk."),
    row(Place::Track, "octave", "octave:NAME:NAME:NAME...", "Sets up an equal scale with these names for its notes."),
    row(Place::Instrument, "v", "v:LEVEL...:<:LEVEL...:>:LEVEL...", "Steps through volumes, and repeats those between < and > until the release."),
    row(Place::Instrument, "a", "a:CENTS...:<:CENTS...:>:CENTS...", "Steps through offsets of pitch."),
    row(Place::Instrument, "p", "p:SIDE...:<:SIDE...:>:SIDE...", "Steps through offsets of panning."),
    row(Place::Instrument, "dc", "dc:WIDTH...:<:WIDTH...:>:WIDTH...", "Steps through pulse widths."),
    row(Place::Instrument, "vnv", "vnv:TICKS:LEVEL...", "Moves the volume in ramps."),
    row(Place::Instrument, "anv", "anv:TICKS:CENTS...", "Moves the pitch in ramps."),
    row(Place::Instrument, "pnv", "pnv:TICKS:SIDE...", "Moves the panning in ramps."),
    row(Place::Instrument, "dcnv", "dcnv:TICKS:WIDTH...", "Moves the pulse width in ramps."),
    row(Place::Instrument, "adsr", "adsr:ATTACK:DECAY:SUSTAIN:RELEASE", "A volume envelope of three times in ticks and a level from 0 to 255."),
    row(Place::Wave, "s", "s:LEVEL:LEVEL...", "The steps of the wave, from -255 to 255."),
    row(Place::Patch, "preset", "preset:NAME", "Starts from a built-in patch, such as piano or slap_bass."),
    row(Place::Patch, "alg", "alg:ALGORITHM", "Sets how the operators are wired, from 0 to 7."),
    row(Place::Patch, "fb", "fb:FEEDBACK", "Sets how much operator 1 modulates itself, from 0 to 7."),
    row(Place::Patch, "op", "op:N:AR:D1R:D2R:RR:D1L:TL:KS:MUL[:DT1[:DT2[:AM[:SSG]]]]", "Sets operator 1, 2, 3 or 4, in the chips' units."),
    row(Place::Patch, "lfo", "lfo:RATE:SHAPE:PMD:PMS[:AMD:AMS]", "Sets the patch's vibrato and tremolo."),
    row(Place::Sample, "load", "load:wav:PATH", "Reads a WAV file from the song's folder."),
    row(Place::Sample, "data", "data:CHANNELS:FORMAT:!\"BASE64\"", "Holds the frames in the text."),
    row(Place::Sample, "pt", "pt:CENTS", "Tunes the sample."),
    row(Place::Sample, "dn", "dn:FROM:TO", "Plays these frames."),
    row(Place::Sample, "ds", "ds:FROM:TO", "Loops these frames until the release."),
    row(Place::Sample, "dr", "dr:MODE", "Plays once (no), in a loop (rep), or back and forth (pal)."),
];

const fn row(
    place: Place,
    name: &'static str,
    usage: &'static str,
    help: &'static str,
) -> CommandHelp {
    CommandHelp {
        place,
        name,
        usage,
        help,
    }
}

pub(super) fn find(place: Place, name: &str) -> Option<&'static CommandHelp> {
    COMMANDS
        .iter()
        .find(|command| command.place == place && command.name.eq_ignore_ascii_case(name))
}
