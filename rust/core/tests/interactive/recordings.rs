use std::f64::consts::TAU;
use std::sync::Arc;

use blipkit_core::dsp::qoa::{self, Damage};
use blipkit_core::interactive::*;
use blipkit_core::playback::{Pace, SILENCE, Transport};
use blipkit_core::realtime::{AtomicF32, Shared};
use proptest::prelude::*;

use crate::properties::config;
use crate::rig::*;

#[test]
fn a_resampled_tone_keeps_its_phase() {
    let tone = |seconds: f64| (TAU * 441.0 * seconds).sin() / 2.0;
    let sample = |at: usize| (tone(at as f64 / 44_100.0) * 32_768.0).round() as i16;
    let waves = [looping(wave(1000, |at| [sample(at); 2]))];
    let mut rig = Rig::new(clips(&waves, 0.0), &waves);
    rig.pace = Pace::new(48_000, 1.1);
    for (at, frame) in rig.mix(500_000).into_iter().enumerate().skip(20) {
        let expected = tone(at as f64 * rig.pace.seconds_per_frame());
        assert!((f64::from(frame[0]) - expected).abs() < 3e-4, "frame {at}");
    }
}

#[test]
fn a_layer_glides_to_its_new_gain() {
    static GAIN: AtomicF32 = AtomicF32::new(1.0);
    let layer = |(slot, wave)| {
        let (instance, first) = (instance(&wave), None);
        Shared::new(Layer {
            slot,
            instance,
            first,
        })
    };
    let layers = [left(2000), right(2000)].into_iter().enumerate().map(layer);
    let gain_of = |layer| if layer == 0 { 1.0 } else { GAIN.get() };
    let handle = Shared::new(LayersHandle::default());
    let transport = Shared::new(Transport::new(Layers::new(handle.clone(), gain_of)));
    handle.set(layers.collect(), transport.clone());
    let mut out = [SILENCE; 1000];
    transport.start(0.0);
    transport.mix(&mut out[..100], Pace::new(RATE, 1.0));
    GAIN.set(0.0);
    transport.mix(&mut out[100..], Pace::new(RATE, 1.0));
    assert_eq!((out[99], out[999]), ([0.5, 0.5], [0.5, 0.0]));
    assert!(out.windows(2).all(|pair| pair[0][1] - pair[1][1] < 0.003));
}

/// A stereo QOA file of a whole block and one more slice. Its residuals are too small to move the
/// predictor off 0, so they are the samples: 1 on the left, and 5 on the right.
fn qoa_file() -> Vec<u8> {
    let block = |slices: usize| {
        let header = [2 << 56 | u64::from(RATE) << 32, 0, 0, 0, 0];
        [&header[..], &[0, 1 << 60].repeat(slices)].concat()
    };
    let header = u64::from_be_bytes(*b"qoaf\0\0\0\0") | 5125;
    let words = [vec![header], block(256), block(1)].concat();
    words.into_iter().flat_map(u64::to_be_bytes).collect()
}

#[test]
fn a_qoa_file_gives_all_its_samples_or_says_what_it_lacks() {
    let read =
        |file: &[u8]| qoa::samples(file).map(|(channels, it)| (channels, Vec::from_iter(it)));
    let mut file = qoa_file();
    assert_eq!(read(&file), Ok((2, [1, 5].repeat(5125))));
    assert!((0..file.len()).all(|size| read(&file[..size]).is_err()));

    let second_block = file.len() - 7 * 8;
    let (stored, promised) = (5120, 5125);
    assert_eq!(
        read(&file[..second_block]),
        Err(Damage::Truncated { stored, promised })
    );
    file[second_block] = 1;
    assert_eq!(read(&file), Err(Damage::Block(1)));
    assert_eq!(read(&file[1..]), Err(Damage::Foreign));
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn any_bytes_read_the_same_after_a_jump(
        mut bytes in prop::collection::vec(any::<u8>(), 0..6000),
        encoding in prop::sample::select(&[Encoding::Pcm8, Encoding::Pcm16, Encoding::Adpcm, Encoding::Qoa]),
        stereo: bool,
        jump in 0..15_000_usize,
    ) {
        if encoding == Encoding::Qoa && bytes.len() > 8 {
            bytes[..4].copy_from_slice(b"qoaf");
            bytes[8] = 1 + u8::from(stereo);
        }
        let pace = Pace::new(RATE, 1.0);
        let mut reader = WaveReader::new(Wave::new(Arc::new(bytes), encoding, stereo, RATE));
        let (mut whole, mut rest) = (vec![SILENCE; 20_000], vec![SILENCE; 20_000]);
        let frames = reader.read(&mut whole, pace);
        reader.rewind(jump as f64 / f64::from(RATE), pace);
        let count = reader.read(&mut rest, pace);
        prop_assert_eq!(&rest[..count], &whole[jump.min(frames)..frames]);
        prop_assert!(whole.as_flattened().iter().all(|sample| sample.abs() <= 1.0));
    }
}
