use serde_json::json;

use super::*;

/// The second version drops a method, changes two, and adds a class, a property and an argument.
fn apis() -> [Api; 2] {
    let label = json!({"type": "Label"});
    let old = json!({"classes": [
        {"name": "Node", "methods": [
            {"name": "gone", "hash": 1}, {"name": "kept", "hash": 2}, {"name": "_changed", "hash": 3},
            {"name": "get_label", "hash": 4, "return_value": label},
        ]},
        {"name": "Label", "inherits": "Node"},
        {"name": "AudioWAV", "properties": [{"name": "tint"}]},
    ]});
    let new = json!({"classes": [
        {"name": "Node", "methods": [
            {"name": "kept", "hash": 5, "hash_compatibility": [2], "arguments": [{"default_value": "0"}]},
            {"name": "_changed", "hash": 6, "arguments": [{}]},
            {"name": "get_label", "hash": 4, "return_value": label},
        ]},
        {"name": "Label", "inherits": "Node", "properties": [{"name": "tint"}]},
        {"name": "AudioWAV", "properties": [{"name": "tint"}]},
        {"name": "Dock"},
    ]});
    [Api::new("old", old), Api::new("new", new)]
}

fn used(source: &str) -> Value {
    let [old, _] = apis();
    subset::of(&old, &subset::words(source).map(str::to_owned).collect())
}

#[test]
fn the_subset_has_what_the_source_names_and_what_that_needs() {
    let names = |items: &Value| list(items).iter().map(name).collect::<Vec<_>>().join(" ");
    let subset = used("// gone AudioWav\nnode.get_label().kept_ex()");
    assert_eq!(names(&subset["classes"]), "Node Label");
    assert_eq!(names(&subset["classes"][0]["methods"]), "kept get_label");
    assert_eq!(names(&used("impl IAudioWav")["classes"]), "Node AudioWAV");
}

#[test]
fn a_bound_method_must_keep_its_name_and_its_hash() {
    assert_eq!(
        library::problems(&used("gone kept changed"), &apis()),
        [
            "the library: Godot new lacks Node.gone",
            "the library: Godot new lacks Node._changed with the signature that is bound",
        ]
    );
}

#[test]
fn a_script_may_use_only_what_all_versions_have() {
    let problems = |body: &str| {
        let scripts = HashMap::from([
            ("base.gd".into(), "extends Node".into()),
            ("in/a.gd".into(), format!("extends \"../base.gd\"\n{body}")),
        ]);
        scripts::problems(&scripts, std::iter::empty(), &apis()).join("; ")
    };
    for fine in [
        "kept() # gone()",
        "'gone'",
        "var gone := 1",
        "var wav: AudioWAV\nwav.tint",
    ] {
        assert_eq!(problems(fine), "", "{fine}");
    }
    for (body, problem) in [
        ("gone()", "Godot new lacks Node.gone"),
        ("anything.gone()", "Godot new lacks gone"),
        ("Dock.new()", "Godot old lacks Dock"),
        ("get_label().tint = 1", "Godot old lacks Label.tint"),
        (
            "var text := Label.new(); text.tint",
            "Godot old lacks Label.tint",
        ),
        (
            "kept([1, 2],)",
            "in Godot old, Node.kept does not take 1 arguments",
        ),
        (
            "func _changed():",
            "in Godot new, Node._changed does not take 0 arguments",
        ),
    ] {
        assert_eq!(problems(body), format!("{}:2: {problem}", "in/a.gd"));
    }
}
