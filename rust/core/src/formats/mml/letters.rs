//! Characters that know where in the text they stood, and the ways to take them from a row.

/// A character, with its place in the text.
#[derive(Clone, Copy, Debug)]
pub struct Letter {
    pub value: char,
    pub offset: u32,
}

pub fn text_of(letters: &[Letter]) -> String {
    letters.iter().map(|letter| letter.value).collect()
}

/// Whether `letters` begin with `word`, which is in lower case, in any case.
pub fn starts_with(letters: &[Letter], word: &str) -> bool {
    letters.len() >= word.len()
        && word
            .chars()
            .zip(letters)
            .all(|(one, other)| one == other.value.to_ascii_lowercase())
}

/// Takes the letters at the start that `belongs` admits.
pub fn take_while<'a>(letters: &mut &'a [Letter], belongs: impl Fn(char) -> bool) -> &'a [Letter] {
    let len = letters
        .iter()
        .take_while(|letter| belongs(letter.value))
        .count();
    letters.split_off(..len).unwrap_or_default()
}

/// Takes `word` if it is next.
pub fn take(letters: &mut &[Letter], word: &str) -> bool {
    starts_with(letters, word) && letters.split_off(..word.len()).is_some()
}
