//! Room for a fixed number of voices, and the choice of the one that gives way.

use super::renderer::Onset;

/// The seconds in which a stolen voice fades out, and a resumed one fades in.
pub const FADE: f32 = 0.005;
/// A note sounds for at least this long, so that one of no length is heard too.
pub const SHORTEST_NOTE: f64 = 0.01;

pub trait PooledVoice {
    fn onset(&self) -> &Onset;

    /// How much it would be missed.
    fn importance(&self) -> f32;

    /// Whether it has made no sound yet, so that it can go without a fade.
    fn is_new(&self) -> bool;

    fn is_fading(&self) -> bool;

    /// Makes it silent within [`FADE`].
    fn fade_out(&mut self);
}

pub struct VoicePool<V> {
    /// There is room for twice the polyphony, so that stolen voices can fade out.
    pub voices: Vec<V>,
    polyphony: usize,
}

impl<V: PooledVoice> VoicePool<V> {
    pub fn new(polyphony: usize) -> Self {
        Self {
            voices: Vec::with_capacity(2 * polyphony),
            polyphony,
        }
    }

    pub fn matching(&mut self, which: impl Fn(&Onset) -> bool) -> impl Iterator<Item = &mut V> {
        self.voices
            .iter_mut()
            .filter(move |voice| which(voice.onset()))
    }

    /// Whether another voice would steal one.
    pub fn is_full(&self) -> bool {
        let playing = self.voices.iter().filter(|voice| !voice.is_fading());
        self.voices.len() >= self.polyphony && playing.count() >= self.polyphony
    }

    pub fn add(&mut self, voice: V) {
        if self.is_full() {
            self.steal(false);
        }
        if self.voices.len() == 2 * self.polyphony {
            self.steal(true);
        }
        self.voices.push(voice);
    }

    /// Ends the least important of the voices that are fading, or of those that are not.
    fn steal(&mut self, is_fading: bool) {
        let least = (self.voices.iter().enumerate())
            .filter(|(_, voice)| voice.is_fading() == is_fading)
            .map(|(index, voice)| (index, voice.importance()))
            .min_by(|one, other| one.1.total_cmp(&other.1));
        match least {
            Some((index, _)) if is_fading || self.voices[index].is_new() => {
                self.voices.swap_remove(index);
            }
            Some((index, _)) => self.voices[index].fade_out(),
            None => {}
        }
    }
}
