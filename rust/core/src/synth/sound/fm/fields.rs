//! The one table of a patch's numbers: their names and ranges, for files, scripts and the inspector.

use super::patch::{FmOperator, FmPatch};

macro_rules! fields {
    ($(#[$doc:meta])* $kind:ident of $owner:ty {
        $($variant:ident = $name:literal, $($path:ident).+, $max:literal;)+
    }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[allow(missing_docs)]
        pub enum $kind {
            $($variant),+
        }

        impl $kind {
            /// Every field, in the order of their numbers.
            pub const ALL: [Self; [$($name),+].len()] = [$(Self::$variant),+];

            /// Its name in scripts and in messages.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name),+
                }
            }

            /// Its largest value. The smallest is 0.
            pub fn max(self) -> u8 {
                match self {
                    $(Self::$variant => $max),+
                }
            }

            /// Its value in `owner`.
            pub fn get(self, owner: &$owner) -> u8 {
                match self {
                    $(Self::$variant => owner.$($path).+),+
                }
            }

            /// Sets it to `value`, or to its largest if that is less.
            pub fn set(self, owner: &mut $owner, value: u8) {
                match self {
                    $(Self::$variant => owner.$($path).+ = value.min($max)),+
                }
            }
        }
    };
}

fields! {
    /// A number that a patch has once.
    FmField of FmPatch {
        Algorithm = "algorithm", algorithm, 7;
        Feedback = "feedback", feedback, 7;
        LfoRate = "lfo_rate", lfo.rate, 255;
        LfoWaveform = "lfo_waveform", lfo.waveform, 3;
        TremoloDepth = "lfo_tremolo_depth", lfo.tremolo_depth, 127;
        TremoloSensitivity = "lfo_tremolo_sensitivity", lfo.tremolo_sensitivity, 3;
        VibratoDepth = "lfo_vibrato_depth", lfo.vibrato_depth, 127;
        VibratoSensitivity = "lfo_vibrato_sensitivity", lfo.vibrato_sensitivity, 7;
    }
}

fields! {
    /// A number that each operator has.
    FmOperatorField of FmOperator {
        AttackRate = "attack_rate", attack_rate, 31;
        DecayRate = "decay_rate", decay_rate, 31;
        SustainRate = "sustain_rate", sustain_rate, 31;
        ReleaseRate = "release_rate", release_rate, 15;
        SustainLevel = "sustain_level", sustain_level, 15;
        TotalLevel = "total_level", total_level, 127;
        KeyScale = "key_scale", key_scale, 3;
        Multiple = "multiple", multiple, 15;
        Detune = "detune", detune, 7;
        CoarseDetune = "coarse_detune", coarse_detune, 3;
        Tremolo = "tremolo", tremolo, 1;
        SsgEnvelope = "ssg_envelope", ssg_envelope, 15;
    }
}

impl FmOperator {
    /// The fields that the OPM has, in the order in which VOPM and SiON write them.
    pub const OPM_FIELDS: [FmOperatorField; 11] = *FmOperatorField::ALL.first_chunk().unwrap();
}

impl FmPatch {
    /// The same patch with its numbers in range.
    pub fn clamped(&self) -> Self {
        let mut patch = *self;
        for field in FmField::ALL {
            field.set(&mut patch, field.get(self));
        }
        for operator in &mut patch.operators {
            for field in FmOperatorField::ALL {
                field.set(operator, field.get(operator));
            }
        }
        patch
    }
}
