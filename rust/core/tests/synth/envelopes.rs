//! Slides, wobbles, arpeggios and instruments, tick by tick.

use blipkit_core::synth::Command::{self, Attack, Release, Reset, Set, Time, Tremolo, Vibrato};
use blipkit_core::synth::EnvelopeKind::{self, Panning, Pitch, Volume};
use blipkit_core::synth::{Asset, Editable, Envelope, Instrument, Setting, Ticks, Timer, Wobble};

use crate::rig::Rig;

const HIGH: Command = Attack(72.0);

fn only(kind: EnvelopeKind, values: &[f32], steps: &[i32], sustain: [i64; 2]) -> Instrument {
    Instrument::default().with(
        kind,
        Envelope::new(values, steps, sustain[0], sustain[1]).unwrap(),
    )
}

fn playing(instrument: Instrument) -> Rig {
    let rig = Rig::sine();
    rig.send([Command::Instrument(Some(Asset::fixed(instrument))), HIGH]);
    rig
}

fn wobble(quarter: u32, depth: f32) -> Wobble {
    Wobble {
        quarter: Ticks(quarter),
        depth,
        slide: Ticks(0),
    }
}

#[test]
fn panning_turns_only_the_far_side_down() {
    let rig = Rig::sine();
    rig.send([
        HIGH,
        Time(Timer::PanningSlide, Ticks(2)),
        Set(Setting::Panning, 1.0),
    ]);
    assert_eq!(rig.stereo_levels(3), [[100, 100], [50, 100], [0, 100]]);
}

#[test]
fn a_slide_steps_to_the_effect_divider() {
    let rig = Rig::sine();
    rig.send([
        HIGH,
        Time(Timer::EffectDivider, Ticks(2)),
        Time(Timer::VolumeSlide, Ticks(4)),
        Set(Setting::Volume, 0.2),
    ]);
    assert_eq!(rig.levels(9), [100, 80, 80, 60, 60, 40, 40, 20, 20]);
}

#[test]
fn tremolo_dips_twice_per_cycle_and_vibrato_swings_both_ways() {
    assert_eq!(
        Rig::sine().send([HIGH, Tremolo(wobble(2, 0.8))]).levels(9),
        [100, 60, 20, 60, 100, 60, 20, 60, 100]
    );
    assert_eq!(
        Rig::sine().send([HIGH, Vibrato(wobble(1, 1.5))]).notes(5),
        [72.0, 73.5, 72.0, 70.5, 72.0]
    );
}

#[test]
fn portamento_glides_only_from_a_held_note() {
    let rig = Rig::sine();
    rig.send([Time(Timer::Portamento, Ticks(3)), HIGH, Attack(78.0)]);
    assert_eq!(rig.notes(5), [72.0, 74.0, 76.0, 78.0, 78.0]);
    assert_eq!(rig.send([Release, HIGH]).notes(2), [72.0, 72.0]);
}

#[test]
fn an_arpeggio_cycles_and_a_new_pitch_sounds_at_once() {
    let rig = Rig::sine();
    rig.send([
        Command::Arpeggio([0.0, 4.0, 7.0].into_iter().collect()),
        Time(Timer::ArpeggioDivider, Ticks(2)),
        HIGH,
    ]);
    assert_eq!(rig.notes(7), [72.0, 72.0, 76.0, 76.0, 79.0, 79.0, 72.0]);
    assert_eq!(rig.send([Set(Setting::Pitch, -2.0)]).notes(1), [70.0]);
}

#[test]
fn an_adsr_rises_falls_holds_and_ends_the_note() {
    let rig = playing(Instrument::default().with(Volume, Envelope::adsr(2, 3, 0.4, 4).unwrap()));
    assert_eq!(rig.levels(7), [50, 100, 80, 60, 40, 40, 40]);
    assert_eq!(rig.levels(600)[599], 40);
    assert_eq!(rig.send([Release]).levels(5), [30, 20, 10, 0, 0]);
}

#[test]
fn release_then_note_restarts_the_envelope_but_a_note_alone_does_not() {
    let rig = playing(only(Volume, &[1.0, 0.2, 0.2], &[0, 8, 1], [2, 1]));
    assert_eq!(rig.levels(2), [90, 80]);
    assert_eq!(rig.send([Attack(74.0)]).levels(2), [70, 60]);
    assert_eq!(rig.send([Release, HIGH]).levels(2), [90, 80]);
}

#[test]
fn a_sequence_loops_its_sustain_range_until_the_release() {
    let rig = playing(only(Pitch, &[5.0, 0.0, 1.0, -3.0], &[], [1, 2]));
    rig.send([Time(Timer::InstrumentDivider, Ticks(1))]);
    assert_eq!(rig.notes(6), [77.0, 72.0, 73.0, 72.0, 73.0, 72.0]);
    assert_eq!(rig.send([Release]).notes(1), [69.0]);
    assert_eq!(rig.levels(1), [0]);
}

#[test]
fn a_note_ends_with_its_last_envelope_and_the_track_says_so() {
    let short = only(Volume, &[0.5], &[0], [-1, 0]);
    let rig = playing(short.with(Panning, Envelope::new(&[1.0], &[4], -1, 0).unwrap()));
    assert_eq!(rig.stereo_levels(2)[1], [25, 50]);
    assert_eq!(rig.track.settings().note(), Some(72.0));
    assert_eq!(rig.stereo_levels(2)[1], [0, 0]);
    assert_eq!(rig.track.settings().note(), None);
}

#[test]
fn an_edit_reaches_the_held_note() {
    let (rig, instrument) = (
        Rig::sine(),
        Editable::new(only(Volume, &[0.5], &[1], [0, 1])),
    );
    assert_eq!(
        rig.send([Command::Instrument(Some(instrument.asset(()))), HIGH])
            .levels(2),
        [50, 50]
    );
    instrument.set(only(Volume, &[0.8], &[1], [0, 1]));
    assert_eq!(rig.levels(1), [80]);
    instrument.set(only(Pitch, &[3.0], &[], [0, 1]));
    assert_eq!((rig.notes(1), rig.levels(1)), (vec![75.0], vec![100]));
}

#[test]
fn reset_mutes_and_keeps_the_timbre_and_the_master_volume() {
    let rig = Rig::sine();
    rig.send([
        Set(Setting::MasterVolume, 0.6),
        Set(Setting::Volume, 0.5),
        Vibrato(wobble(1, 5.0)),
        HIGH,
    ])
    .levels(3);
    assert_eq!(rig.send([Reset]).levels(1), [0]);
    assert_eq!(
        (rig.send([HIGH]).levels(1), rig.notes(2)),
        (vec![60], vec![72.0, 72.0])
    );
}
