//! Spectra side by side, as a picture.

use blipkit_listen::Spectrum;

const WIDTH: usize = 400;
const HEIGHT: f64 = 280.0;
const MARGIN: usize = 56;
const TOP_HERTZ: f64 = 22_000.0;
const FLOOR_DB: f64 = -140.0;

pub fn svg(sound: &str, spectra: &[(&str, Spectrum)]) -> String {
    let panel = |(index, (name, spectrum)): (usize, &(&str, Spectrum))| {
        let title = format!("{name}: {sound}")
            .replace('&', "&amp;")
            .replace('<', "&lt;");
        format!(
            "<g transform='translate({},32)'><text y='-12' font-size='14'>{title}</text>\n{}{}</g>\n",
            MARGIN + index * (WIDTH + MARGIN + 16),
            grid(),
            trace(spectrum)
        )
    };
    format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='{}' height='{}' font-family='sans-serif' font-size='11' fill='#222'>\n\
         <rect width='100%' height='100%' fill='white'/>\n{}</svg>\n",
        spectra.len() * (WIDTH + MARGIN + 16),
        HEIGHT + 60.0,
        String::from_iter(spectra.iter().enumerate().map(panel))
    )
}

fn grid() -> String {
    let levels = (FLOOR_DB as i32..=0).step_by(20).map(|db| {
        let y = f64::from(db) / FLOOR_DB * HEIGHT;
        format!("<path d='M0 {y}h{WIDTH}' stroke='#ddd'/><text x='-6' y='{}' text-anchor='end'>{db} dB</text>\n", y + 4.0)
    });
    let frequencies = (0..=20).step_by(5).map(|kilohertz| {
        let x = f64::from(kilohertz) * 1e3 / TOP_HERTZ * WIDTH as f64;
        format!(
            "<text x='{x:.0}' y='{}' text-anchor='middle'>{kilohertz} kHz</text>\n",
            HEIGHT + 16.0
        )
    });
    levels.chain(frequencies).collect()
}

/// The strongest bin of each column, relative to the strongest of all.
fn trace(spectrum: &Spectrum) -> String {
    let mut columns = [0.0; WIDTH];
    for (hertz, power) in spectrum.bins().filter(|bin| bin.0 < TOP_HERTZ) {
        let column = &mut columns[(hertz / TOP_HERTZ * WIDTH as f64) as usize];
        *column = power.max(*column);
    }
    let strongest = columns.into_iter().fold(0.0, f64::max);
    let outline = columns.map(|power| {
        format!(
            "V{:.0}h1",
            (10.0 * (power / strongest).log10() / FLOOR_DB)
                .min(1.0)
                .abs()
                * HEIGHT
        )
    });
    format!(
        "<path d='M0 {HEIGHT}{}V{HEIGHT}z' fill='#2a6fb0'/>\n",
        outline.concat()
    )
}
