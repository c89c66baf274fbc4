//! The layout of the reference's pages.

use anyhow::Result;

use super::SOURCE;
use super::class::{Class, Kind, Member};
use super::markup::{Markup, heading};

pub fn index(classes: &[Class]) -> Result<String> {
    let mut table = String::from("| Class | What it is |\n|---|---|");
    for class in classes {
        let markup = Markup { class, classes };
        let (link, brief) = (markup.class_link(&class.name), markup.line(&class.brief)?);
        table += &format!("\n| {link} | {brief} |");
    }
    let introduction = "The same pages are in the editor: press F1 and search for a class.";
    Ok(document("Class reference", [introduction.into(), table]))
}

pub fn of(class: &Class, classes: &[Class]) -> Result<String> {
    let markup = Markup { class, classes };
    let mut blocks = vec![
        format!("Inherits {}.", markup.class_link(&class.base)),
        markup.line(&class.brief)?,
    ];
    blocks.extend(markup.paragraphs(&class.description)?);
    for (title, kind) in [
        ("Properties", Kind::Property),
        ("Methods", Kind::Method),
        ("Signals", Kind::Signal),
    ] {
        let members = class.members.iter().filter(|member| member.kind == kind);
        for (index, member) in members.enumerate() {
            blocks.extend((index == 0).then(|| format!("## {title}")));
            blocks.push(format!("### {}", heading(member)));
            blocks.push(format!("`{}`", member.declaration));
            blocks.extend(markup.paragraphs(&member.text)?);
        }
    }
    blocks.extend(constants(&markup)?);
    Ok(document(&class.name, blocks))
}

/// A table for each enum, and one for the other constants.
fn constants(markup: &Markup) -> Result<Vec<String>> {
    let is_constant = |member: &&Member| matches!(member.kind, Kind::Constant(_));
    let mut constants = Vec::from_iter(markup.class.members.iter().filter(is_constant));
    constants.sort_by_key(|member| (member.kind == Kind::Constant(None), heading(member)));
    let mut blocks = Vec::from_iter((!constants.is_empty()).then(|| "## Constants".into()));
    for group in constants.chunk_by(|one, next| one.kind == next.kind) {
        let mut table = String::from("| Name | Value | Meaning |\n|---|---|---|");
        for member in group {
            let text = markup
                .paragraphs(&member.text)?
                .join(" ")
                .replace('|', "\\|");
            table += &format!("\n| `{}` | {} | {text} |", member.name, member.declaration);
        }
        blocks.extend([format!("### {}", heading(group[0])), table]);
    }
    Ok(blocks)
}

fn document(title: &str, blocks: impl IntoIterator<Item = String>) -> String {
    let body = Vec::from_iter(blocks).join("\n\n");
    format!("<!-- `cargo xtask reference` writes this from {SOURCE}. -->\n\n# {title}\n\n{body}\n")
}
