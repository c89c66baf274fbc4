//! Watches the values that a resource is given, to mark it when it is damaged and when it is mended.

use std::collections::{BTreeMap, HashSet};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use blipkit_core::realtime::is_mixing;
use godot::classes::ClassDb;
use godot::global::Error;
use godot::prelude::*;
use parking_lot::Mutex;

use super::marks::{self, Damaged};
use super::origin::{self, LAST_IN_BINARY, Origin};
use super::{Stored, essential, log};
use crate::runtime::watch_reports;

/// An undamaged resource that is in use only touches the atomics, so callbacks may use it while mixing.
#[derive(Default)]
pub struct Damage {
    is_in_use: AtomicBool,
    /// Whether the notes may have suspects or fallbacks.
    is_in_doubt: AtomicBool,
    /// Never locked during a call to Godot.
    notes: Mutex<Notes>,
}

#[derive(Default)]
struct Notes {
    /// The properties that were set before the first use. A loader sets each once.
    given: HashSet<String>,
    suspects: Vec<(Origin, Refused)>,
    /// The [`Refused::fallback`] of each marked property.
    fallbacks: BTreeMap<String, u32>,
}

struct Refused {
    property: String,
    value: Variant,
    /// A hash of what the property holds instead. Any method that changes that mends it.
    fallback: u32,
}

/// Sets a property itself, and returns true, if it has to know whether the setter refuses.
pub fn on_set<R: Stored>(this: &Gd<R>, property: &StringName, value: &Variant) -> bool {
    if is_mixing() {
        return false;
    }
    let (object, property) = (this.bind(), property.to_string());
    let (damage, resource) = (object.damage(), &mut this.clone().upcast());
    if property == marks::PROPERTY {
        damage
            .adopt(resource, value)
            .and_then(essential::<R>)
            .inspect(|damaged| log(resource, damaged));
        return false;
    }
    if property == LAST_IN_BINARY {
        damage.convict(resource, Origin::FileIfBinary);
        return false;
    }
    damage.watch(resource, property, value)
}

impl Damage {
    pub(super) fn assess(&self, resource: impl FnOnce() -> Gd<Resource>) -> Option<Damaged> {
        self.is_in_use.store(true, Relaxed);
        if !self.is_in_doubt.load(Relaxed) {
            return None;
        }
        let resource = &mut resource();
        self.convict_if_given_path(resource);
        let fallbacks = self.notes.lock().fallbacks.clone();
        for (property, fallback) in fallbacks {
            if hash_of(resource, &property) != fallback {
                self.unmark(resource, &property);
            }
        }
        let mut notes = self.notes.lock();
        notes.suspects.clear();
        let mut properties = Vec::from_iter(notes.fallbacks.keys().cloned());
        self.is_in_doubt.store(!properties.is_empty(), Relaxed);
        drop(notes);

        let marks = marks::read(resource);
        properties.retain(|property| marks.contains_key(property.as_str()));
        Damaged::of(properties)
    }

    /// Forgets all, as a new resource has.
    pub fn reset(&self, resource: &mut Gd<Resource>) {
        self.is_in_use.store(false, Relaxed);
        *self.notes.lock() = Notes::default();
        marks::write(resource, &VarDictionary::new());
    }

    fn watch(&self, resource: &mut Gd<Resource>, property: String, value: &Variant) -> bool {
        let is_first =
            !self.is_in_use.load(Relaxed) && self.notes.lock().given.insert(property.clone());
        if !is_first && !self.is_in_doubt.load(Relaxed) {
            return false;
        }
        // The mark goes beforehand, so that those who hear of the change find the resource mended.
        self.convict_if_given_path(resource);
        let earlier = self.unmark(resource, &property);
        let (result, was_reported) =
            watch_reports(|| ClassDb::singleton().class_set_property(&*resource, &property, value));
        if was_reported || result == Error::ERR_INVALID_DATA {
            match earlier {
                Some(earlier) => self.mark(resource, earlier),
                None if is_first => self.suspect(resource, property, value),
                None => {}
            }
        } else {
            let suspects = &mut self.notes.lock().suspects;
            suspects.retain(|(_, refused)| refused.property != property);
        }
        result != Error::ERR_UNAVAILABLE
    }

    fn suspect(&self, resource: &mut Gd<Resource>, property: String, value: &Variant) {
        let refused = Refused {
            value: marks::keepable(value),
            fallback: hash_of(resource, &property),
            property,
        };
        match origin::of_first_value(resource, &refused.property) {
            Origin::Script => {}
            Origin::File => self.mark(resource, refused),
            origin => {
                self.notes.lock().suspects.push((origin, refused));
                self.is_in_doubt.store(true, Relaxed);
            }
        }
    }

    fn convict_if_given_path(&self, resource: &mut Gd<Resource>) {
        if !resource.get_path().is_empty() {
            self.convict(resource, Origin::FileIfGivenPath);
        }
    }

    fn convict(&self, resource: &mut Gd<Resource>, proven: Origin) {
        let is_proven = |(origin, _): &mut (Origin, Refused)| *origin == proven;
        let convicted = Vec::from_iter(self.notes.lock().suspects.extract_if(.., is_proven));
        for (_, refused) in convicted {
            self.mark(resource, refused);
        }
    }

    /// Takes over the marks of a resource that was saved or copied while damaged.
    fn adopt(&self, resource: &Gd<Resource>, stored: &Variant) -> Option<Damaged> {
        let marks = marks::parse(stored);
        let properties = Vec::from_iter(marks.iter_shared().map(|(key, _)| key.to_string()));
        for property in &properties {
            self.note_fallback(property.clone(), hash_of(resource, property));
        }
        Damaged::of(properties)
    }

    fn mark(&self, resource: &mut Gd<Resource>, refused: Refused) {
        let mut marks = marks::read(resource);
        marks.set(refused.property.as_str(), &refused.value);
        marks::write(resource, &marks);
        self.note_fallback(refused.property, refused.fallback);
    }

    fn unmark(&self, resource: &mut Gd<Resource>, property: &str) -> Option<Refused> {
        let (property, fallback) = self.notes.lock().fallbacks.remove_entry(property)?;
        let mut marks = marks::read(resource);
        let value = marks.remove(property.as_str())?;
        marks::write(resource, &marks);
        Some(Refused {
            property,
            value,
            fallback,
        })
    }

    fn note_fallback(&self, property: String, fallback: u32) {
        self.notes.lock().fallbacks.insert(property, fallback);
        self.is_in_doubt.store(true, Relaxed);
    }
}

fn hash_of(resource: &Gd<Resource>, property: &str) -> u32 {
    resource.get(property).hash_u32()
}
