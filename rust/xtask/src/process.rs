//! Running other programs.

use std::io::{Read, Seek};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::thread;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};

/// Runs a program on our terminal. It is an error if the program fails.
pub fn run(command: &mut Command) -> Result<()> {
    let status = command.status().with_context(|| cannot_start(command))?;
    ensure!(status.success(), "{command:?} failed ({status})");
    Ok(())
}

/// Runs a program and returns its standard output. It is an error if the program fails.
pub fn output(command: &mut Command) -> Result<String> {
    let output = command
        .stderr(Stdio::inherit())
        .output()
        .with_context(|| cannot_start(command))?;
    ensure!(
        output.status.success(),
        "{command:?} failed ({})",
        output.status
    );
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}

/// Runs a program in silence, and says whether it started and ended well.
pub fn succeeds(command: &mut Command) -> bool {
    let status = command.stdout(Stdio::null()).stderr(Stdio::null()).status();
    status.is_ok_and(|status| status.success())
}

/// What a program did within its time limit.
pub struct Capture {
    /// Standard output and standard error, in the order written.
    pub log: String,
    /// `None` if the program was killed at the limit.
    pub status: Option<ExitStatus>,
}

impl Capture {
    /// Says how the program ended, unless it ended well.
    pub fn bad_ending(&self) -> Option<String> {
        match self.status {
            None => Some("hung, and was killed at its time limit".into()),
            Some(status) if status.success() => None,
            Some(status) => Some(format!("crashed or failed ({status})")),
        }
    }
}

/// A program that runs beside a task, and is ended when this is dropped.
pub struct Background(pub Child);

impl Background {
    pub fn start(command: &mut Command) -> Result<Self> {
        let child = command.stdin(Stdio::null()).spawn();
        Ok(Self(child.with_context(|| cannot_start(command))?))
    }
}

impl Drop for Background {
    fn drop(&mut self) {
        // Both fail only if the program has gone already.
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

/// Runs a program for `limit` at most and collects all that it prints.
pub fn capture(command: &mut Command, limit: Duration) -> Result<Capture> {
    // Unlike a pipe, a file never fills up and needs no thread to read it.
    let mut file = tempfile::tempfile()?;
    command
        .stdin(Stdio::null())
        .stdout(file.try_clone()?)
        .stderr(file.try_clone()?);
    let mut child = command.spawn().with_context(|| cannot_start(command))?;
    let deadline = Instant::now() + limit;
    let status = loop {
        if let Some(status) = child.try_wait()? {
            break Some(status);
        }
        if Instant::now() >= deadline {
            child.kill()?;
            child.wait()?;
            break None;
        }
        thread::sleep(Duration::from_millis(10));
    };
    let mut log = Vec::new();
    file.rewind()?;
    file.read_to_end(&mut log)?;
    Ok(Capture {
        log: String::from_utf8_lossy(&log).into_owned(),
        status,
    })
}

fn cannot_start(command: &Command) -> String {
    format!(
        "cannot start {}: is it installed?",
        command.get_program().display()
    )
}
