use blipkit_core::bytecode::{Fault, Machine, Outcome, Program, ProgramError, SlotList, Slots};
use blipkit_core::live::{InterpreterHandle, Status, TrackHandle};
use blipkit_core::realtime::{self, Shared};
use godot::prelude::*;

use super::BlipKitBytecode;
use crate::gdext::{DirectState, direct_methods, named_enum};
use crate::resource::argument;
use crate::runtime::{OrReport, main_thread, report};
use crate::synth::{
    BlipKitFMPatch, BlipKitInstrument, BlipKitSample, BlipKitTrack, BlipKitWaveform, SoundResource,
};

#[derive(Clone, Copy, PartialEq)]
pub enum Condition {
    Running,
    Finished,
    Damaged,
    UnknownOpcode,
    UnknownLabel,
    StackOverflow,
    StackUnderflow,
    EndlessLoop,
}

named_enum!(pub State in BlipKitInterpreter as "State" for Condition {
    OK_RUNNING = 0 => Condition::Running,
    OK_FINISHED = 1 => Condition::Finished,
    ERR_INVALID_BINARY = 2 => Condition::Damaged,
    ERR_INVALID_OPCODE = 3 => Condition::UnknownOpcode,
    ERR_INVALID_LABEL = 4 => Condition::UnknownLabel,
    ERR_STACK_OVERFLOW = 5 => Condition::StackOverflow,
    ERR_STACK_UNDERFLOW = 6 => Condition::StackUnderflow,
    ERR_ENDLESS_LOOP = 7 => Condition::EndlessLoop,
});

#[derive(Clone, Debug, thiserror::Error)]
enum Refusal {
    #[error(transparent)]
    Damaged(ProgramError),
    #[error("the label {0:?} does not exist; it must be a public label of the byte code")]
    UnknownLabel(String),
}

#[derive(GodotClass)]
#[class(init, tool, base = RefCounted)]
pub struct BlipKitInterpreter {
    #[export(range = (1.0, 65535.0, 1.0, suffix = "ticks"))]
    #[var(get, set)]
    step_ticks: PhantomVar<i64>,
    #[init(val = DirectState::new(&base, Shared::new(InterpreterHandle::default())))]
    interpreter: DirectState<InterpreterHandle<Refusal>>,
    _collector: main_thread::CollectOnDrop,
    base: Base<RefCounted>,
}

pub fn register() {
    State::register();
    direct_methods!(BlipKitInterpreter: advance(track));
}

fn advance(interpreter: &InterpreterHandle<Refusal>, track: Option<Gd<BlipKitTrack>>) -> i64 {
    const PLACE: &str = "BlipKitInterpreter.advance";
    let track = argument::present("track", track).or_report(PLACE);
    let Some(track) = track.as_ref().and_then(DirectState::<TrackHandle>::of) else {
        return 0;
    };
    match interpreter.advance(&track) {
        Ok(Outcome::Wait(ticks)) => ticks.0.into(),
        Ok(Outcome::Halted) => 0,
        Err(fault) => {
            fault.inspect(|fault| report(PLACE, fault));
            -1
        }
    }
}

#[godot_api]
impl BlipKitInterpreter {
    #[constant]
    const STACK_SIZE_MAX: i64 = Machine::STACK_SIZE as i64;
    #[constant]
    const SLOT_COUNT: i64 = Slots::COUNT as i64;
    #[constant]
    const STEP_TICKS_DEFAULT: i64 = Machine::DEFAULT_STEP_TICKS as i64;

    #[func]
    fn load_byte_code(
        &self,
        byte_code: Option<Gd<BlipKitBytecode>>,
        #[opt(default = "")] start_label: GString,
    ) -> bool {
        const PLACE: &str = "BlipKitInterpreter.load_byte_code";
        let Some(byte_code) = argument::present("byte_code", byte_code).or_report(PLACE) else {
            return false;
        };
        let program = byte_code.bind().program();
        self.start(PLACE, program, &start_label)
    }

    #[func]
    fn reset(&self, #[opt(default = "")] start_label: GString) {
        const PLACE: &str = "BlipKitInterpreter.reset";
        match self.interpreter.program() {
            Some(program) => _ = self.start(PLACE, Ok(program), &start_label),
            None => report(
                PLACE,
                "there is no byte code; load_byte_code() must succeed first",
            ),
        }
    }

    #[func]
    fn get_state(&self) -> State {
        State::from(match self.interpreter.status() {
            Status::Running => Condition::Running,
            Status::Finished => Condition::Finished,
            Status::Refused(Refusal::Damaged(ProgramError::UnknownOpcode { .. })) => {
                Condition::UnknownOpcode
            }
            Status::Refused(Refusal::Damaged(_)) => Condition::Damaged,
            Status::Refused(Refusal::UnknownLabel(_)) => Condition::UnknownLabel,
            Status::Faulted(Fault::StackOverflow(_)) => Condition::StackOverflow,
            Status::Faulted(Fault::StackUnderflow(_)) => Condition::StackUnderflow,
            Status::Faulted(Fault::EndlessLoop(_)) => Condition::EndlessLoop,
        })
    }

    #[func]
    fn get_error_message(&self) -> GString {
        match self.interpreter.status() {
            Status::Running | Status::Finished => GString::new(),
            Status::Faulted(fault) => GString::from(&fault.to_string()),
            Status::Refused(refusal) => GString::from(&refusal.to_string()),
        }
    }

    #[func]
    fn get_step_ticks(&self) -> i64 {
        self.interpreter.step_ticks().into()
    }

    #[func]
    fn set_step_ticks(&self, step_ticks: i64) {
        self.interpreter.set_step_ticks(step_ticks);
    }

    #[func]
    fn get_instrument(&self, slot: i64) -> Option<Gd<BlipKitInstrument>> {
        take_from(
            "BlipKitInterpreter.get_instrument",
            &self.interpreter.slots.instruments,
            slot,
        )
    }

    #[func]
    fn set_instrument(&self, slot: i64, instrument: Option<Gd<BlipKitInstrument>>) {
        put_into(
            "BlipKitInterpreter.set_instrument",
            &self.interpreter.slots.instruments,
            slot,
            instrument,
        );
    }

    #[func]
    fn get_waveform(&self, slot: i64) -> Option<Gd<BlipKitWaveform>> {
        take_from(
            "BlipKitInterpreter.get_waveform",
            &self.interpreter.slots.waveforms,
            slot,
        )
    }

    #[func]
    fn set_waveform(&self, slot: i64, waveform: Option<Gd<BlipKitWaveform>>) {
        put_into(
            "BlipKitInterpreter.set_waveform",
            &self.interpreter.slots.waveforms,
            slot,
            waveform,
        );
    }

    #[func]
    fn get_sample(&self, slot: i64) -> Option<Gd<BlipKitSample>> {
        take_from(
            "BlipKitInterpreter.get_sample",
            &self.interpreter.slots.samples,
            slot,
        )
    }

    #[func]
    fn set_sample(&self, slot: i64, sample: Option<Gd<BlipKitSample>>) {
        put_into(
            "BlipKitInterpreter.set_sample",
            &self.interpreter.slots.samples,
            slot,
            sample,
        );
    }

    #[func]
    fn get_fm_patch(&self, slot: i64) -> Option<Gd<BlipKitFMPatch>> {
        take_from(
            "BlipKitInterpreter.get_fm_patch",
            &self.interpreter.slots.fm_patches,
            slot,
        )
    }

    #[func]
    fn set_fm_patch(&self, slot: i64, patch: Option<Gd<BlipKitFMPatch>>) {
        put_into(
            "BlipKitInterpreter.set_fm_patch",
            &self.interpreter.slots.fm_patches,
            slot,
            patch,
        );
    }

    fn start(
        &self,
        place: &str,
        program: Result<Shared<Program>, ProgramError>,
        label: &GString,
    ) -> bool {
        let label = label.to_string();
        let started = program.map_err(Refusal::Damaged).and_then(|program| {
            let address = program.entry(&label).ok_or(Refusal::UnknownLabel(label))?;
            self.interpreter.start(program, address);
            Ok(())
        });
        let started = started.inspect_err(|refusal| self.interpreter.refuse(refusal.clone()));
        realtime::collect();
        started.or_report(place).is_some()
    }
}

fn checked_slot(place: &str, slot: i64) -> Option<u8> {
    argument::index("slot", slot, Slots::COUNT)
        .or_report(place)
        .map(|slot| slot as u8)
}

fn take_from<R: SoundResource>(
    place: &str,
    slots: &SlotList<R::Sound>,
    slot: i64,
) -> Option<Gd<R>> {
    R::behind(slots.get(checked_slot(place, slot)?))
}

fn put_into<R: SoundResource>(
    place: &str,
    slots: &SlotList<R::Sound>,
    slot: i64,
    resource: Option<Gd<R>>,
) {
    if let Some(slot) = checked_slot(place, slot) {
        slots.set(slot, resource.as_ref().map(R::asset));
        realtime::collect();
    }
}
