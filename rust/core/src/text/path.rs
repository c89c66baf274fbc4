//! The files that a song's text refers to.

/// Answers a relative path with the file's bytes, or with why it cannot.
pub type Load<'a> = &'a mut dyn FnMut(&str) -> Result<Vec<u8>, String>;

/// `path` in its plainest form, unless it is absolute or leads out of its folder.
pub fn confined(path: &str) -> Option<String> {
    if path.starts_with(['/', '\\']) || path.contains(':') || path.contains(char::is_control) {
        return None;
    }
    let mut steps = Vec::new();
    for step in path.split(['/', '\\']) {
        match step {
            "" | "." => {}
            ".." => _ = steps.pop()?,
            // Windows drops trailing dots and spaces, which could make ".." of this.
            _ if step.trim_end_matches(['.', ' ']).is_empty() => return None,
            _ => steps.push(step),
        }
    }
    (!steps.is_empty()).then(|| steps.join("/"))
}
