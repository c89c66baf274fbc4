//! `AudioStreamBlipKitInteractive` and the methods for its clips.

use std::sync::Arc;

use blipkit_core::interactive::{Clip, MAX_CLIPS};
use godot::classes::{AudioStream, AudioStreamPlayback, IAudioStream};
use godot::prelude::*;
use godot::register::info::PropertyInfo;

use super::content::{CLIP_ANY, Content, Refusal, SharedContent};
use super::enums::AutoAdvance;
use super::playback::AudioStreamPlaybackBlipKitInteractive;
use super::supplier::Supplier;
use super::{nesting, properties};
use crate::resource::argument;
use crate::resource::damage::{Damage, Stored, watch_for_damage};
use crate::runtime::{OrReport, report, signals};

#[derive(GodotClass)]
#[class(init, tool, base = AudioStream)]
pub struct AudioStreamBlipKitInteractive {
    pub(super) content: Arc<SharedContent>,
    damage: Damage,
    base: Base<AudioStream>,
}

impl Stored for AudioStreamBlipKitInteractive {
    fn damage(&self) -> &Damage {
        &self.damage
    }

    fn adjust(&self, property: &mut PropertyInfo) {
        self.content
            .read(|it| properties::adjust(property, &it.data));
    }
}

watch_for_damage!(
    impl IAudioStream for AudioStreamBlipKitInteractive {
        fn instantiate_playback(&self) -> Option<Gd<AudioStreamPlayback>> {
            // No stored value is needed to play, but asking ends the watch for damaged ones.
            self.damaged();
            let supplier = Supplier::new(self.content.clone(), self.base().instance_id());
            Some(AudioStreamPlaybackBlipKitInteractive::create(supplier).upcast())
        }

        fn get_stream_name(&self) -> GString {
            "BlipKit Interactive".into()
        }

        fn get_length(&self) -> f64 {
            0.0
        }

        fn get_parameter_list(&self) -> Array<AnyDictionary> {
            let parameter = self.content.read(|it| properties::switch_parameter(&it.data));
            Array::from_iter([parameter.upcast_any_dictionary()])
        }
    }
);

#[godot_api]
impl AudioStreamBlipKitInteractive {
    #[constant]
    const CLIP_ANY: i64 = CLIP_ANY;

    #[func]
    fn set_clip_count(&self, clip_count: i64) {
        self.rearrange("set_clip_count", |content| {
            let count = argument::index("clip_count", clip_count, MAX_CLIPS + 1)?;
            content.data.set_count(count);
            Ok(())
        });
    }

    #[func]
    fn get_clip_count(&self) -> i64 {
        self.content
            .read(|content| content.data.clips().len() as i64)
    }

    #[func]
    fn set_initial_clip(&self, clip_index: i64) {
        // The default must be accepted even with no clips, as when an empty stream is duplicated.
        if clip_index == self.get_initial_clip() {
            return;
        }
        // Godot's own class saves an index that is stale or comes before the count, and plays on.
        match self
            .content
            .read(|content| clip(content, "clip_index", clip_index))
        {
            Err(refusal) => godot_warn!("{}: {refusal}. It is skipped", place("set_initial_clip")),
            Ok(_) => {
                self.edit("set_initial_clip", |content| {
                    let index = clip(content, "clip_index", clip_index)?;
                    content.data.set_initial(index);
                    Ok(())
                });
            }
        }
    }

    #[func]
    fn get_initial_clip(&self) -> i64 {
        self.content.read(|content| content.data.initial() as i64)
    }

    #[func]
    fn set_keep_alive(&self, enable: bool) {
        self.edit("keep_alive", |content| {
            content.data.keeps_alive = enable;
            Ok(())
        });
    }

    #[func]
    fn is_kept_alive(&self) -> bool {
        self.content.read(|content| content.data.keeps_alive)
    }

    #[func]
    fn set_clip_name(&self, clip_index: i64, name: StringName) {
        let renamed = self.edit_clip("set_clip_name", clip_index, |clip| {
            clip.name = name.to_string();
            Ok(())
        });
        if renamed {
            signals::emit(self, "parameter_list_changed", &[]);
        }
    }

    #[func]
    fn get_clip_name(&self, clip_index: i64) -> StringName {
        if clip_index == CLIP_ANY {
            return StringName::from(&self.base().tr("All Clips"));
        }
        self.read_clip("get_clip_name", clip_index, |clip| (&clip.name).into())
    }

    #[func]
    fn set_clip_stream(&self, clip_index: i64, stream: Option<Gd<AudioStream>>) {
        let this = self.base().instance_id();
        let is_circular = stream.iter().any(|stream| nesting::contains(stream, this));
        let is_song = stream
            .iter()
            .flat_map(nesting::family)
            .any(|it| it.has_method("get_timeline"));
        self.edit("set_clip_stream", |content| {
            let slot = slot(clip_index)?;
            if is_circular {
                return Err(Refusal::ContainsItself(slot));
            }
            content.set_stream(slot, stream.clone(), is_song);
            Ok(())
        });
    }

    #[func]
    fn get_clip_stream(&self, clip_index: i64) -> Option<Gd<AudioStream>> {
        let slot = slot(clip_index).or_report(&place("get_clip_stream"))?;
        self.content.read(|content| content.stream(slot))
    }

    #[func]
    fn set_clip_auto_advance(&self, clip_index: i64, mode: AutoAdvance) {
        let changed = self.edit_clip("set_clip_auto_advance", clip_index, |clip| {
            clip.auto_advance = mode.checked("mode")?;
            Ok(())
        });
        if changed {
            signals::notify_property_list_changed(self);
        }
    }

    #[func]
    fn get_clip_auto_advance(&self, clip_index: i64) -> AutoAdvance {
        let mode = self.read_clip("get_clip_auto_advance", clip_index, |it| it.auto_advance);
        mode.into()
    }

    #[func]
    fn set_clip_auto_advance_next_clip(&self, clip_index: i64, auto_advance_next_clip: i64) {
        self.edit_clip("set_clip_auto_advance_next_clip", clip_index, |clip| {
            clip.next_clip = loose_index(auto_advance_next_clip);
            Ok(())
        });
    }

    #[func]
    fn get_clip_auto_advance_next_clip(&self, clip_index: i64) -> i64 {
        let member = "get_clip_auto_advance_next_clip";
        self.read_clip(member, clip_index, |clip| clip.next_clip.into())
    }

    #[func]
    fn move_clip(&self, clip_index: i64, to_index: i64) {
        self.rearrange("move_clip", |content| {
            let from = clip(content, "clip_index", clip_index)?;
            let to = clip(content, "to_index", to_index)?;
            content.data.move_clip(from, to);
            Ok(())
        });
    }

    #[func]
    fn remove_clip(&self, clip_index: i64) {
        self.rearrange("remove_clip", |content| {
            let index = clip(content, "clip_index", clip_index)?;
            content.data.remove_clip(index);
            Ok(())
        });
    }

    /// The inspector's array editor reorders clips through this.
    #[func]
    fn _inspector_array_swap_clip(&self, a: i64, b: i64) {
        self.rearrange("_inspector_array_swap_clip", |content| {
            let (a, b) = (clip(content, "a", a)?, clip(content, "b", b)?);
            let (low, high) = (a.min(b), a.max(b));
            if low < high {
                content.data.move_clip(high, low);
                content.data.move_clip(low + 1, high);
            }
            Ok(())
        });
    }
}

impl AudioStreamBlipKitInteractive {
    /// Makes a change, or reports why not. It tells whether the change was made.
    pub(super) fn edit(
        &self,
        member: &str,
        change: impl FnOnce(&mut Content) -> Result<(), Refusal>,
    ) -> bool {
        let result = self.content.edit(change);
        match &result {
            Ok(()) => signals::emit_changed(self),
            Err(refusal) => report(&place(member), refusal),
        }
        result.is_ok()
    }

    /// Makes a change to which clips there are.
    fn rearrange(&self, member: &str, change: impl FnOnce(&mut Content) -> Result<(), Refusal>) {
        if self.edit(member, change) {
            signals::notify_property_list_changed(self);
            signals::emit(self, "parameter_list_changed", &[]);
        }
    }

    pub(super) fn edit_clip(
        &self,
        member: &str,
        clip_index: i64,
        change: impl FnOnce(&mut Clip) -> Result<(), Refusal>,
    ) -> bool {
        self.edit(member, |it| {
            change(&mut it.data.slots_mut()[slot(clip_index)?])
        })
    }

    pub(super) fn read_clip<T: Default>(
        &self,
        member: &str,
        clip_index: i64,
        get: fn(&Clip) -> T,
    ) -> T {
        let slot = slot(clip_index).map_err(|refusal| report(&place(member), refusal));
        let value = slot.map(|slot| {
            self.content
                .read(|content| get(&content.data.slots()[slot]))
        });
        value.unwrap_or_default()
    }
}

pub fn place(member: &str) -> String {
    format!("AudioStreamBlipKitInteractive.{member}")
}

/// An index that may name no clip, as Godot's own class allows.
pub fn loose_index(value: i64) -> i32 {
    value.clamp(i32::MIN.into(), i32::MAX.into()) as i32
}

/// Any slot may be edited, whatever the count.
pub fn slot(clip_index: i64) -> Result<usize, Refusal> {
    Ok(argument::index("clip_index", clip_index, MAX_CLIPS)?)
}

fn clip(content: &Content, name: &'static str, value: i64) -> Result<usize, Refusal> {
    Ok(argument::index(name, value, content.data.clips().len())?)
}
