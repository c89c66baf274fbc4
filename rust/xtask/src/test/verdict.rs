//! Judges a test file by its log, which holds Godot's complaints among the events of `suite.gd`.

use std::mem;
use std::time::Duration;

use crate::godot::log::{self, Entry};
use crate::process::Capture;

/// How much of a failed file's log is shown.
const LOG_LINES: usize = 150;

/// The outcome of one test file.
#[derive(Debug, Default)]
pub struct Verdict {
    pub passed: usize,
    pub failures: Vec<Failure>,
    log: String,
}

/// What went wrong in one test, or in the file outside its tests.
#[derive(Debug, Default)]
pub struct Failure {
    pub test: Option<String>,
    pub problems: Vec<String>,
}

impl Verdict {
    pub fn of(capture: Capture) -> Self {
        let mut judge = Judge::default();
        for entry in log::entries(&capture.log) {
            match entry {
                Entry::Complaint(text) => judge.complaint(&text),
                Entry::Line(line) => judge.line(line),
            }
        }
        Self {
            log: capture.log.clone(),
            ..judge.finish(capture.bad_ending())
        }
    }

    pub fn print(&self, file: &str, took: Duration) {
        let word = if self.failures.is_empty() {
            "ok  "
        } else {
            "FAIL"
        };
        println!(
            "{word} {file} ({} passed, {:.1} s)",
            self.passed,
            took.as_secs_f32()
        );
        if self.failures.is_empty() {
            return;
        }
        let lines: Vec<_> = self.log.lines().collect();
        for line in &lines[lines.len().saturating_sub(LOG_LINES)..] {
            println!("     | {line}");
        }
        for failure in &self.failures {
            println!(
                "     {}:",
                failure.test.as_deref().unwrap_or("outside the tests")
            );
            for problem in failure.problems.iter().take(20) {
                println!("       {problem}");
            }
        }
    }
}

#[derive(Default)]
struct Judge {
    verdict: Verdict,
    /// The test that has begun and not ended.
    running: Option<Failure>,
    outside: Failure,
    announced: Vec<String>,
    /// How the errors begin that the running test may log any number of.
    allowed: Vec<String>,
    done: bool,
}

impl Judge {
    fn line(&mut self, line: &str) {
        let Some(event) = line.strip_prefix("@test ") else {
            return;
        };
        let (kind, text) = event.split_once(' ').unwrap_or((event, ""));
        match kind {
            "begin" => {
                self.running = Some(Failure {
                    test: Some(text.into()),
                    problems: Vec::new(),
                })
            }
            "expect" => self.announced.push(text.into()),
            "allow" => self.allowed.push(text.into()),
            "fail" => self.problem(text.into()),
            "end" => self.end_test(),
            "done" => self.done = true,
            _ => self.problem(format!("unknown event: {line}")),
        }
    }

    fn complaint(&mut self, text: &str) {
        // Events spell a line break like this.
        let text = text.replace('\n', "\\n");
        if text.contains("panic") {
            return self.problem(format!("a panic: {text}"));
        }
        match self.announced.iter().position(|part| text.contains(part)) {
            Some(index) => drop(self.announced.remove(index)),
            None if self.allowed.iter().any(|start| text.starts_with(start)) => {}
            None => self.problem(format!("not announced: {text}")),
        }
    }

    fn problem(&mut self, problem: String) {
        self.running
            .as_mut()
            .unwrap_or(&mut self.outside)
            .problems
            .push(problem);
    }

    fn end_test(&mut self) {
        self.allowed.clear();
        for text in mem::take(&mut self.announced) {
            self.problem(format!("announced but not logged: {text}"));
        }
        match self.running.take() {
            Some(test) if test.problems.is_empty() => self.verdict.passed += 1,
            Some(test) => self.verdict.failures.push(test),
            None => {}
        }
    }

    fn finish(mut self, bad_ending: Option<String>) -> Verdict {
        if let Some(ending) = bad_ending {
            self.problem(format!("Godot {ending}"));
        } else if !self.done {
            self.problem("Godot quit before the tests were done".into());
        }
        self.end_test();
        if self.verdict.passed == 0 && self.verdict.failures.is_empty() {
            self.problem("the file ran no test".into());
        }
        if !self.outside.problems.is_empty() {
            self.verdict.failures.push(self.outside);
        }
        self.verdict
    }
}
