//! Streams inside streams.

use std::cell::RefCell;
use std::collections::HashSet;

use blipkit_core::interactive::MAX_CLIPS;
use godot::classes::AudioStream;
use godot::prelude::*;

/// How deep streams may lie inside each other.
pub const DEEPEST: usize = 8;

/// The getters for the count and the children of each kind of container.
const CONTAINERS: [(&str, &str); 4] = [
    ("get_clip_count", "get_clip_stream"),
    ("get_stream_count", "get_list_stream"),
    ("get_stream_count", "get_sync_stream"),
    ("get_streams_count", "get_stream"),
];

/// The streams that `stream` plays, if it is a container.
pub fn children(stream: &Gd<AudioStream>) -> Vec<Gd<AudioStream>> {
    let mut stream = stream.clone();
    let fits =
        |(count, child): &(&str, &str)| stream.has_method(*count) && stream.has_method(*child);
    let Some((count, child)) = CONTAINERS.into_iter().find(fits) else {
        return Vec::new();
    };
    let count = stream.call(count, &[]).try_to::<i64>().unwrap_or(0);
    (0..count)
        .filter_map(|index| stream.call(child, vslice![index]).try_to().ok())
        .collect()
}

/// As [`children`], and the streams that are kept in clips past the count.
fn held(stream: &Gd<AudioStream>) -> Vec<Gd<AudioStream>> {
    if !stream.is_class("AudioStreamBlipKitInteractive")
        && !stream.is_class("AudioStreamInteractive")
    {
        return children(stream);
    }
    let mut stream = stream.clone();
    (0..MAX_CLIPS as i64)
        .filter_map(|index| stream.call("get_clip_stream", vslice![index]).try_to().ok())
        .collect()
}

/// `stream` and all that lies inside it, each once, however they refer to each other.
pub fn family(stream: &Gd<AudioStream>) -> impl Iterator<Item = Gd<AudioStream>> {
    walk(stream, children)
}

fn walk(
    stream: &Gd<AudioStream>,
    children: fn(&Gd<AudioStream>) -> Vec<Gd<AudioStream>>,
) -> impl Iterator<Item = Gd<AudioStream>> {
    let mut seen = HashSet::from([stream.instance_id()]);
    let mut waiting = vec![stream.clone()];
    std::iter::from_fn(move || {
        let member = waiting.pop()?;
        let children = children(&member).into_iter().rev();
        waiting.extend(children.filter(|child| seen.insert(child.instance_id())));
        Some(member)
    })
}

pub fn contains(outer: &Gd<AudioStream>, inner: InstanceId) -> bool {
    walk(outer, held).any(|member| member.instance_id() == inner)
}

thread_local! {
    /// The containers whose playbacks this thread is making, the outermost first.
    static OPEN: RefCell<Vec<InstanceId>> = const { RefCell::new(Vec::new()) };
}

#[derive(Debug, thiserror::Error)]
pub enum BadNesting {
    #[error("a clip's stream leads back to a stream around it; a stream must not contain itself")]
    Circular,
    #[error("streams lie more than {DEEPEST} deep inside each other, which is the most")]
    TooDeep,
}

/// Runs `make`, which makes the playbacks inside `container`, unless that would never end.
/// This also catches a circle through a script's stream, whose children cannot be listed.
pub fn within<T>(container: InstanceId, make: impl FnOnce() -> T) -> Result<T, BadNesting> {
    OPEN.with_borrow_mut(|open| match open.len() {
        _ if open.contains(&container) => Err(BadNesting::Circular),
        DEEPEST.. => Err(BadNesting::TooDeep),
        _ => {
            open.push(container);
            Ok(())
        }
    })?;
    let made = make();
    OPEN.with_borrow_mut(Vec::pop);
    Ok(made)
}
