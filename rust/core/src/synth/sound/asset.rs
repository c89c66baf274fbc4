use std::any::Any;
use std::fmt;
use std::ops::Deref;

use crate::realtime::{Shared, Swap};

/// An instrument, waveform, sample or FM patch whose edits reach the voices that play it.
#[derive(Debug)]
pub struct Editable<T>(Shared<Swap<T>>);

impl<T: Send + Sync + 'static> Editable<T> {
    /// Starts as `value`.
    pub fn new(value: T) -> Self {
        Self(Shared::new(Swap::new(Some(Shared::new(value)))))
    }

    /// Replaces the value.
    pub fn set(&self, value: T) {
        self.0.replace(Some(Shared::new(value)));
    }

    /// Replaces the value by what `edit` makes of it, without losing another thread's edit.
    pub fn edit(&self, edit: impl Fn(&T) -> T) {
        let edited =
            |old: Option<&T>| Ok::<_, std::convert::Infallible>(old.map(&edit).map(Shared::new));
        let Ok(()) = self.0.update(edited);
    }

    /// A reference for voices. It keeps `owner` alive, and [`Asset::owner`] finds it again.
    pub fn asset(&self, owner: impl Any + Send + Sync) -> Asset<T> {
        Asset(Shared::new(Link {
            editable: Self(self.0.clone()),
            owner: Box::new(owner),
        }))
    }
}

impl<T> Editable<T> {
    /// The value as it is now.
    pub fn get(&self) -> Shared<T> {
        self.0.get().expect("an editable always holds a value")
    }
}

impl<T: Default + Send + Sync + 'static> Default for Editable<T> {
    fn default() -> Self {
        Self::new(T::default())
    }
}

/// A reference to an [`Editable`] that may be cloned and dropped while mixing.
pub struct Asset<T>(pub(crate) Shared<Link<T>>);

pub(crate) struct Link<T> {
    editable: Editable<T>,
    owner: Box<dyn Any + Send + Sync>,
}

impl<T: Send + Sync + 'static> Asset<T> {
    /// An asset that is never edited.
    pub fn fixed(value: T) -> Self {
        Editable::new(value).asset(())
    }
}

impl<T> Asset<T> {
    /// The value as it is now.
    pub fn get(&self) -> Shared<T> {
        self.0.editable.get()
    }

    /// What was given to [`Editable::asset`], if it is an `Owner`.
    pub fn owner<Owner: Any>(&self) -> Option<&Owner> {
        self.0.owner.downcast_ref()
    }

    /// Whether both refer to the same editable.
    pub fn same(&self, other: &Self) -> bool {
        self.0.editable.0.same(&other.0.editable.0)
    }
}

impl<T> Clone for Asset<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T> fmt::Debug for Asset<T> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "Asset<{}>", std::any::type_name::<T>())
    }
}

/// A voice's view of an asset, which only changes when the voice asks.
#[derive(Clone, Debug)]
pub(in crate::synth) struct Follower<T> {
    asset: Asset<T>,
    current: Shared<T>,
}

impl<T> Follower<T> {
    pub fn new(asset: Asset<T>) -> Self {
        Self {
            current: asset.get(),
            asset,
        }
    }

    pub fn asset(&self) -> &Asset<T> {
        &self.asset
    }

    /// Takes up the latest edit. If there was one, returns the value before it.
    pub fn refresh(&mut self) -> Option<Shared<T>> {
        let edited = !self.asset.0.editable.0.holds(Some(&self.current));
        edited.then(|| std::mem::replace(&mut self.current, self.asset.get()))
    }
}

impl<T> Deref for Follower<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.current
    }
}
