//! Cuts an API file down to the classes and methods that some Rust source names.

use std::collections::BTreeSet;

use serde_json::Value;

use super::{Api, list, name};

/// The classes that the `godot` crate's generated code names by itself.
const ALWAYS: [&str; 4] = ["Node", "Resource", "WeakRef", "InputEvent"];

/// The identifiers in Rust source, but for those in lines of comment.
pub fn words(source: &str) -> impl Iterator<Item = &str> {
    source
        .lines()
        .filter(|line| !line.trim_start().starts_with("//"))
        .flat_map(identifiers)
}

fn identifiers(text: &str) -> impl Iterator<Item = &str> {
    text.split(|letter: char| !letter.is_alphanumeric() && letter != '_')
        .filter(|word| !word.is_empty())
}

/// The classes among `words`, with those of their methods and signals that are among them too, and
/// with all that these need. A word may mean something else, so the result errs towards too much.
pub fn of(api: &Api, words: &BTreeSet<String>) -> Value {
    // Rust spells `AudioStreamWAV` as `AudioStreamWav`, its module as `audio_stream_wav`, and the trait
    // of its virtual methods as `IAudioStreamWav`.
    let types: BTreeSet<_> = words
        .iter()
        .filter(|word| word.starts_with(char::is_uppercase) || word.contains('_'))
        .map(|word| word.to_lowercase().replace('_', ""))
        .collect();
    let is_named = |class: &str| {
        let class = class.to_lowercase();
        types.contains(&class) || types.contains(&format!("i{class}"))
    };
    let is_used = |member: &Value| {
        let word = name(member).trim_start_matches('_');
        [
            word,
            &format!("{word}_ex"),
            &format!("{word}_rawptr"),
            &format!("try_{word}"),
            &format!("raw_{word}"),
        ]
        .into_iter()
        .any(|spelling| words.contains(spelling))
            || ["new", "init"].contains(&word)
    };

    let classes = list(&api.json["classes"]);
    let mut waiting: Vec<&str> = classes
        .iter()
        .map(name)
        .filter(|class| is_named(class))
        .collect();
    waiting.extend(ALWAYS);
    let mut needed = BTreeSet::new();
    while let Some(next) = waiting.pop() {
        if let (true, Some(class)) = (needed.insert(next), api.class(next)) {
            waiting.extend(class["inherits"].as_str());
            let members = [&class["methods"], &class["signals"]]
                .into_iter()
                .flat_map(list);
            waiting.extend(members.filter(|member| is_used(member)).flat_map(types_of));
        }
    }

    let mut subset = serde_json::Map::new();
    for (key, value) in api.json.as_object().into_iter().flatten() {
        let kept = match key.as_str() {
            "classes" | "singletons" | "native_structures" => {
                let is_kept = |item: &&Value| {
                    needed.contains(name(item))
                        || key == "native_structures" && is_named(name(item))
                };
                let mut items: Vec<_> = list(value).iter().filter(is_kept).cloned().collect();
                // The crate insists on the signals of `Object`.
                for item in items.iter_mut().filter(|item| name(item) != "Object") {
                    for kind in ["methods", "signals"] {
                        if let Some(Value::Array(members)) = item.get_mut(kind) {
                            members.retain(is_used);
                        }
                        if let (true, Some(item)) =
                            (list(&item[kind]).is_empty(), item.as_object_mut())
                        {
                            item.remove(kind);
                        }
                    }
                }
                items.into()
            }
            _ => value.clone(),
        };
        subset.insert(key.clone(), kept);
    }
    subset.into()
}

/// The names in the types of a method's arguments and result, such as `typedarray::Node`.
fn types_of(member: &Value) -> impl Iterator<Item = &str> {
    list(&member["arguments"])
        .iter()
        .chain([&member["return_value"]])
        .filter_map(|slot| slot["type"].as_str())
        .flat_map(identifiers)
}
