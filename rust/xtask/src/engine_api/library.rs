//! Checks that later versions of Godot still have what the library binds.

use serde_json::Value;

use super::{Api, list, name};

/// What each of `apis` lacks of `used`. Godot finds a method, virtual or not, by its name and hash.
pub fn problems(used: &Value, apis: &[Api]) -> Vec<String> {
    let mut problems = Vec::new();
    for api in apis {
        for class in list(&used["classes"]) {
            let mut lacks = |what: &str| {
                problems.push(format!("the library: Godot {} lacks {what}", api.version));
            };
            let class_name = name(class);
            if api.class(class_name).is_none() {
                lacks(class_name);
                continue;
            }
            for member in [&class["methods"], &class["signals"]]
                .into_iter()
                .flat_map(list)
            {
                let path = format!("{class_name}.{}", name(member));
                match api.member(class_name, name(member)) {
                    None => lacks(&path),
                    Some(later) if !accepts(later, &member["hash"]) => {
                        lacks(&format!("{path} with the signature that is bound"));
                    }
                    Some(_) => {}
                }
            }
        }
    }
    problems
}

fn accepts(method: &Value, hash: &Value) -> bool {
    method["hash"] == *hash || list(&method["hash_compatibility"]).contains(hash)
}
