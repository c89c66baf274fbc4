use std::fmt;

/// A count of a unit in a message, such as "1 step" or "2.5 beats".
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Amount(pub f64, pub &'static str);

impl fmt::Display for Amount {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let rounded = (self.0 * 1000.0).round() / 1000.0;
        let plural = if rounded == 1.0 { "" } else { "s" };
        write!(formatter, "{rounded} {}{plural}", self.1)
    }
}
