use blipkit_core::dsp::wav::Wav;
use blipkit_core::realtime::Shared;
use blipkit_core::synth::{self, Editable, FramesError, Pcm, Repeat, Sample};
use godot::classes::AudioStreamWav;
use godot::classes::audio_stream_wav::LoopMode;
use godot::prelude::*;

use super::{SoundResource, StandIn, peak, wav};
use crate::gdext::named_enum;
use crate::gdext::named_enum::DeclaredInt;
use crate::resource::argument;
use crate::resource::damage::{Damage, Stored, watch_for_damage};
use crate::runtime::{OrReport, report};

// The flag tells whether it plays backward.
named_enum!(pub RepeatMode in BlipKitSample as "RepeatMode" for (Repeat, bool) {
    REPEAT_NONE = 0 => (Repeat::Never, false),
    REPEAT_FORWARD = 1 => (Repeat::Loop, false),
    REPEAT_PING_PONG = 2 => (Repeat::Bounce, false),
    REPEAT_BACKWARD = 3 => (Repeat::Loop, true),
});

named_enum!(pub Interpolation in BlipKitSample as "Interpolation" for synth::Interpolation {
    INTERPOLATION_STEPPED = 0 => synth::Interpolation::Stepped,
    INTERPOLATION_SMOOTH = 1 => synth::Interpolation::Smooth,
});

#[derive(GodotClass)]
#[class(init, tool, base = Resource)]
pub struct BlipKitSample {
    // First, so that loading or copying a sample cuts its sustain range to the right frames.
    #[var(get = _get_frames, set = _set_frames, usage_flags = [STORAGE, INTERNAL])]
    _frames: PhantomVar<PackedByteArray>,
    #[export(range = (0.0, 44100.0, 1.0, or_greater, suffix = "frames"))]
    #[var(get, set)]
    sustain_offset: PhantomVar<i64>,
    #[export(range = (0.0, 44100.0, 1.0, or_greater, suffix = "frames"))]
    #[var(get, set)]
    sustain_end: PhantomVar<i64>,
    #[var(get, set, usage_flags = [DEFAULT], hint = ENUM, hint_string = "None,Forward,Ping-Pong,Backward")]
    #[expect(dead_code, reason = "only its getter and setter are used")]
    repeat_mode: DeclaredInt<RepeatMode>,
    #[export(range = (1.0, 768000.0, 1.0, suffix = "Hz"))]
    #[var(get, set)]
    mix_rate: PhantomVar<i64>,
    #[var(get, set, usage_flags = [DEFAULT, CLASS_IS_ENUM], hint = ENUM, hint_string = "Stepped,Smooth")]
    interpolation: PhantomVar<Interpolation>,
    sound: Editable<Sample>,
    stand_in: StandIn<Sample>,
    damage: Damage,
    base: Base<Resource>,
}

impl Stored for BlipKitSample {
    // Without its rate, a recording has no pitch.
    const ESSENTIAL: &[&str] = &["_frames", "mix_rate"];

    fn damage(&self) -> &Damage {
        &self.damage
    }
}

watch_for_damage!(impl IResource for BlipKitSample {});

impl SoundResource for BlipKitSample {
    type Sound = Sample;

    fn sound(&self) -> &Editable<Sample> {
        &self.sound
    }

    fn stand_in(&self) -> &StandIn<Sample> {
        &self.stand_in
    }

    fn silence() -> Sample {
        Sample::default()
    }
}

#[godot_api]
impl BlipKitSample {
    #[func]
    fn create_with_wav(
        wav: Option<Gd<AudioStreamWav>>,
        #[opt(default = false)] normalize: bool,
        #[opt(default = 1.0)] amplitude: f64,
    ) -> Option<Gd<Self>> {
        const PLACE: &str = "BlipKitSample.create_with_wav";
        let wav = argument::present("wav", wav).or_report(PLACE)?;
        let pcm = Pcm::from_levels(
            &wav::levels(&wav).or_report(PLACE)?,
            peak(normalize, amplitude),
        );
        let pcm = pcm.or_report(PLACE)?;
        let sample = Self::new_gd();
        let this = sample.bind();
        this.sound.set(Sample::new(pcm));
        this.set_mix_rate(wav.get_mix_rate().into());
        this.set_sustain_offset(wav.get_loop_begin().into());
        this.set_sustain_end(wav.get_loop_end().into());
        this.set_repeat_mode(RepeatMode::from(match wav.get_loop_mode() {
            LoopMode::FORWARD => (Repeat::Loop, false),
            LoopMode::PINGPONG => (Repeat::Bounce, false),
            LoopMode::BACKWARD => (Repeat::Loop, true),
            _ => (Repeat::Never, false),
        }));
        drop(this);
        Some(sample)
    }

    /// For the editor: a WAV file rewritten so that Godot's own reader takes it, or else a text that
    /// says why it cannot be read.
    #[func]
    fn _to_plain_wav(file: PackedByteArray) -> Variant {
        match Wav::read(file.as_slice()) {
            Ok(wav) => PackedByteArray::from(wav.to_plain_file()).to_variant(),
            Err(error) => error.to_string().to_variant(),
        }
    }

    #[func]
    fn set_frames(
        &self,
        frames: PackedFloat32Array,
        #[opt(default = false)] normalize: bool,
        #[opt(default = 1.0)] amplitude: f64,
    ) {
        self.set_pcm(
            "BlipKitSample.set_frames",
            Pcm::from_levels(frames.as_slice(), peak(normalize, amplitude)),
        );
    }

    #[func]
    fn get_frames(&self) -> PackedFloat32Array {
        let levels = Vec::from_iter(
            self.sound
                .get()
                .pcm
                .frames()
                .iter()
                .map(|&frame| f32::from(frame) / Pcm::FULL_SCALE),
        );
        levels.as_slice().into()
    }

    /// The stored form: 16 bits a frame, little-endian.
    #[func]
    fn _set_frames(&self, bytes: PackedByteArray) {
        const PLACE: &str = "BlipKitSample._frames";
        match bytes.as_slice().as_chunks() {
            ([], []) => self.set_pcm(PLACE, Ok(Pcm::default())),
            (frames, []) if !Pcm::LEN.contains(&frames.len()) => {
                let (count, allowed) = (frames.len(), Pcm::LEN);
                report(PLACE, FramesError::Count { count, allowed });
            }
            (frames, []) => self.set_pcm(
                PLACE,
                Pcm::mono(frames.iter().copied().map(i16::from_le_bytes).collect()),
            ),
            _ => report(
                PLACE,
                format_args!(
                    "there are {} bytes; there must be 2 for each frame",
                    bytes.len()
                ),
            ),
        }
    }

    #[func]
    fn _get_frames(&self) -> PackedByteArray {
        Vec::from_iter(
            self.sound
                .get()
                .pcm
                .frames()
                .iter()
                .flat_map(|frame| frame.to_le_bytes()),
        )
        .as_slice()
        .into()
    }

    #[func]
    fn size(&self) -> i64 {
        self.sound.get().pcm.frames().len() as i64
    }

    #[func]
    fn is_valid(&self) -> bool {
        self.size() > 0 && self.damaged().is_none()
    }

    /// A track refuses an empty sample. It takes a damaged one, or it would go on with another sound.
    pub(super) fn is_empty(&self) -> bool {
        self.size() == 0 && self.damaged().is_none()
    }

    #[func]
    fn get_sustain_offset(&self) -> i64 {
        self.sound.get().region.sustain.start as i64
    }

    #[func]
    fn set_sustain_offset(&self, sustain_offset: i64) {
        self.edit(|sample| sample.region.sustain.start = sample.pcm.offset(sustain_offset));
    }

    #[func]
    fn get_sustain_end(&self) -> i64 {
        self.sound.get().region.sustain.end as i64
    }

    #[func]
    fn set_sustain_end(&self, sustain_end: i64) {
        self.edit(|sample| sample.region.sustain.end = sample.pcm.offset(sustain_end));
    }

    #[func]
    fn get_repeat_mode(&self) -> RepeatMode {
        let region = &self.sound.get().region;
        (region.repeat, region.backward).into()
    }

    #[func]
    fn set_repeat_mode(&self, repeat_mode: RepeatMode) {
        if let Some(mode) = repeat_mode
            .checked("the value")
            .or_report("BlipKitSample.repeat_mode")
        {
            self.edit(|sample| (sample.region.repeat, sample.region.backward) = mode);
        }
    }

    #[func]
    fn get_mix_rate(&self) -> i64 {
        self.sound.get().rate.into()
    }

    #[func]
    fn set_mix_rate(&self, mix_rate: i64) {
        let (lowest, highest) = Sample::RATES.into_inner();
        let rate = argument::within("the value", mix_rate, lowest.into()..=highest.into());
        if let Some(rate) = rate.or_report("BlipKitSample.mix_rate") {
            self.edit(|sample| sample.rate = rate as u32);
        }
    }

    #[func]
    fn get_interpolation(&self) -> Interpolation {
        self.sound.get().interpolation.into()
    }

    #[func]
    fn set_interpolation(&self, interpolation: Interpolation) {
        if let Some(interpolation) = interpolation
            .checked("the value")
            .or_report("BlipKitSample.interpolation")
        {
            self.edit(|sample| sample.interpolation = interpolation);
        }
    }

    fn set_pcm(&self, place: &str, pcm: Result<Pcm, FramesError>) {
        if let Some(pcm) = pcm.or_report(place).map(Shared::new) {
            self.edit(|sample| sample.pcm = pcm.clone());
        }
    }

    fn edit(&self, change: impl Fn(&mut Sample)) {
        self.sound.edit(|sample| {
            let mut sample = sample.clone();
            change(&mut sample);
            sample
        });
        self.announce_change();
    }
}
