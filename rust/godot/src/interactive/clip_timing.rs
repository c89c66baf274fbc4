//! The methods that give a clip its tempo, its timeline and its pickup.

use blipkit_core::interactive::{ClipTimeline, MAX_CLIPS, Timing};
use blipkit_core::music::Overrides;
use godot::prelude::*;

use super::content::Refusal;
use super::stream::{AudioStreamBlipKitInteractive, place, slot};
use super::stream_info;
use crate::music::BlipKitTimeline;
use crate::resource::argument;
use crate::runtime::OrReport;

#[godot_api(secondary)]
impl AudioStreamBlipKitInteractive {
    #[func]
    fn set_clip_bpm(&self, clip_index: i64, bpm: f64) {
        self.edit_clip("set_clip_bpm", clip_index, |clip| {
            clip.timing.tempo.bpm = argument::within("bpm", bpm, 0.0..=Overrides::MAX_BPM)?;
            Ok(())
        });
    }

    #[func]
    fn get_clip_bpm(&self, clip_index: i64) -> f64 {
        self.read_clip("get_clip_bpm", clip_index, |clip| clip.timing.tempo.bpm)
    }

    #[func]
    fn set_clip_bar_beats(&self, clip_index: i64, bar_beats: i64) {
        self.edit_clip("set_clip_bar_beats", clip_index, |clip| {
            clip.timing.tempo.bar_beats =
                argument::within("bar_beats", bar_beats as f64, 0.0..=Overrides::MAX_BEATS)? as u32;
            Ok(())
        });
    }

    #[func]
    fn get_clip_bar_beats(&self, clip_index: i64) -> i64 {
        self.read_clip("get_clip_bar_beats", clip_index, |it| {
            it.timing.tempo.bar_beats.into()
        })
    }

    #[func]
    fn set_clip_beat_count(&self, clip_index: i64, beat_count: i64) {
        self.edit_clip("set_clip_beat_count", clip_index, |clip| {
            clip.timing.tempo.beat_count =
                argument::within("beat_count", beat_count as f64, 0.0..=Overrides::MAX_BEATS)?
                    as u32;
            Ok(())
        });
    }

    #[func]
    fn get_clip_beat_count(&self, clip_index: i64) -> i64 {
        self.read_clip("get_clip_beat_count", clip_index, |it| {
            it.timing.tempo.beat_count.into()
        })
    }

    #[func]
    fn set_clip_pickup_beats(&self, clip_index: i64, beats: f64) {
        self.edit_clip("set_clip_pickup_beats", clip_index, |clip| {
            clip.timing.pickup = argument::within("beats", beats, 0.0..=Overrides::MAX_BEATS)?;
            Ok(())
        });
    }

    #[func]
    fn get_clip_pickup_beats(&self, clip_index: i64) -> f64 {
        self.read_clip("get_clip_pickup_beats", clip_index, |it| it.timing.pickup)
    }

    #[func]
    fn set_clip_timeline(&self, clip_index: i64, timeline: Option<Gd<BlipKitTimeline>>) {
        let follow = Callable::from_object_method(&self.to_gd(), "_follow_timelines");
        if let Some(mut timeline) = timeline.clone()
            && !timeline.is_connected("changed", &follow)
        {
            timeline.call("connect", vslice!["changed", follow]);
        }
        let entry = timeline.map(|timeline| (contents(&timeline), timeline));
        self.edit("set_clip_timeline", |content| {
            content.set_timeline(slot(clip_index)?, entry.clone());
            Ok(())
        });
    }

    #[func]
    fn get_clip_timeline(&self, clip_index: i64) -> Option<Gd<BlipKitTimeline>> {
        let slot = slot(clip_index).or_report(&place("get_clip_timeline"))?;
        self.content.read(|content| content.timeline(slot))
    }

    #[func]
    fn get_effective_clip_timeline(&self, clip_index: i64) -> Option<Gd<BlipKitTimeline>> {
        let slot = slot(clip_index).or_report(&place("get_effective_clip_timeline"))?;
        let (stream, settings) =
            (self.content).read(|it| (it.stream(slot), it.data.slots()[slot].timing.clone()));
        let sound = stream.map(|stream| stream_info::layered_sound_info(&stream));
        let timing = Timing::new(&sound.unwrap_or_default(), &settings);
        timing
            .beat_at(0.0)
            .map(|_| BlipKitTimeline::of(timing.timeline()))
    }

    /// The property's setter, which also takes a song that was dropped on it in the inspector.
    #[func]
    fn _set_clip_timeline(&self, clip_index: i64, source: Option<Gd<Resource>>) {
        let timeline = source.map(timeline_of).transpose();
        if let Some(timeline) = timeline.or_report(&place(&format!("clip_{clip_index}/timeline"))) {
            self.set_clip_timeline(clip_index, timeline);
        }
    }

    /// Takes up the edits of the clips' timelines.
    #[func]
    fn _follow_timelines(&self) {
        for slot in 0..MAX_CLIPS {
            let known = self.content.read(|content| {
                let known = content.data.slots()[slot].timing.timeline.clone();
                content.timeline(slot).zip(known)
            });
            if let Some((timeline, _)) = known.filter(|(it, known)| contents(it) != **known) {
                self.set_clip_timeline(slot as i64, Some(timeline));
            }
        }
    }
}

fn timeline_of(source: Gd<Resource>) -> Result<Gd<BlipKitTimeline>, Refusal> {
    source.try_cast().or_else(|source| {
        let song = source.clone().try_cast().ok();
        let mut timeline = song.and_then(|song| stream_info::timeline(&song));
        if let Some(timeline) = &mut timeline {
            // A clip has no use for the notes, which would be saved with it.
            timeline.set("_notes", &VarDictionary::new().to_variant());
        }
        timeline.ok_or_else(|| Refusal::NoTimeline(source.get_class()))
    })
}

fn contents(resource: &Gd<BlipKitTimeline>) -> ClipTimeline {
    let timeline = resource.bind().timeline();
    let states = |list: &str| resource.get(list).booleanize();
    ClipTimeline {
        tempo: states("tempos").then(|| timeline.tempo().clone()),
        meter: states("meters").then(|| timeline.meter().clone()),
        markers: timeline.markers().to_vec(),
    }
}
