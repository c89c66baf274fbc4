//! `AudioStreamBlipKitInteractive` and the methods for its clips.

use std::sync::Arc;

use blipkit_core::interactive::{Clip, MAX_CLIPS, Tempo};
use godot::classes::{AudioStream, AudioStreamPlayback, IAudioStream};
use godot::prelude::*;
use godot::register::info::PropertyInfo;

use super::book::{Book, CLIP_ANY, Pages, Refusal};
use super::enums::AutoAdvance;
use super::playback::AudioStreamPlaybackBlipKitInteractive;
use super::stage::Stage;
use super::{nesting, properties};
use crate::resource::argument;
use crate::resource::damage::{Damage, Stored, watch_for_damage};
use crate::runtime::{OrReport, report};

#[derive(GodotClass)]
#[class(init, tool, base = AudioStream)]
pub struct AudioStreamBlipKitInteractive {
    pub(super) book: Arc<Book>,
    damage: Damage,
    base: Base<AudioStream>,
}

impl Stored for AudioStreamBlipKitInteractive {
    fn damage(&self) -> &Damage {
        &self.damage
    }

    fn adjust(&self, property: &mut PropertyInfo) {
        self.book.read(|it| properties::adjust(property, &it.score));
    }
}

watch_for_damage!(
    impl IAudioStream for AudioStreamBlipKitInteractive {
        fn instantiate_playback(&self) -> Option<Gd<AudioStreamPlayback>> {
            // A script that makes playbacks in a loop must not pile up the old ones until a frame ends.
            blipkit_core::realtime::collect();
            let book = if self.is_silenced() { Arc::default() } else { self.book.clone() };
            let stage = Stage::new(book, self.base().instance_id());
            Some(AudioStreamPlaybackBlipKitInteractive::create(stage).upcast())
        }

        fn get_stream_name(&self) -> GString {
            "BlipKit Interactive".into()
        }

        fn get_length(&self) -> f64 {
            0.0
        }

        fn get_parameter_list(&self) -> Array<AnyDictionary> {
            let parameter = self.book.read(|it| properties::switch_parameter(&it.score));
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
        self.rearrange("set_clip_count", |pages| {
            let count = argument::index("clip_count", clip_count, MAX_CLIPS + 1)?;
            pages.score.set_count(count);
            Ok(())
        });
    }

    #[func]
    fn get_clip_count(&self) -> i64 {
        self.book.read(|pages| pages.score.clips().len() as i64)
    }

    #[func]
    fn set_initial_clip(&self, clip_index: i64) {
        // The default must be accepted even with no clips, as when an empty stream is duplicated.
        if clip_index != self.get_initial_clip() {
            self.edit("set_initial_clip", |pages| {
                let index = clip(pages, "clip_index", clip_index)?;
                pages.score.set_initial(index);
                Ok(())
            });
        }
    }

    #[func]
    fn get_initial_clip(&self) -> i64 {
        self.book.read(|pages| pages.score.initial() as i64)
    }

    #[func]
    fn set_clip_name(&self, clip_index: i64, name: StringName) {
        let renamed = self.edit_clip("set_clip_name", clip_index, |clip| {
            clip.name = name.to_string();
            Ok(())
        });
        if renamed {
            self.to_gd().emit_signal("parameter_list_changed", &[]);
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
        self.edit("set_clip_stream", |pages| {
            let slot = slot(clip_index)?;
            if is_circular {
                return Err(Refusal::ContainsItself(slot));
            }
            pages.set_stream(slot, stream.clone());
            Ok(())
        });
    }

    #[func]
    fn get_clip_stream(&self, clip_index: i64) -> Option<Gd<AudioStream>> {
        let slot = slot(clip_index).or_report(&place("get_clip_stream"))?;
        self.book.read(|pages| pages.stream(slot))
    }

    #[func]
    fn set_clip_auto_advance(&self, clip_index: i64, mode: AutoAdvance) {
        let changed = self.edit_clip("set_clip_auto_advance", clip_index, |clip| {
            clip.auto_advance = mode.checked("mode")?;
            Ok(())
        });
        if changed {
            self.to_gd().notify_property_list_changed();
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
    fn set_clip_bpm(&self, clip_index: i64, bpm: f64) {
        self.edit_clip("set_clip_bpm", clip_index, |clip| {
            clip.tempo.bpm = argument::within("bpm", bpm, 0.0..=Tempo::MOST_BPM)?;
            Ok(())
        });
    }

    #[func]
    fn get_clip_bpm(&self, clip_index: i64) -> f64 {
        self.read_clip("get_clip_bpm", clip_index, |clip| clip.tempo.bpm)
    }

    #[func]
    fn set_clip_bar_beats(&self, clip_index: i64, bar_beats: i64) {
        self.edit_clip("set_clip_bar_beats", clip_index, |clip| {
            clip.tempo.bar_beats =
                argument::within("bar_beats", bar_beats as f64, 0.0..=Tempo::MOST_BEATS)? as u32;
            Ok(())
        });
    }

    #[func]
    fn get_clip_bar_beats(&self, clip_index: i64) -> i64 {
        self.read_clip("get_clip_bar_beats", clip_index, |it| {
            it.tempo.bar_beats.into()
        })
    }

    #[func]
    fn set_clip_beat_count(&self, clip_index: i64, beat_count: i64) {
        self.edit_clip("set_clip_beat_count", clip_index, |clip| {
            clip.tempo.beat_count =
                argument::within("beat_count", beat_count as f64, 0.0..=Tempo::MOST_BEATS)? as u32;
            Ok(())
        });
    }

    #[func]
    fn get_clip_beat_count(&self, clip_index: i64) -> i64 {
        self.read_clip("get_clip_beat_count", clip_index, |it| {
            it.tempo.beat_count.into()
        })
    }

    #[func]
    fn move_clip(&self, clip_index: i64, to_index: i64) {
        self.rearrange("move_clip", |pages| {
            let from = clip(pages, "clip_index", clip_index)?;
            let to = clip(pages, "to_index", to_index)?;
            pages.score.move_clip(from, to);
            Ok(())
        });
    }

    #[func]
    fn remove_clip(&self, clip_index: i64) {
        self.rearrange("remove_clip", |pages| {
            let index = clip(pages, "clip_index", clip_index)?;
            pages.score.remove_clip(index);
            Ok(())
        });
    }

    /// The inspector's array editor reorders clips through this.
    #[func]
    fn _inspector_array_swap_clip(&self, a: i64, b: i64) {
        self.rearrange("_inspector_array_swap_clip", |pages| {
            let (a, b) = (clip(pages, "a", a)?, clip(pages, "b", b)?);
            let (low, high) = (a.min(b), a.max(b));
            if low < high {
                pages.score.move_clip(high, low);
                pages.score.move_clip(low + 1, high);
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
        change: impl FnOnce(&mut Pages) -> Result<(), Refusal>,
    ) -> bool {
        let result = self.book.edit(change);
        match &result {
            Ok(()) => self.to_gd().emit_changed(),
            Err(refusal) => report(&place(member), refusal),
        }
        result.is_ok()
    }

    /// Makes a change to which clips there are.
    fn rearrange(&self, member: &str, change: impl FnOnce(&mut Pages) -> Result<(), Refusal>) {
        if self.edit(member, change) {
            self.to_gd().notify_property_list_changed();
            self.to_gd().emit_signal("parameter_list_changed", &[]);
        }
    }

    fn edit_clip(
        &self,
        member: &str,
        clip_index: i64,
        change: impl FnOnce(&mut Clip) -> Result<(), Refusal>,
    ) -> bool {
        self.edit(member, |it| {
            change(&mut it.score.slots_mut()[slot(clip_index)?])
        })
    }

    fn read_clip<T: Default>(&self, member: &str, clip_index: i64, get: fn(&Clip) -> T) -> T {
        let slot = slot(clip_index).map_err(|refusal| report(&place(member), refusal));
        let value = slot.map(|slot| self.book.read(|pages| get(&pages.score.slots()[slot])));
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
fn slot(clip_index: i64) -> Result<usize, Refusal> {
    Ok(argument::index("clip_index", clip_index, MAX_CLIPS)?)
}

fn clip(pages: &Pages, name: &'static str, value: i64) -> Result<usize, Refusal> {
    Ok(argument::index(name, value, pages.score.clips().len())?)
}
