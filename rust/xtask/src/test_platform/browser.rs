//! Serves an exported game to Chromium on this machine, and collects what `shell.html` reports.

use std::fs;
use std::io::{BufRead, BufReader, Read, Write};
use std::net::{Ipv4Addr, TcpListener, TcpStream};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;

use anyhow::{Context, Result};

use super::LIMIT;
use super::pulse::Pulse;
use crate::process::{Background, Capture};

const FLAGS: [&str; 11] = [
    "--headless",
    // Chromium's sandbox is not available to root, nor on GitHub's Ubuntu. The page is our own.
    "--no-sandbox",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    "--autoplay-policy=no-user-gesture-required",
    // With its usual 10 ms, a shared machine leaves gaps in the recording.
    "--audio-buffer-size=2048",
    "--enable-unsafe-swiftshader",
];

pub struct Browser {
    port: u16,
    reports: Receiver<String>,
}

impl Browser {
    /// Serves `folder` for as long as the task runs.
    pub fn serving(folder: PathBuf) -> Result<Self> {
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0))?;
        let port = listener.local_addr()?.port();
        let (sender, reports) = mpsc::channel();
        thread::spawn(move || {
            for stream in listener.incoming().flatten() {
                let (folder, sender) = (folder.clone(), sender.clone());
                // Chromium opens some connections that it never uses, so a failure here means nothing.
                thread::spawn(move || answer(stream, &folder, &sender));
            }
        });
        Ok(Self { port, reports })
    }

    /// Runs the game on some test files until it quits.
    pub fn run(&self, pulse: &Pulse, tests: &[String]) -> Result<Capture> {
        let profile = tempfile::tempdir()?;
        let tests: String = tests.iter().map(|test| format!("&test={test}")).collect();
        let seconds = LIMIT.as_secs() / 2;
        let mut chromium = Command::new("chromium");
        chromium
            .args(FLAGS)
            .arg(format!("--user-data-dir={}", profile.path().display()))
            .arg(format!(
                "http://127.0.0.1:{}/index.html?seconds={seconds}{tests}",
                self.port
            ))
            .stdout(Stdio::null())
            .stderr(Stdio::null());
        pulse.connect(&mut chromium);
        self.reports.try_iter().for_each(drop);
        let _chromium = Background::start(&mut chromium)?;
        let report = self
            .reports
            .recv_timeout(LIMIT)
            .context("the page reported nothing")?;
        let (code, log) = report.split_once('\n').unwrap_or((&report, ""));
        let ending = if code == "0" {
            ""
        } else {
            "\nERROR: the game crashed or failed"
        };
        Ok(Capture {
            log: format!("{log}{ending}"),
            status: Some(ExitStatus::default()),
        })
    }
}

fn answer(mut stream: TcpStream, folder: &Path, reports: &Sender<String>) -> Result<()> {
    let mut reader = BufReader::new(&stream);
    let head: Vec<_> = (&mut reader)
        .lines()
        .map_while(Result::ok)
        .take_while(|line| !line.is_empty())
        .collect();
    let request = head.first().context("no request")?;
    if let Some(length) = head
        .iter()
        .find_map(|line| line.strip_prefix("Content-Length: "))
    {
        let mut report = String::new();
        reader.take(length.parse()?).read_to_string(&mut report)?;
        reports.send(report)?;
    }
    // An export has no subfolders, so nothing but a file's name is taken from the address.
    let name = request
        .split([' ', '?'])
        .nth(1)
        .and_then(|path| path.rsplit('/').next());
    let name = name.unwrap_or_default();
    let (status, body) = match fs::read(folder.join(name)) {
        Ok(body) => ("200 OK", body),
        Err(_) => ("404 Not Found", Vec::new()),
    };
    let kind = match name.rsplit('.').next() {
        Some("html") => "text/html",
        Some("js") => "text/javascript",
        Some("wasm") => "application/wasm",
        _ => "application/octet-stream",
    };
    // Threads need the two policies.
    write!(
        stream,
        "HTTP/1.0 {status}\r\nContent-Type: {kind}\r\nContent-Length: {}\r\n\
         Cross-Origin-Opener-Policy: same-origin\r\nCross-Origin-Embedder-Policy: require-corp\r\n\r\n",
        body.len()
    )?;
    Ok(stream.write_all(&body)?)
}
