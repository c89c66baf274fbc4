//! What a page of Godot's class XML says.

use anyhow::{Context, Result};
use roxmltree::{Document, Node};

pub struct Class {
    pub name: String,
    pub base: String,
    pub brief: String,
    pub description: String,
    pub members: Vec<Member>,
}

pub struct Member {
    pub kind: Kind,
    pub name: String,
    /// As GDScript would declare it; for a constant, its value.
    pub declaration: String,
    pub text: String,
}

#[derive(PartialEq)]
pub enum Kind {
    Property,
    Method,
    Signal,
    /// With the name of its enum, if it is in one.
    Constant(Option<String>),
}

impl Class {
    pub fn parse(xml: &str) -> Result<Self> {
        let document = Document::parse(xml)?;
        let root = document.root_element();
        Ok(Self {
            name: attribute(root, "name")?.into(),
            base: attribute(root, "inherits")?.into(),
            brief: text(child(root, "brief_description")),
            description: text(child(root, "description")),
            members: root
                .descendants()
                .filter_map(|node| Member::parse(node).transpose())
                .collect::<Result<_>>()?,
        })
    }
}

impl Member {
    /// `None` for a node that is no member.
    fn parse(node: Node) -> Result<Option<Self>> {
        let Some(name) = node.attribute("name") else {
            return Ok(None);
        };
        let (kind, declaration) = match node.tag_name().name() {
            "member" => (Kind::Property, format!("var {}", variable(node)?)),
            "method" => {
                let is_static = node
                    .attribute("qualifiers")
                    .is_some_and(|all| all.contains("static"));
                let keyword = if is_static { "static func" } else { "func" };
                let result = child(node, "return").map_or(Ok("void".into()), type_of)?;
                let declaration = format!("{keyword} {name}({}) -> {result}", parameters(node)?);
                (Kind::Method, declaration)
            }
            "signal" => (
                Kind::Signal,
                format!("signal {name}({})", parameters(node)?),
            ),
            "constant" => (
                Kind::Constant(node.attribute("enum").map(String::from)),
                attribute(node, "value")?.into(),
            ),
            _ => return Ok(None),
        };
        Ok(Some(Self {
            kind,
            name: name.into(),
            declaration,
            text: text(child(node, "description").or(Some(node))),
        }))
    }
}

fn parameters(node: Node) -> Result<String> {
    let parameters = node.children().filter(|node| node.has_tag_name("param"));
    Ok(parameters
        .map(variable)
        .collect::<Result<Vec<_>>>()?
        .join(", "))
}

fn variable(node: Node) -> Result<String> {
    let default = node.attribute("default").map(|value| format!(" = {value}"));
    let (name, default) = (attribute(node, "name")?, default.unwrap_or_default());
    Ok(format!("{name}: {}{default}", type_of(node)?))
}

fn type_of(node: Node) -> Result<String> {
    let name = node
        .attribute("enum")
        .map_or_else(|| attribute(node, "type"), Ok)?;
    Ok(name
        .strip_suffix("[]")
        .map_or(name.into(), |item| format!("Array[{item}]")))
}

fn child<'a>(node: Node<'a, 'a>, tag: &str) -> Option<Node<'a, 'a>> {
    node.children().find(|child| child.has_tag_name(tag))
}

fn attribute<'a>(node: Node<'a, 'a>, name: &str) -> Result<&'a str> {
    node.attribute(name)
        .with_context(|| format!("a <{}> has no {name}", node.tag_name().name()))
}

/// The node's text, without the indentation of its first line.
fn text(node: Option<Node>) -> String {
    let text = node.and_then(|node| node.text()).unwrap_or_default();
    let text = text.trim_start_matches('\n').trim_end();
    let indentation = &text[..text.len() - text.trim_start().len()];
    let lines = text
        .lines()
        .map(|line| line.strip_prefix(indentation).unwrap_or(line));
    Vec::from_iter(lines).join("\n")
}
