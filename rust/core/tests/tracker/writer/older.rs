//! MOD and S3M.

use super::{Draft, Rows, longs, put, record, words};

pub fn write_mod(draft: &Draft, patterns: &[Rows], channels: usize) -> Vec<u8> {
    let tag = match channels {
        4 => "M.K.".into(),
        ..10 => format!("{channels}CHN"),
        _ => format!("{channels}CH"),
    };
    let mut file = record(
        1084,
        &[
            (0, draft.title.as_bytes()),
            (950, &[draft.orders.len() as u8, draft.restart]),
            (952, &draft.orders),
            (1080, tag.as_bytes()),
        ],
    );
    for (index, sample) in draft.samples.iter().enumerate() {
        let halved = |bytes: usize| (bytes as u16 / 2).to_be_bytes();
        let [start, end] = sample.repeat.unwrap_or([0, 2]);
        let header = record(
            30,
            &[
                (0, sample.name.as_bytes()),
                (22, &halved(sample.frames())),
                (24, &[sample.finetune as u8 & 15, sample.volume]),
                (26, &halved(start)),
                (28, &halved(end - start)),
            ],
        );
        put(&mut file, 20 + 30 * index, &header);
    }
    for cell in patterns.iter().flatten().flatten() {
        let period = |note| (428.0 * ((60.0 - f64::from(note)) / 12.0).exp2()).round() as u16;
        let [high, low] = cell.note.map_or(0, period).to_be_bytes();
        let [digit, param] = cell.digit_effect();
        file.extend([
            cell.instrument & 16 | high,
            low,
            cell.instrument << 4 | digit,
            param,
        ]);
    }
    for sample in &draft.samples {
        file.extend(sample.bytes(|point, _| point));
    }
    file
}

pub fn write_s3m(draft: &Draft, patterns: &[Rows], channels: usize) -> Vec<u8> {
    let (orders, samples) = (draft.orders.len(), draft.samples.len());
    let kinds: Vec<u8> = (0..32)
        .map(|n| if n < channels { n as u8 % 16 } else { 255 })
        .collect();
    let mut file = record(
        96 + orders + 2 * (samples + patterns.len()),
        &[
            (0, draft.title.as_bytes()),
            (28, &[0x1a, 16]),
            (
                32,
                &words([
                    orders,
                    samples,
                    patterns.len(),
                    draft.flags.into(),
                    0x1320,
                    2,
                ]),
            ),
            (44, b"SCRM"),
            (48, &[64, draft.speed, draft.tempo, 0xb0, 16]),
            (64, &kinds),
            (96, &draft.orders),
        ],
    );
    let append = |file: &mut Vec<u8>, bytes: &[u8]| {
        let paragraph = file.len().div_ceil(16);
        file.resize(paragraph * 16, 0);
        file.extend(bytes);
        paragraph
    };
    let mut paragraphs = Vec::new();
    for sample in &draft.samples {
        let [start, end] = sample.repeat.unwrap_or_default();
        let flags =
            u8::from(end > 0) + 2 * (sample.sides.len() as u8 - 1) + 4 * u8::from(sample.is_16_bit);
        paragraphs.push(append(
            &mut file,
            &record(
                80,
                &[
                    (0, &[1]),
                    (16, &longs([sample.frames(), start, end])),
                    (28, &[sample.volume, 0, 0, flags]),
                    (32, &sample.rate().to_le_bytes()),
                    (48, sample.name.as_bytes()),
                    (76, b"SCRS"),
                ],
            ),
        ));
    }
    for rows in patterns {
        let mut data = Vec::new();
        for row in rows {
            for (channel, cell) in row.iter().enumerate() {
                let note = match cell.note {
                    Some(note @ ..120) => (note / 12 - 1) << 4 | (note % 12),
                    other => other.unwrap_or(255),
                };
                let volume = cell.volume.map_or(255, |(_, volume)| volume);
                data.extend([channel as u8 | 0xe0, note, cell.instrument, volume]);
                data.extend(cell.letter_effect());
            }
            data.push(0);
        }
        paragraphs.push(append(&mut file, &[words([data.len() + 2]), data].concat()));
    }
    for (index, &paragraph) in paragraphs.iter().enumerate() {
        put(&mut file, 96 + orders + 2 * index, &words([paragraph]));
    }
    for (sample, header) in draft.samples.iter().zip(paragraphs) {
        let paragraph = append(&mut file, &sample.bytes(|point, _| point ^ i16::MIN));
        put(&mut file, header * 16 + 14, &words([paragraph]));
    }
    file
}
