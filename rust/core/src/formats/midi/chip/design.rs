use super::waves::Wave;

/// The quickest attack and release that do not click, in seconds.
pub const QUICKEST: f32 = 0.002;

/// One of the built-in voices. Times are seconds; a decay or a release is the time to fall to 37 %.
#[derive(Clone, Copy, Debug)]
pub struct Design {
    pub wave: Wave,
    pub level: f32,
    pub attack: f32,
    pub decay: f32,
    /// The share of its level that a held note decays to.
    pub sustain: f32,
    /// `None` for a stroke, which takes no notice of its key coming up.
    pub release: Option<f32>,
    /// The depth, in semitones, of a vibrato that sets in on long notes.
    pub vibrato: f32,
    /// The semitones above its pitch at which it starts, and the decay of that.
    pub sweep: (f32, f32),
    /// The key that it plays in place of the note's.
    pub key: Option<f32>,
}

impl Design {
    /// It sounds for as long as it is held.
    pub const fn held(wave: Wave, attack: f32, sustain: f32, release: f32) -> Self {
        Self {
            wave,
            level: 1.0,
            attack,
            decay: 0.15,
            sustain,
            release: Some(release),
            vibrato: 0.0,
            sweep: (0.0, 1.0),
            key: None,
        }
    }

    /// It dies away, and faster once it is released.
    pub const fn plucked(wave: Wave, decay: f32, release: f32) -> Self {
        Self {
            decay,
            ..Self::held(wave, QUICKEST, 0.0, release)
        }
    }

    /// It dies away in its own time.
    pub const fn struck(wave: Wave, decay: f32) -> Self {
        Self {
            release: None,
            ..Self::plucked(wave, decay, 0.0)
        }
    }

    pub const fn level(self, level: f32) -> Self {
        Self { level, ..self }
    }

    pub const fn attack(self, attack: f32) -> Self {
        Self { attack, ..self }
    }

    pub const fn vibrato(self, vibrato: f32) -> Self {
        Self { vibrato, ..self }
    }

    pub const fn sweep(self, semitones: f32, decay: f32) -> Self {
        let sweep = (semitones, decay);
        Self { sweep, ..self }
    }

    pub const fn key(self, key: f32) -> Self {
        let key = Some(key);
        Self { key, ..self }
    }

    /// The envelope of a note that is still held, from 0 to 1.
    pub fn level_at(&self, age: f32) -> f32 {
        if age < self.attack {
            age / self.attack
        } else {
            self.sustain + (1.0 - self.sustain) * fall(age - self.attack, self.decay)
        }
    }
}

/// What is left after `seconds`. It stops far from denormals.
pub fn fall(seconds: f32, decay: f32) -> f32 {
    (-(seconds / decay).clamp(0.0, 20.0)).exp()
}
