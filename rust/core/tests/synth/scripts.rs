//! Random commands, on random ticks.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use blipkit_core::live::Reply;
use blipkit_core::playback::{Frame, Pace};
use blipkit_core::synth::{
    Asset, Command, Envelope, EnvelopeKind, FilterEnvelope, FilterMode, FmField, FmOperator,
    FmOperatorField, FmPatch, Instrument, Interpolation, Pcm, Repeat, Sample, Setting, Shape,
    Ticks, Timbre, Timer, Waveform, Wobble,
};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::rig::Rig;

fn number() -> impl Strategy<Value = f32> + Clone {
    prop_oneof![4 => 0.0f32..1.0, 4 => -100.0f32..100.0, 1 => select(vec![1e-40, -0.0, f32::MAX, f32::NEG_INFINITY])]
}

fn ticks() -> impl Strategy<Value = Ticks> + Clone {
    prop_oneof![9 => 0..12u32, 1 => any::<u32>()].prop_map(Ticks)
}

fn instrument() -> impl Strategy<Value = Option<Asset<Instrument>>> {
    let envelope = (
        vec((number(), 0..5), 0..5),
        any::<bool>(),
        -2..5i64,
        0..4i64,
    )
        .prop_map(|(points, ramps, offset, length)| {
            let (values, steps): (Vec<_>, Vec<_>) = points.into_iter().unzip();
            Envelope::new(&values, if ramps { &steps } else { &[] }, offset, length)
                .unwrap_or_default()
        });
    let add = |instrument: Instrument, (kind, envelope)| instrument.with(kind, envelope);
    proptest::option::of(vec(envelope, 4).prop_map(move |all| {
        Asset::fixed(
            EnvelopeKind::ALL
                .into_iter()
                .zip(all)
                .fold(Instrument::default(), add),
        )
    }))
}

fn timbre() -> impl Strategy<Value = Timbre> {
    let repeats = select(vec![Repeat::Never, Repeat::Loop, Repeat::Bounce]);
    let rates = select(vec![1, 8_000, 44_100, 768_000]);
    let sample = (
        vec(any::<i16>(), 2..600),
        rates,
        repeats,
        any::<[bool; 2]>(),
        0..700usize,
        0..700usize,
    );
    prop_oneof![
        3 => select(Shape::ALL.to_vec()).prop_map(Timbre::Shape),
        1 => vec(-1.0f32..1.0, 2..=64).prop_map(|levels| Timbre::Custom(Asset::fixed(Waveform::new(&levels, None).unwrap()))),
        3 => fm_patch().prop_map(|patch| Timbre::Fm(Asset::fixed(patch))),
        2 => sample.prop_map(|(frames, rate, repeat, [backward, smooth], from, to)| {
            let mut sample = Sample { rate, ..Sample::new(Pcm::mono(frames).unwrap()) };
            (sample.region.repeat, sample.region.backward, sample.region.sustain) = (repeat, backward, from..to);
            sample.interpolation = if smooth { Interpolation::Smooth } else { Interpolation::Stepped };
            Timbre::Sample(Asset::fixed(sample))
        }),
    ]
}

/// Its levels are high enough to be heard. Now and then its numbers are out of range.
fn fm_patch() -> impl Strategy<Value = FmPatch> {
    (any::<[u8; 8]>(), any::<[[u8; 12]; 4]>()).prop_map(|(numbers, operators)| {
        let mut patch = FmPatch::default();
        for (field, number) in FmField::ALL.into_iter().zip(numbers) {
            field.set(&mut patch, number & field.max());
        }
        for (operator, numbers) in patch.operators.iter_mut().zip(operators) {
            for (field, number) in FmOperatorField::ALL.into_iter().zip(numbers) {
                field.set(operator, number & field.max());
            }
            operator.total_level /= 3;
        }
        if numbers[0] > 240 {
            (patch.algorithm, patch.feedback) = (u8::MAX, u8::MAX);
            patch.operators[0] = FmOperator::from_opm([u8::MAX; 11]);
        }
        patch
    })
}

fn command() -> impl Strategy<Value = Command> {
    let wobble = (ticks(), number(), ticks()).prop_map(|(quarter, depth, slide)| Wobble {
        quarter,
        depth,
        slide,
    });
    prop_oneof![
        10 => (0.0f32..100.0).prop_map(Command::Attack),
        2 => select(vec![Command::Release, Command::Release, Command::Mute, Command::Reset]),
        3 => (select(Setting::ALL.to_vec()), number()).prop_map(|(setting, value)| Command::Set(setting, value)),
        3 => (select(Timer::ALL.to_vec()), ticks()).prop_map(|(timer, ticks)| Command::Time(timer, ticks)),
        1 => any::<u8>().prop_map(Command::DutyCycle),
        1 => ticks().prop_map(|steps| Command::PhaseWrap(steps.0)),
        1 => wobble.clone().prop_map(Command::Tremolo),
        1 => wobble.prop_map(Command::Vibrato),
        1 => vec(number(), 0..10).prop_map(|offsets| Command::Arpeggio(offsets.into_iter().collect())),
        2 => select(FilterMode::ALL.to_vec()).prop_map(Command::FilterMode),
        1 => (20.0f32..20_000.0).prop_map(|hertz| Command::Set(Setting::Cutoff, hertz)),
        1 => ([number(), number()], [ticks(), ticks(), ticks()]).prop_map(|([depth, sustain], [attack, decay, release])| {
            Command::FilterEnvelope(FilterEnvelope { depth, attack, decay, sustain, release })
        }),
        2 => instrument().prop_map(Command::Instrument),
        3 => timbre().prop_map(Command::Timbre),
    ]
}

/// The commands of each tick.
pub fn script() -> impl Strategy<Value = Vec<Vec<Command>>> {
    vec(vec(command(), 0..3), 40)
}

/// A rig whose divider plays `script` over and over.
pub fn perform(script: &[Vec<Command>]) -> Rig {
    let rig = Rig::sine();
    let (track, script, tick) = (
        Arc::downgrade(&rig.track),
        script.to_vec(),
        AtomicUsize::new(0),
    );
    rig.track.add_divider(Ticks(1), move || {
        let track = track.upgrade().unwrap();
        script[tick.fetch_add(1, Relaxed) % script.len()]
            .iter()
            .for_each(|command| track.send(command.clone()));
        Reply::GoOn
    });
    rig
}

fn pace() -> impl Strategy<Value = Pace> {
    let speed = prop_oneof![3 => Just(1.0), 3 => 0.2..3.0, 1 => select(vec![0.0, 0.01, 30.0, f64::INFINITY, f64::NAN])];
    (
        select(vec![0, 11_025, 44_100, 44_100, 48_000, 48_000, 192_000]),
        speed,
    )
        .prop_map(|(rate, speed)| Pace::new(rate, speed))
}

proptest! {
    #![proptest_config(crate::seeded(300))]

    #[test]
    fn output_is_sane_and_the_same_for_any_block_size(
        script in script(),
        pace in pace(),
        clock_rate in 60..=960i64,
        blocks in vec(prop_oneof![0..4usize, 1..700usize], 1..30),
    ) {
        let render = |blocks: &[usize]| -> Vec<Frame> {
            let rig = Rig { pace, ..perform(&script) };
            rig.stream.set_clock_rate(clock_rate);
            blocks.iter().flat_map(|&block| rig.frames(block)).collect()
        };
        let whole = render(&[blocks.iter().sum()]);
        // Four carriers add up, and full resonance is a gain of 23.
        let resonates = script.iter().flatten().any(|command| matches!(command, Command::FilterMode(_)));
        let highest = if resonates { 200.0 } else { 12.0 };
        prop_assert!(whole.as_flattened().iter().all(|level| level.abs() < highest && !level.is_subnormal()));
        prop_assert!(whole == render(&blocks));
    }
}
