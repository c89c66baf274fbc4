//! Where a track is in its script, with the calls that have led there.

use super::operation::Index;
use crate::bytecode::Machine;

/// How deep calls may nest.
const DEEPEST: usize = 32;

/// What can be wrong with a script that only shows by running it.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[allow(missing_docs)]
pub enum ScriptError {
    #[error("the loop has no wait; put an \"s\" or a \"t\" between its start and the \"x\"")]
    LoopWithoutWait,
    #[error("endless recursion: the group calls itself; use \"xb\" and \"x\" to repeat for ever")]
    Recursion,
    #[error("the call is too deep; groups may nest {} deep", DEEPEST)]
    TooDeep,
    #[error(
        "{} commands ran without a wait; put something that takes time between them",
        Machine::LONGEST_RUN
    )]
    NoWait,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Position {
    pub(super) next: Index,
    /// Those above `depth` are 0, to keep places equal that lead the same way.
    returns: [Index; DEEPEST],
    depth: u8,
}

impl Position {
    pub(super) fn new(next: Index) -> Self {
        Self {
            next,
            returns: [0; _],
            depth: 0,
        }
    }

    pub(super) fn call(&mut self, group: Index) -> Result<(), ScriptError> {
        // Scripts have no conditions, so a call that is reached from within itself always will be.
        if self.returns[..self.depth.into()].contains(&self.next) {
            return Err(ScriptError::Recursion);
        }
        *self
            .returns
            .get_mut(usize::from(self.depth))
            .ok_or(ScriptError::TooDeep)? = self.next;
        (self.next, self.depth) = (group, self.depth + 1);
        Ok(())
    }

    pub(super) fn go_back(&mut self) {
        self.depth -= 1;
        self.next = std::mem::take(&mut self.returns[usize::from(self.depth)]);
    }
}
