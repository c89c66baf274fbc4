//! Godot's version numbers.

use std::fmt;
use std::str::FromStr;

use anyhow::{Error, Result, bail};

/// Major, minor and patch number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Version(pub u32, pub u32, pub u32);

impl FromStr for Version {
    type Err = Error;

    /// Reads `4.4`, a tag such as `4.6.3-stable`, or what `godot --version` prints.
    fn from_str(text: &str) -> Result<Self> {
        let numbers: Vec<u32> = text
            .trim()
            .split(['.', '-'])
            .map_while(|part| part.parse().ok())
            .collect();
        match numbers[..] {
            [major, minor] => Ok(Self(major, minor, 0)),
            [major, minor, patch] => Ok(Self(major, minor, patch)),
            _ => bail!("{text:?} is not a version of Godot, such as 4.4 or 4.6.3"),
        }
    }
}

impl fmt::Display for Version {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self(major, minor, 0) => write!(f, "{major}.{minor}"),
            Self(major, minor, patch) => write!(f, "{major}.{minor}.{patch}"),
        }
    }
}

#[test]
fn every_spelling_reads_and_prints_as_in_a_release_tag() {
    for (text, tag) in [
        ("4.4", "4.4"),
        ("4.4.0", "4.4"),
        ("4.10.1-stable", "4.10.1"),
        ("4.4.stable.official.4c311cbee\n", "4.4"),
    ] {
        assert_eq!(text.parse::<Version>().unwrap().to_string(), tag);
    }
    assert!("newest".parse::<Version>().is_err());
}
