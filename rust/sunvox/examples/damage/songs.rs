//! A small song for each type of module. The fuzzer starts from these too.

use std::error::Error;

use blipkit_sunvox::file::{SampleFile, SongFile};
use blipkit_sunvox::{Engine, Event, Position};

/// All types but GPIO, which works on the machine's own pins.
pub const KINDS: &str = "ADSR,Amplifier,Analog generator,Compressor,Ctl2Note,DC Blocker,Delay,Distortion,\
    DrumSynth,Echo,EQ,Feedback,FFT,Filter,Filter Pro,Flanger,FM,FMX,Generator,Glide,Input,Kicker,LFO,Loop,\
    MetaModule,Modulator,MultiCtl,MultiSynth,Pitch Detector,Pitch shifter,Pitch2Ctl,Reverb,Sampler,Smooth,\
    Sound2Ctl,SpectraVoice,Velocity2Ctl,Vibrato,Vocal filter,Vorbis player,WaveShaper";
const WAV: &[u8] = include_bytes!("../../../../demo/tests/sunvox/files/tone.wav");
const OGG: &[u8] = include_bytes!("../../../../demo/tests/sunvox/files/tone.ogg");

/// A song in which a module of the type gets notes, and the sound of a Generator.
pub fn build(engine: &mut Engine, kind: &str) -> Result<Vec<u8>, Box<dyn Error>> {
    engine.open_slot(0)?;
    let slot = engine.slot(0)?;
    let saved = slot.save()?;
    let inner_song = SongFile::check(&saved)?;
    let module = slot.new_module(kind, kind, Position::default())?;
    match kind {
        "Sampler" => module.load_sample(&SampleFile::check(WAV)?, -1)?,
        "Vorbis player" => module.load_vorbis(&SampleFile::check(OGG)?)?,
        "MetaModule" => module.load_inner_song(&inner_song)?,
        _ => {}
    }
    for curve in 0..3 {
        // A curve is only saved once it has been changed.
        if let Ok(points) = module.curve(curve) {
            module.set_curve(curve, &vec![0.5; points.len()])?;
        }
    }
    let source = slot.new_module("Generator", "Source", Position::default())?;
    source.connect(&module)?;
    module.connect(&slot.module(0)?)?;
    for (track, module) in [(0, &module), (1, &source)] {
        for (line, note) in [(0, 58), (1, 70), (3, 128)] {
            let event = Event::new([note, 0, module.number().into(), 0, 0, 0])?;
            slot.pattern(0)?.set_event(track, line, event)?;
        }
    }
    let song = slot.save()?;
    drop(slot);
    engine.close_slot(0)?;
    Ok(song)
}
