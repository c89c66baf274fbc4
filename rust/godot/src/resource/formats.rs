//! The loaders and savers that the extension adds to the engine, and takes back when it ends.

use std::cell::RefCell;

use godot::classes::{ResourceFormatLoader, ResourceFormatSaver, ResourceLoader, ResourceSaver};
use godot::obj::{Inherits, NewGd};
use godot::prelude::*;

thread_local! {
    static LOADERS: RefCell<Vec<Gd<ResourceFormatLoader>>> = const { RefCell::new(Vec::new()) };
    static SAVERS: RefCell<Vec<Gd<ResourceFormatSaver>>> = const { RefCell::new(Vec::new()) };
}

pub fn add_loader<Loader: NewGd + Inherits<ResourceFormatLoader>>() {
    let loader = Loader::new_gd().upcast();
    ResourceLoader::singleton().add_resource_format_loader(&loader);
    LOADERS.with_borrow_mut(|loaders| loaders.push(loader));
}

pub fn add_saver<Saver: NewGd + Inherits<ResourceFormatSaver>>() {
    let saver = Saver::new_gd().upcast();
    ResourceSaver::singleton().add_resource_format_saver(&saver);
    SAVERS.with_borrow_mut(|savers| savers.push(saver));
}

pub fn remove_all() {
    for loader in LOADERS.take() {
        ResourceLoader::singleton().remove_resource_format_loader(&loader);
    }
    for saver in SAVERS.take() {
        ResourceSaver::singleton().remove_resource_format_saver(&saver);
    }
}
