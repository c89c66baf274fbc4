//! The enums of `AudioStreamBlipKitInteractive`. Those that Godot's own class has keep its numbers.

use blipkit_core::dsp::Curve;
use blipkit_core::interactive as core;

use super::stream::AudioStreamBlipKitInteractive;
use crate::gdext::named_enum;

named_enum!(pub FromTime in AudioStreamBlipKitInteractive as "TransitionFromTime" for core::FromTime {
    TRANSITION_FROM_TIME_IMMEDIATE = 0 => core::FromTime::Immediate,
    TRANSITION_FROM_TIME_NEXT_BEAT = 1 => core::FromTime::NextBeat,
    TRANSITION_FROM_TIME_NEXT_BAR = 2 => core::FromTime::NextBar,
    TRANSITION_FROM_TIME_END = 3 => core::FromTime::End,
    TRANSITION_FROM_TIME_NEXT_MARKER = 4 => core::FromTime::NextMarker,
});

named_enum!(pub ToTime in AudioStreamBlipKitInteractive as "TransitionToTime" for core::ToTime {
    TRANSITION_TO_TIME_SAME_POSITION = 0 => core::ToTime::SamePosition,
    TRANSITION_TO_TIME_START = 1 => core::ToTime::Start,
    TRANSITION_TO_TIME_PREVIOUS_POSITION = 2 => core::ToTime::PreviousPosition,
    TRANSITION_TO_TIME_SAME_BEAT = 3 => core::ToTime::SameBeat,
});

named_enum!(pub FadeMode in AudioStreamBlipKitInteractive as "FadeMode" for core::FadeMode {
    FADE_DISABLED = 0 => core::FadeMode::Disabled,
    FADE_IN = 1 => core::FadeMode::In,
    FADE_OUT = 2 => core::FadeMode::Out,
    FADE_CROSS = 3 => core::FadeMode::Cross,
    FADE_AUTOMATIC = 4 => core::FadeMode::Automatic,
});

named_enum!(pub FadeUnit in AudioStreamBlipKitInteractive as "FadeUnit" for core::FadeUnit {
    FADE_UNIT_BEATS = 0 => core::FadeUnit::Beats,
    FADE_UNIT_SECONDS = 1 => core::FadeUnit::Seconds,
});

named_enum!(pub FadeCurve in AudioStreamBlipKitInteractive as "FadeCurve" for Curve {
    FADE_CURVE_LINEAR = 0 => Curve::Linear,
    FADE_CURVE_EQUAL_POWER = 1 => Curve::EqualPower,
});

named_enum!(pub AutoAdvance in AudioStreamBlipKitInteractive as "AutoAdvanceMode" for core::AutoAdvance {
    AUTO_ADVANCE_DISABLED = 0 => core::AutoAdvance::Disabled,
    AUTO_ADVANCE_ENABLED = 1 => core::AutoAdvance::Enabled,
    AUTO_ADVANCE_RETURN_TO_HOLD = 2 => core::AutoAdvance::ReturnToHold,
});

pub fn register() {
    FromTime::register();
    ToTime::register();
    FadeMode::register();
    FadeUnit::register();
    FadeCurve::register();
    AutoAdvance::register();
}
