use std::sync::OnceLock;

use blipkit_core::realtime;
use blipkit_core::synth::{Asset, Editable};
use godot::prelude::*;

use crate::gdext::Held;
use crate::resource::damage::Stored;
use crate::runtime::signals;

/// What voices follow in place of the sound of a resource that was ever found damaged.
pub type StandIn<Sound> = OnceLock<Editable<Sound>>;

/// A resource that voices play.
pub trait SoundResource: Stored + Inherits<RefCounted> {
    type Sound: Clone + Send + Sync + 'static;

    fn sound(&self) -> &Editable<Self::Sound>;

    fn stand_in(&self) -> &StandIn<Self::Sound>;

    /// A sound with which a voice is not heard.
    fn silence() -> Self::Sound;

    /// A reference for voices, which follows the resource's edits and keeps it alive.
    fn asset(resource: &Gd<Self>) -> Asset<Self::Sound> {
        let this = resource.bind();
        if this.is_silenced() {
            this.stand_in()
                .get_or_init(|| Editable::new(Self::silence()));
        }
        update_stand_in(&*this);
        let sound = this.stand_in().get().unwrap_or(this.sound());
        sound.asset(Held::object(resource.clone()))
    }

    /// The resource that [`Self::asset`] was given.
    fn behind(asset: Option<Asset<Self::Sound>>) -> Option<Gd<Self>> {
        Some(Gd::clone(asset?.owner::<Held<Gd<Self>>>()?))
    }

    /// Call this after each edit of the sound.
    fn announce_change(&self) {
        update_stand_in(self);
        signals::emit_changed(self);
        realtime::collect();
    }
}

fn update_stand_in<R: SoundResource>(resource: &R) {
    if let Some(stand_in) = resource.stand_in().get() {
        stand_in.set(match resource.damaged() {
            Some(_) => R::silence(),
            None => R::Sound::clone(&resource.sound().get()),
        });
    }
}
