//! IT.

use super::{Draft, Instrument, Rows, Sample, longs, put, record, words};

pub fn write(draft: &Draft, patterns: &[Rows]) -> Vec<u8> {
    let (orders, instruments, samples) = (
        draft.orders.len(),
        draft.instruments.len(),
        draft.samples.len(),
    );
    let flags = usize::from(draft.flags)
        + 1
        + 4 * instruments.min(1)
        + 8 * usize::from(!draft.amiga_slides);
    let message_at = 192 + orders + 4 * (instruments + samples + patterns.len());
    let mut file = record(
        message_at,
        &[
            (0, b"IMPM"),
            (4, draft.title.as_bytes()),
            (
                32,
                &words([
                    orders,
                    instruments,
                    samples,
                    patterns.len(),
                    0x214,
                    0x214,
                    flags,
                    1,
                ]),
            ),
            (48, &[128, 48, draft.speed, draft.tempo, 128]),
            (54, &words([draft.message.len()])),
            (56, &longs([message_at])),
            (64, &[32; 64]),
            (128, &[64; 64]),
            (192, &draft.orders),
        ],
    );
    file.extend(draft.message.as_bytes());
    let parts = (draft.instruments.iter().zip(&draft.samples).zip(1..))
        .map(|((instrument, sample), number)| instrument_header(instrument, sample, number))
        .chain(draft.samples.iter().map(sample_header))
        .chain(patterns.iter().map(pattern));
    let mut offsets = Vec::new();
    for (index, part) in parts.enumerate() {
        offsets.push(file.len());
        put(
            &mut file,
            192 + orders + 4 * index,
            &longs([offsets[index]]),
        );
        file.extend(part);
    }
    for (sample, header) in draft.samples.iter().zip(&offsets[instruments..]) {
        let at = longs([file.len()]);
        put(&mut file, header + 72, &at);
        match sample.compression {
            0 => file.extend(sample.bytes(|point, _| point)),
            _ => file.extend(
                sample
                    .sides
                    .iter()
                    .flat_map(|side| compressed(side, sample)),
            ),
        }
    }
    file
}

fn instrument_header(instrument: &Instrument, sample: &Sample, number: u8) -> Vec<u8> {
    let keyboard: Vec<u8> = (0..120).flat_map(|note| [note, number]).collect();
    let mut header = record(
        554,
        &[
            (0, b"IMPI"),
            (17, &instrument.actions),
            (20, &words([usize::from(instrument.fade_out) * 32])),
            (23, &[60, 128, 160]),
            (32, sample.name.as_bytes()),
            (64, &keyboard),
        ],
    );
    for (envelope, at) in instrument.envelopes.iter().zip([304, 386, 468]) {
        let flags = u8::from(!envelope.points.is_empty())
            + 2 * u8::from(envelope.repeat.is_some())
            + 4 * u8::from(envelope.sustain.is_some());
        let ([start, end], held) = (
            envelope.repeat.unwrap_or_default(),
            envelope.sustain.unwrap_or(0),
        );
        put(
            &mut header,
            at,
            &[flags, envelope.points.len() as u8, start, end, held, held],
        );
        for (index, &(tick, value)) in envelope.points.iter().enumerate() {
            let [low, high] = tick.to_le_bytes();
            put(&mut header, at + 6 + 3 * index, &[value as u8, low, high]);
        }
    }
    header
}

fn sample_header(sample: &Sample) -> Vec<u8> {
    let bits = [
        true,
        sample.is_16_bit,
        sample.sides.len() == 2,
        sample.compression > 0,
        sample.repeat.is_some(),
        sample.sustain.is_some(),
        sample.ping_pong,
    ];
    let flags = bits
        .iter()
        .rev()
        .fold(0, |flags, &bit| flags << 1 | u8::from(bit));
    let ([start, end], [from, to]) = (
        sample.repeat.unwrap_or_default(),
        sample.sustain.unwrap_or_default(),
    );
    let [sweep, depth, speed] = sample.vibrato;
    record(
        80,
        &[
            (0, b"IMPS"),
            (17, &[64, flags, sample.volume]),
            (20, sample.name.as_bytes()),
            (46, &[if sample.compression == 2 { 5 } else { 1 }]),
            (
                48,
                &longs([
                    sample.frames(),
                    start,
                    end,
                    sample.rate() as usize,
                    from,
                    to,
                ]),
            ),
            (76, &[speed, depth, sweep]),
        ],
    )
}

fn pattern(rows: &Rows) -> Vec<u8> {
    let mut data = Vec::new();
    for row in rows {
        for (cell, channel) in row.iter().zip(129..) {
            let volume = cell.volume.map(|(letter, value)| {
                value
                    + [0, 65, 75, 85, 95, 105, 115, 128, 193, 203]
                        ["vabcdefpgh".find(letter).unwrap()]
            });
            let mask = u8::from(cell.note.is_some()) + 4 * u8::from(volume.is_some()) + 10;
            data.extend([channel, mask].into_iter().chain(cell.note));
            data.extend(
                [cell.instrument]
                    .into_iter()
                    .chain(volume)
                    .chain(cell.letter_effect()),
            );
        }
        data.push(0);
    }
    [words([data.len(), rows.len(), 0, 0]), data].concat()
}

/// Gives each difference the narrowest width that holds it, so that all three escapes are used.
fn compressed(side: &[i16], sample: &Sample) -> Vec<u8> {
    let depth: u32 = if sample.is_16_bit { 16 } else { 8 };
    let mut bytes = Vec::new();
    for block in side.chunks(0x8000 / (depth as usize / 8)) {
        let mut points: Vec<i16> = block
            .iter()
            .map(|point| point >> (16 - depth) << (16 - depth))
            .collect();
        for _ in 0..sample.compression {
            let before = std::iter::once(&0).chain(&points);
            points = points
                .iter()
                .zip(before)
                .map(|(a, b)| a.wrapping_sub(*b))
                .collect();
        }
        let (mut bits, mut width) = (Vec::new(), depth + 1);
        let mut push = |value: u32, width: u32| bits.extend((0..width).map(|bit| value >> bit & 1));
        for difference in points.iter().map(|point| i32::from(point >> (16 - depth))) {
            let reserved = |width| if width <= 6 { 0 } else { depth / 2 };
            let fits =
                |&width: &u32| difference.unsigned_abs() + reserved(width) < 1 << (width - 1);
            let wanted = (1..=depth).find(fits).unwrap_or(depth + 1);
            let (top, code) = (1 << (width - 1), wanted - u32::from(wanted > width) - 1);
            match width {
                _ if wanted == width => {}
                ..=6 => push(top | code << width, width + depth.ilog2()),
                _ if width <= depth => push(top - depth / 2 + code, width),
                _ => push(top | (wanted - 1), width),
            }
            width = wanted;
            push(difference as u32 & ((1 << depth) - 1), width);
        }
        let byte = |bits: &[u32]| {
            bits.iter()
                .rev()
                .fold(0, |byte, &bit| byte << 1 | bit as u8)
        };
        bytes.extend(words([bits.len().div_ceil(8)]));
        bytes.extend(bits.chunks(8).map(byte));
    }
    bytes
}
