//! Splits GDScript into words, strings and signs.

/// A piece of a script, and the line on which it starts.
#[derive(Clone, Copy)]
pub struct Token<'a> {
    pub text: &'a str,
    pub line: usize,
}

impl Token<'_> {
    pub fn is_identifier(&self) -> bool {
        self.text
            .starts_with(|first: char| first.is_alphabetic() || first == '_')
    }
}

/// The tokens of `script`, without comments and white space. A string keeps its quotes.
pub fn split(script: &str) -> Vec<Token<'_>> {
    let is_word = |letter: char| letter.is_alphanumeric() || letter == '_';
    let (mut tokens, mut rest, mut line) = (Vec::new(), script, 1);
    while let Some(first) = rest.chars().next() {
        let length = match first {
            '#' => rest.find('\n'),
            '"' | '\'' => string_length(rest),
            _ if is_word(first) => rest.find(|letter| !is_word(letter)),
            _ => Some(first.len_utf8()),
        };
        let text;
        (text, rest) = rest.split_at(length.unwrap_or(rest.len()));
        if first != '#' && !first.is_whitespace() {
            tokens.push(Token { text, line });
        }
        line += text.matches('\n').count();
    }
    tokens
}

fn string_length(text: &str) -> Option<usize> {
    let quote = if text.starts_with("\"\"\"") {
        &text[..3]
    } else {
        &text[..1]
    };
    let mut letters = text.char_indices().skip(quote.len());
    while let Some((at, letter)) = letters.next() {
        if letter == '\\' {
            letters.next();
        } else if text[at..].starts_with(quote) {
            return Some(at + quote.len());
        }
    }
    None
}

/// For `tokens` that begin with a call's brackets: the count of its arguments, and of its tokens.
pub fn call(tokens: &[Token]) -> Option<(usize, usize)> {
    if tokens.first()?.text != "(" {
        return None;
    }
    let (mut depth, mut arguments) = (0, 0);
    for (index, token) in tokens.iter().enumerate() {
        match token.text {
            "(" | "[" | "{" => depth += 1,
            ")" | "]" | "}" => depth -= 1,
            _ => {}
        }
        if depth == 0 {
            return Some((arguments, index + 1));
        }
        let opens_argument = index == 0 || depth == 1 && token.text == ",";
        arguments += usize::from(opens_argument && tokens.get(index + 1)?.text != ")");
    }
    None
}
