use std::collections::BTreeMap;
use std::fmt;

use super::{Address, Program};

/// A listing for people: a line for each label and each instruction, the latter after its offset.
/// Targets without a public label are named `@` and their offset.
impl fmt::Display for Program {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let mut names = BTreeMap::<Address, Vec<String>>::new();
        for label in self.labels() {
            names
                .entry(label.address)
                .or_default()
                .push(label.name.escape_debug().to_string());
        }
        for target in self
            .instructions()
            .filter_map(|(_, instruction)| instruction.target)
        {
            names
                .entry(target)
                .or_insert_with(|| vec![format!("@{}", target.offset())]);
        }
        for (address, instruction) in self.instructions() {
            for name in names.get(&address).into_iter().flatten() {
                writeln!(out, "{name}:")?;
            }
            write!(out, "{:6}  {}", address.offset(), instruction.opcode.name())?;
            for (index, &number) in instruction.numbers().iter().enumerate() {
                // A 16-bit float holds little more than three digits.
                write!(
                    out,
                    "{} {}",
                    if index == 0 { "" } else { "," },
                    (f64::from(number) * 1e3).round() / 1e3
                )?;
            }
            if let Some(target) = instruction.target {
                write!(out, " {}", names[&target][0])?;
            }
            writeln!(out)?;
        }
        Ok(())
    }
}
