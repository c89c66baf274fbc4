//! XM.

use super::{Cell, Draft, Instrument, Rows, Sample, longs, put, record, words};

pub fn write(draft: &Draft, patterns: &[Rows], channels: usize) -> Vec<u8> {
    let counts = [
        draft.orders.len(),
        draft.restart.into(),
        channels,
        patterns.len(),
        draft.samples.len(),
    ];
    let mut file = record(
        336,
        &[
            (0, b"Extended Module: "),
            (17, draft.title.as_bytes()),
            (37, b"\x1aBlipKit for Godot   \x04\x01"),
            (60, &longs([276])),
            (64, &words(counts)),
            (
                74,
                &words([
                    (!draft.amiga_slides).into(),
                    draft.speed.into(),
                    draft.tempo.into(),
                ]),
            ),
            (80, &draft.orders),
        ],
    );
    for rows in patterns {
        let data: Vec<u8> = rows.iter().flatten().flat_map(packed).collect();
        file.extend(record(
            9,
            &[(0, &[9]), (5, &words([rows.len(), data.len()]))],
        ));
        file.extend(data);
    }
    for (index, sample) in draft.samples.iter().enumerate() {
        let instrument = draft.instruments.get(index).cloned().unwrap_or_default();
        file.extend(instrument_header(&instrument, sample));
        let data = sample.bytes(i16::wrapping_sub);
        let width = sample.sides.len() << u8::from(sample.is_16_bit);
        let [start, end] = sample.repeat.unwrap_or_default().map(|frame| frame * width);
        let kind = u8::from(end > 0) << u8::from(sample.ping_pong);
        let flags = kind + 16 * u8::from(sample.is_16_bit) + 32 * (sample.sides.len() as u8 - 1);
        file.extend(record(
            40,
            &[
                (0, &longs([data.len(), start, end - start])),
                (
                    12,
                    &[sample.volume, (sample.finetune << 4) as u8, flags, 128],
                ),
                (18, sample.name.as_bytes()),
            ],
        ));
        file.extend(data);
    }
    if !draft.message.is_empty() {
        file.extend(
            [
                b"text",
                &longs([draft.message.len()])[..],
                draft.message.as_bytes(),
            ]
            .concat(),
        );
    }
    file
}

fn packed(cell: &Cell) -> Vec<u8> {
    let note = cell
        .note
        .map_or(0, |note| if note < 120 { note - 11 } else { 97 });
    let volume = cell.volume.map_or(0, |(letter, value)| match letter {
        'v' => 16 + value,
        _ => 0x60 + 16 * "dcbauhplrg".find(letter).unwrap() as u8 + value,
    });
    let [digit, param] = cell.digit_effect();
    let mut bytes = vec![128];
    for (bit, field) in [note, cell.instrument, volume, digit, param]
        .into_iter()
        .enumerate()
    {
        if field != 0 {
            bytes[0] |= 1 << bit;
            bytes.push(field);
        }
    }
    bytes
}

fn instrument_header(instrument: &Instrument, sample: &Sample) -> Vec<u8> {
    let mut header = record(
        263,
        &[
            (0, &longs([263])),
            (4, sample.name.as_bytes()),
            (27, &[1, 0, 40]),
            (236, &sample.vibrato),
            (239, &words([usize::from(instrument.fade_out) * 1024])),
        ],
    );
    for (which, envelope) in instrument.envelopes[..2].iter().enumerate() {
        for (index, &(tick, value)) in envelope.points.iter().enumerate() {
            let point = words([tick.into(), (value + 32 * which as i8) as usize]);
            put(&mut header, 129 + 48 * which + 4 * index, &point);
        }
        let [start, end] = envelope.repeat.unwrap_or_default();
        header[225 + which] = envelope.points.len() as u8;
        put(
            &mut header,
            227 + 3 * which,
            &[envelope.sustain.unwrap_or(0), start, end],
        );
        header[233 + which] = u8::from(!envelope.points.is_empty())
            + 2 * u8::from(envelope.sustain.is_some())
            + 4 * u8::from(envelope.repeat.is_some());
    }
    header
}
