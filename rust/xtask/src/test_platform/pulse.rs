//! A PulseAudio server of our own, with no sound card, and recordings of what it plays.

use std::io::Read;
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::thread;
use std::time::{Duration, Instant, SystemTime};

use anyhow::{Context, Result, anyhow, ensure};

use super::{LIMIT, Setup};
use crate::process::{self, Background, Capture};
use crate::{files, game, tools};

const RATE: u32 = 44_100;
const FRAME_BYTES: usize = 2 * size_of::<f32>();
const START_LIMIT: Duration = Duration::from_secs(30);
/// Time for the recorder to start, and for the last sound to reach it.
const MARGIN: Duration = Duration::from_secs(1);

pub struct Pulse {
    socket: PathBuf,
    _server: Background,
}

impl Pulse {
    pub fn start(setup: &Setup) -> Result<Self> {
        tools::install(
            setup.workspace,
            "pulseaudio",
            &["pulseaudio", "pulseaudio-utils"],
        )?;
        let socket = setup.scratch().join("pulse.socket");
        let server = Background::start(
            Command::new("pulseaudio")
                .args(["-n", "--daemonize=no", "--exit-idle-time=-1", "--use-pid-file=no"])
                .args(["--disable-shm", "--log-level=error"])
                .arg(format!("--load=module-null-sink sink_name=null rate={RATE} format=float32le norewinds=1"))
                .arg(format!("--load=module-native-protocol-unix auth-anonymous=1 socket={}", socket.display()))
                .envs(["HOME", "XDG_RUNTIME_DIR", "XDG_CONFIG_HOME"].map(|name| (name, setup.scratch())))
                .env("DBUS_SESSION_BUS_ADDRESS", "disabled:"),
        )?;
        let began = Instant::now();
        while !socket.exists() {
            ensure!(began.elapsed() < START_LIMIT, "PulseAudio did not start");
            thread::sleep(Duration::from_millis(50));
        }
        Ok(Self {
            socket,
            _server: server,
        })
    }

    /// Makes `command` play into this server.
    pub fn connect(&self, command: &mut Command) {
        command.env("PULSE_SERVER", format!("unix:{}", self.socket.display()));
    }

    /// Records while `play` runs the script `scenario`, then lets that script judge the recording in
    /// this machine's Godot. The files stay in `target/xtask/recording` until the next recording.
    pub fn record(
        &self,
        setup: &Setup,
        scenario: &str,
        play: impl FnOnce() -> Result<Capture>,
    ) -> Result<()> {
        let mut parec = Command::new("parec");
        parec.args([
            "--device=null.monitor",
            "--format=float32le",
            "--channels=2",
            "--latency-msec=10",
        ]);
        self.connect(parec.arg(format!("--rate={RATE}")).stdout(Stdio::piped()));
        let mut recorder = Background::start(&mut parec)?;
        let output = recorder.0.stdout.take().context("parec has no output")?;
        let reader = thread::spawn(|| read(output));
        // An idle sink works in blocks of two seconds, and shortens them only when one has ended.
        thread::sleep(2 * MARGIN);
        let log = game::judge(scenario, play)?;
        thread::sleep(MARGIN);
        drop(recorder);
        let (sound, start) = reader
            .join()
            .map_err(|_| anyhow!("the recorder failed"))??;

        let folder = setup.workspace.outputs().join("recording");
        files::write(&folder.join("sound.f32"), sound)?;
        files::write(&folder.join("start.txt"), start.to_string())?;
        files::write(&folder.join("log.txt"), log)?;
        let mut judge = setup.godot.headless(&setup.project);
        judge
            .args(["--", scenario])
            .env("BLIPKIT_RECORDING", folder);
        game::judge("its recording", || process::capture(&mut judge, LIMIT)).map(drop)
    }
}

/// Returns the sound, and the Unix time at which the sink played its first frame.
///
/// The sink passes each block on when it starts to play it. Blocks can only come late, so the
/// earliest of all is the best clock.
fn read(mut output: impl Read) -> Result<(Vec<u8>, f64)> {
    let (mut sound, mut start) = (Vec::new(), f64::INFINITY);
    let mut block = vec![0; 1 << 16];
    loop {
        let length = output.read(&mut block)?;
        if length == 0 {
            return Ok((sound, start));
        }
        let now = SystemTime::UNIX_EPOCH.elapsed()?.as_secs_f64();
        start = start.min(now - (sound.len() / FRAME_BYTES) as f64 / f64::from(RATE));
        sound.extend(&block[..length]);
    }
}
