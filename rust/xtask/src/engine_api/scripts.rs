//! Checks that every supported version of Godot has what some scripts use.
//!
//! Declared types tell the class of most receivers, and then the member and its count of arguments
//! are checked on that class. Any other name must at least exist somewhere in every version.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

use serde_json::Value;

use super::tokens::{self, Token};
use super::{Api, list, members, name};

const DECLARING: [&str; 7] = ["var", "const", "func", "signal", "enum", "class", "for"];

/// `own_members` are those of BlipKit's classes.
pub fn problems<'a>(
    scripts: &'a HashMap<PathBuf, String>,
    own_members: impl Iterator<Item = &'a str>,
    apis: &[Api],
) -> Vec<String> {
    let scripts: HashMap<&Path, _> = scripts
        .iter()
        .map(|(path, text)| (path.as_path(), tokens::split(text)))
        .collect();
    let mut own: HashSet<_> = own_members.collect();
    own.extend(scripts.values().flat_map(|tokens| declared(tokens)));
    let names: Vec<_> = apis.iter().map(all_names).collect();

    let mut problems = Vec::new();
    for (path, tokens) in &scripts {
        let mut script = Script {
            apis,
            names: &names,
            own: &own,
            tokens,
            base: base(&scripts, path),
            locals: declared(tokens).collect(),
            receivers: HashMap::new(),
        };
        for (index, token) in tokens.iter().enumerate() {
            let found = token.is_identifier().then(|| script.check(index));
            for problem in found.into_iter().flatten() {
                problems.push(format!("{}:{}: {problem}", path.display(), token.line));
            }
        }
    }
    problems.sort();
    problems
}

/// The names that a script declares, its typed arguments among them.
fn declared<'a>(tokens: &[Token<'a>]) -> impl Iterator<Item = &'a str> {
    tokens.windows(3).filter_map(|three| {
        let is_argument = ["(", ","].contains(&three[0].text) && three[2].text == ":";
        (is_argument || DECLARING.contains(&three[0].text)).then_some(three[1].text)
    })
}

/// The engine class that a script extends, perhaps through other scripts.
fn base<'a>(scripts: &HashMap<&Path, Vec<Token<'a>>>, path: &Path) -> Option<&'a str> {
    let mut pairs = scripts.get(path)?.windows(2);
    let parent = pairs.find(|pair| pair[0].text == "extends")?[1];
    if parent.is_identifier() {
        return Some(parent.text);
    }
    let mut parent_path = path.parent()?.to_owned();
    for part in parent.text.trim_matches('"').split('/') {
        match part {
            ".." => drop(parent_path.pop()),
            _ => parent_path.push(part),
        }
    }
    base(scripts, &parent_path)
}

fn all_names(api: &Api) -> HashSet<&str> {
    let section = |key| list(&api.json[key]).iter();
    let classes = || section("classes").chain(section("builtin_classes"));
    classes()
        .chain(classes().flat_map(members))
        .chain(section("utility_functions"))
        .chain(section("global_enums").flat_map(|item| list(&item["values"])))
        .map(name)
        .collect()
}

struct Script<'a> {
    apis: &'a [Api],
    /// Every name in each of `apis`.
    names: &'a [HashSet<&'a str>],
    own: &'a HashSet<&'a str>,
    tokens: &'a [Token<'a>],
    base: Option<&'a str>,
    locals: HashSet<&'a str>,
    /// The class of what stands before a dot, by the index of that dot.
    receivers: HashMap<usize, &'a str>,
}

impl<'a> Script<'a> {
    /// The problems of the identifier at `index`. Call this for each in order.
    fn check(&mut self, index: usize) -> Vec<String> {
        let word = self.tokens[index].text;
        let before = self.text(index.wrapping_sub(1));
        let call = tokens::call(&self.tokens[index + 1..]);
        let end = index + 1 + call.map_or(0, |(_, length)| length);
        let receiver = match before {
            "." => self.receivers.get(&(index - 1)).copied(),
            "func" => self.base,
            // This `set` begins a property's setter.
            _ if word == "set" && self.text(end) == ":" => None,
            _ if self.locals.contains(word) => None,
            _ => self.base,
        };
        let on = |api: &'a Api| api.member(receiver?, word);

        if let Some(member) = self.apis.iter().find_map(on) {
            self.receivers
                .extend(type_of(member).map(|class| (end, class)));
            let path = format!("{}.{word}", receiver.unwrap_or_default());
            let problem = |api: &'a Api| match (on(api), call) {
                (None, _) => Some(format!("Godot {} lacks {path}", api.version)),
                (Some(method), Some((count, _))) if !takes(method, count) => Some(format!(
                    "in Godot {}, {path} does not take {count} arguments",
                    api.version
                )),
                _ => None,
            };
            return self.apis.iter().filter_map(problem).collect();
        }

        let class = match (before, word) {
            (".", "new") => receiver,
            (".", _) => None,
            _ if self.is_class(word) => Some(word),
            _ => self.declared_class(word, index),
        };
        self.receivers.extend(class.map(|class| (end, class)));
        if self.own.contains(word) || !self.names.iter().any(|names| names.contains(word)) {
            return Vec::new();
        }
        let lacking = self
            .apis
            .iter()
            .zip(self.names)
            .filter(|(_, names)| !names.contains(word));
        lacking
            .map(|(api, _)| format!("Godot {} lacks {word}", api.version))
            .collect()
    }

    /// The class in the last `variable: Class` or `variable := Class.new()` before `index`.
    fn declared_class(&self, variable: &str, index: usize) -> Option<&'a str> {
        let is_declaration = |&at: &usize| {
            self.text(at) == variable
                && self.text(at + 1) == ":"
                && ["var", "const", "for", "(", ","].contains(&self.text(at.wrapping_sub(1)))
        };
        let at = (0..index).rfind(is_declaration)?;
        let class = match [2, 3, 4, 5].map(|offset| self.text(at + offset)) {
            ["=", class, ".", "new"] => class,
            [class, next, ..] if next != "." => class,
            _ => return None,
        };
        self.is_class(class).then_some(class)
    }

    fn is_class(&self, word: &str) -> bool {
        !self.locals.contains(word) && self.apis.iter().any(|api| api.class(word).is_some())
    }

    fn text(&self, index: usize) -> &'a str {
        self.tokens.get(index).map_or("", |token| token.text)
    }
}

/// The type of a property, or of what a method returns.
fn type_of(member: &Value) -> Option<&str> {
    [
        &member["return_value"]["type"],
        &member["return_type"],
        &member["type"],
    ]
    .into_iter()
    .find_map(Value::as_str)
}

fn takes(method: &Value, count: usize) -> bool {
    let arguments = list(&method["arguments"]);
    let required = arguments
        .iter()
        .filter(|argument| argument.get("default_value").is_none());
    count >= required.count() && (count <= arguments.len() || method["is_vararg"] == true)
}
