//! The rule for one move between clips.

use std::sync::Arc;

use crate::dsp::Curve;

/// When the music leaves a clip.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FromTime {
    /// On the next frame.
    Immediate,
    /// On the next beat; at once without a tempo.
    NextBeat,
    /// On the next bar; at once without one.
    NextBar,
    /// At the end of the current pass.
    End,
    /// On the next marker; at the end of the pass if none is to come.
    NextMarker,
}

/// Where the next clip begins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ToTime {
    /// At the second on which the source was left.
    SamePosition,
    /// At its start.
    Start,
    /// Where it last stopped sounding.
    PreviousPosition,
    /// At the beat on which the source was left, whatever the two tempos.
    SameBeat,
}

/// Which of the two clips fade.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FadeMode {
    /// Neither.
    Disabled,
    /// The destination.
    In,
    /// The source.
    Out,
    /// Both.
    Cross,
    /// The source if the destination begins at its start, otherwise both.
    Automatic,
}

/// What the length of a fade is counted in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FadeUnit {
    /// Beats of the source; seconds if it has no tempo.
    Beats,
    /// Seconds.
    Seconds,
}

/// The moves to which a rule applies. `None` stands for any clip.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Route {
    /// The clip that is left.
    pub from: Option<usize>,
    /// The clip that is entered.
    pub to: Option<usize>,
}

/// How the music moves from one clip to another.
#[derive(Clone, Debug, PartialEq)]
pub struct Transition {
    /// When the source is left.
    pub from_time: FromTime,
    /// Where the destination begins.
    pub to_time: ToTime,
    /// Which clips fade.
    pub fade_mode: FadeMode,
    /// The length of the fade, finite and not negative.
    pub fade_length: f32,
    /// What that length counts.
    pub fade_unit: FadeUnit,
    /// The shape of the fade.
    pub fade_curve: Curve,
    /// With [`FromTime::End`], the fade finishes at the end and does not begin there.
    pub overlap_end: bool,
    /// Whether `filler` plays between the two clips.
    pub use_filler: bool,
    /// The index of the filler. One that names no playable clip is ignored.
    pub filler: i32,
    /// Whether the source is remembered for a later return.
    pub hold_previous: bool,
    /// With [`FromTime::NextMarker`], only markers of this name count.
    pub from_marker: Option<Arc<str>>,
    /// The marker on which the destination begins. If it has none of this name, `to_time` applies.
    pub to_marker: Option<Arc<str>>,
}

/// The rule for moves that have none.
pub(super) static DEFAULT_RULE: Transition = Transition {
    from_time: FromTime::NextBeat,
    to_time: ToTime::Start,
    fade_mode: FadeMode::Automatic,
    fade_length: 1.0,
    fade_unit: FadeUnit::Beats,
    fade_curve: Curve::Linear,
    overlap_end: false,
    use_filler: false,
    filler: -1,
    hold_previous: false,
    from_marker: None,
    to_marker: None,
};

impl Default for Transition {
    fn default() -> Self {
        DEFAULT_RULE.clone()
    }
}

impl Transition {
    pub(super) fn fades_out(&self) -> bool {
        !matches!(self.fade_mode, FadeMode::Disabled | FadeMode::In)
    }

    pub(super) fn fades_in(&self) -> bool {
        match self.fade_mode {
            FadeMode::Disabled | FadeMode::Out => false,
            FadeMode::In | FadeMode::Cross => true,
            FadeMode::Automatic => self.to_time != ToTime::Start,
        }
    }

    pub(super) fn filler_clip(&self) -> Option<usize> {
        usize::try_from(self.filler)
            .ok()
            .filter(|_| self.use_filler)
    }
}
