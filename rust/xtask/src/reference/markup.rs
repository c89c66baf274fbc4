//! Turns the BBCode of a help page into Markdown, and refuses links that lead nowhere.

use anyhow::{Context, Result, bail};

use super::class::{Class, Kind, Member};

const ENGINE_REFERENCE: &str = "https://docs.godotengine.org/en/stable/classes";

/// Converts the text of one class.
pub struct Markup<'a> {
    pub class: &'a Class,
    /// All of ours.
    pub classes: &'a [Class],
}

impl Markup<'_> {
    /// Each line becomes a paragraph, as in the editor.
    pub fn paragraphs(&self, text: &str) -> Result<Vec<String>> {
        let (mut paragraphs, mut lines) = (Vec::new(), text.lines());
        while let Some(line) = lines.next() {
            if let Some(options) = line.strip_prefix("[codeblock") {
                let language = if options == "]" { "gdscript" } else { "text" };
                let code = lines.by_ref().take_while(|&line| line != "[/codeblock]");
                let code = Vec::from_iter(code).join("\n");
                paragraphs.push(format!("```{language}\n{code}\n```"));
            } else if !line.is_empty() {
                paragraphs.push(self.line(line)?);
            }
        }
        Ok(paragraphs)
    }

    pub fn line(&self, mut rest: &str) -> Result<String> {
        let mut markdown = String::new();
        while let Some((plain, tagged)) = rest.split_once('[') {
            markdown += &escaped(plain);
            let tag;
            (tag, rest) = split(tagged, "]")?;
            let inner;
            markdown += &match tag.split_once([' ', '=']).unwrap_or((tag, "")) {
                ("code" | "kbd", _) => {
                    (inner, rest) = split(rest, if tag == "kbd" { "[/kbd]" } else { "[/code]" })?;
                    format!("`{inner}`")
                }
                ("url", address) => {
                    (inner, rest) = split(rest, "[/url]")?;
                    let address = if address.is_empty() { inner } else { address };
                    format!("[{}]({address})", escaped(inner))
                }
                ("b" | "/b", "") => "**".into(),
                ("i" | "/i", "") => "*".into(),
                ("param", name) => format!("`{name}`"),
                ("bool" | "float" | "int", "") => format!("`{tag}`"),
                (kind @ ("member" | "method" | "signal" | "constant" | "enum"), target) => {
                    self.member_link(kind, target)?
                }
                (name, "") if name.starts_with(char::is_uppercase) => self.class_link(name),
                _ => bail!("[{tag}] is no tag that the reference knows"),
            };
        }
        Ok(markdown + &escaped(rest))
    }

    pub fn class_link(&self, name: &str) -> String {
        format!("[{name}]({})", self.address(name))
    }

    fn member_link(&self, kind: &str, target: &str) -> Result<String> {
        let (owner, name) = target.split_once('.').unwrap_or((&self.class.name, target));
        let label = format!("`{target}{}`", if kind == "method" { "()" } else { "" });
        let Some(class) = self.ours(owner) else {
            return Ok(format!("[{label}]({})", self.address(owner)));
        };
        let is_meant = |member: &&Member| match (kind, &member.kind) {
            ("enum", Kind::Constant(group)) => group.as_deref() == Some(name),
            ("member", Kind::Property)
            | ("method", Kind::Method)
            | ("signal", Kind::Signal)
            | ("constant", Kind::Constant(_)) => member.name == name,
            _ => false,
        };
        let member = (class.members.iter().find(is_meant))
            .with_context(|| format!("[{kind} {target}] names nothing on the page of {owner}"))?;
        let anchor = heading(member)
            .to_lowercase()
            .replace(' ', "-")
            .replace("()", "");
        Ok(format!("[{label}]({owner}.md#{anchor})"))
    }

    fn address(&self, class: &str) -> String {
        match self.ours(class) {
            Some(_) => format!("{class}.md"),
            None => format!("{ENGINE_REFERENCE}/class_{}.html", class.to_lowercase()),
        }
    }

    fn ours(&self, name: &str) -> Option<&Class> {
        self.classes.iter().find(|class| class.name == name)
    }
}

/// The heading under which a member stands. No two kinds can share one.
pub fn heading(member: &Member) -> String {
    match &member.kind {
        Kind::Property => member.name.clone(),
        Kind::Method => format!("{}()", member.name),
        Kind::Signal => format!("signal {}", member.name),
        Kind::Constant(Some(group)) => format!("enum {group}"),
        Kind::Constant(None) => "Other constants".into(),
    }
}

fn split<'a>(text: &'a str, end: &str) -> Result<(&'a str, &'a str)> {
    text.split_once(end)
        .with_context(|| format!("{end} is missing after {text:?}"))
}

fn escaped(text: &str) -> String {
    text.replace('*', "\\*").replace('<', "&lt;")
}
