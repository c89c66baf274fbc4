//! The speed and the purity of the synth through Godot, beside those of another add-on.

use std::fs;
use std::path::Path;
use std::time::Duration;

use anyhow::{Context, Result, bail};
use blipkit_listen::Spectrum;
use tempfile::TempDir;

use super::picture;
use crate::godot::{self, Godot};
use crate::workspace::Workspace;
use crate::{files, process};

const LIMIT: Duration = Duration::from_secs(600);
/// The add-ons take turns this often, and each figure is the best, so that a busy moment hurts neither.
const ROUNDS: usize = 8;
const MIX_RATES: [u32; 2] = [44_100, 48_000];
const PICTURED: (&str, f64) = ("triangle", 74.0);

/// A scratch project that holds only the benchmark and one add-on.
struct Stage<'a> {
    godot: &'a Godot,
    name: String,
    project: TempDir,
}

/// A workload, its microseconds per second of sound, and those of its worst block.
type Time = (String, f64, f64);

pub fn run(workspace: &Workspace, godot: &Godot, peer: Option<&Path>) -> Result<()> {
    let ours = workspace.addon();
    let addons = [ours.as_path()].into_iter().chain(peer);
    let stages = addons
        .map(|addon| Stage::new(workspace, godot, addon))
        .collect::<Result<Vec<_>>>()?;
    for mix_rate in MIX_RATES {
        print_speed(&stages, mix_rate)?;
    }

    println!(
        "| Add-on | Worst tuning error | Worst aliasing | Median aliasing |\n|---|--:|--:|--:|"
    );
    let pictured = stages
        .iter()
        .map(|stage| Ok((stage.name.as_str(), stage.print_purity()?)))
        .collect::<Result<Vec<_>>>()?;
    let path = workspace.fresh_output("spectrum.svg")?;
    files::write(
        &path,
        picture::svg(&format!("{}, note {}", PICTURED.0, PICTURED.1), &pictured),
    )?;
    println!("\nSpectra: {}", path.display());
    Ok(())
}

fn print_speed(stages: &[Stage], mix_rate: u32) -> Result<()> {
    let mut best = stages
        .iter()
        .map(|stage| stage.times(mix_rate))
        .collect::<Result<Vec<_>>>()?;
    for _ in 1..ROUNDS {
        for (stage, best) in stages.iter().zip(&mut best) {
            for (best, time) in best.iter_mut().zip(stage.times(mix_rate)?) {
                (best.1, best.2) = (best.1.min(time.1), best.2.min(time.2));
            }
        }
    }
    println!("Microseconds per second of sound (and of the worst block) at {mix_rate} Hz\n");
    let names = String::from_iter(stages.iter().map(|stage| format!(" {} |", stage.name)));
    let (ratio, columns) = if stages.len() > 1 {
        (" Times as fast |", 3)
    } else {
        ("", 1)
    };
    println!(
        "| Workload |{names}{ratio}\n|---|{}",
        "--:|".repeat(columns)
    );
    for (row, (workload, ours, _)) in best[0].iter().enumerate() {
        let times = String::from_iter(
            best.iter()
                .map(|times| format!(" {:.0} ({:.0}) |", times[row].1, times[row].2)),
        );
        let ratio = best
            .get(1)
            .map(|peer| format!(" {:.1} |", peer[row].1 / ours))
            .unwrap_or_default();
        println!("| {workload} |{times}{ratio}");
    }
    println!();
    Ok(())
}

impl<'a> Stage<'a> {
    fn new(workspace: &Workspace, godot: &'a Godot, addon: &Path) -> Result<Self> {
        let addon = addon
            .canonicalize()
            .with_context(|| format!("there is no folder {}", addon.display()))?;
        let name = addon
            .file_name()
            .unwrap_or_default()
            .to_string_lossy()
            .into_owned();
        let Some(manifest) = files::list(&addon)?
            .into_iter()
            .find(|file| files::has_extension(file, "gdextension"))
        else {
            bail!("{} holds no .gdextension file", addon.display());
        };
        let (project, home) = (tempfile::tempdir()?, Path::new("addons").join(&name));
        let manifest = home.join(manifest);
        files::mirror(&addon, &project.path().join(home))?;
        files::mirror(
            &workspace.demo().join("bench/synth"),
            &project.path().join("bench"),
        )?;
        files::write(
            &project.path().join(".godot/extension_list.cfg"),
            godot::resource_path(&manifest),
        )?;

        // The editor's binary would pick the debug library, but games ship with the other.
        let text = fs::read_to_string(project.path().join(&manifest))?;
        let release_only = text.lines().filter(|line| {
            !line
                .split('=')
                .next()
                .is_some_and(|key| key.contains(".debug"))
        });
        let as_debug = release_only.map(|line| match line.split_once('=') {
            Some((key, path)) => format!("{}={path}\n", key.replace(".release", ".debug")),
            None => format!("{line}\n"),
        });
        files::write(&project.path().join(manifest), String::from_iter(as_debug))?;
        Ok(Self {
            godot,
            name,
            project,
        })
    }

    fn run(&self, script: &str, mix_rate: u32) -> Result<String> {
        let settings = format!("config_version=5\n[audio]\ndriver/mix_rate={mix_rate}\n");
        files::write(&self.project.path().join("project.godot"), settings)?;
        let capture = process::capture(&mut self.godot.script(self.project.path(), script), LIMIT)?;
        match capture.bad_ending() {
            Some(ending) => bail!("{}\n{script} on {}: {ending}", capture.log, self.name),
            None => Ok(capture.log),
        }
    }

    fn times(&self, mix_rate: u32) -> Result<Vec<Time>> {
        let log = self.run("res://bench/speed.gd", mix_rate)?;
        let times = log.lines().find_map(|line| serde_json::from_str(line).ok());
        times.with_context(|| format!("{log}\n{} gave no times", self.name))
    }

    /// Prints a row of figures, and returns the spectrum for the picture.
    fn print_purity(&self) -> Result<Spectrum> {
        self.run("res://bench/notes.gd", MIX_RATES[0])?;
        let folder = self.project.path().join("notes");
        let spectrum = |file: &Path| {
            let bytes = fs::read(folder.join(file))?;
            let left = bytes
                .as_chunks::<4>()
                .0
                .iter()
                .step_by(2)
                .map(|&level| f32::from_le_bytes(level).into());
            anyhow::Ok(Spectrum::new(&Vec::from_iter(left), MIX_RATES[0]))
        };
        let (mut worst_cents, mut impurities) = (0.0, Vec::new());
        for file in files::list(&folder)? {
            let note = file
                .extension()
                .and_then(|note| note.to_str()?.parse().ok())
                .context("a stray file")?;
            let spectrum = spectrum(&file)?;
            let hertz = spectrum.fundamental(blipkit_listen::hertz(note));
            worst_cents = (100.0 * (blipkit_listen::note(hertz) - note))
                .abs()
                .max(worst_cents);
            impurities.push(spectrum.impurity(hertz));
        }
        impurities.sort_by(f64::total_cmp);
        let (worst, median) = (
            impurities.last().context("no note was rendered")?,
            impurities[impurities.len() / 2],
        );
        println!(
            "| {} | {worst_cents:.3} cents | {worst:.0} dB | {median:.0} dB |",
            self.name
        );
        spectrum(Path::new(&format!("{}.{}", PICTURED.0, PICTURED.1)))
    }
}
