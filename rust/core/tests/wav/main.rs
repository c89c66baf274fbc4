//! RIFF chunks and WAV files, as other programs write them.

use blipkit_core::dsp::riff;
use blipkit_core::dsp::wav::{self, Header, Loop, LoopKind, Wav, WavError};
use proptest::prelude::*;

const WORDS: [i16; 4] = [0x4000, -0x100, -0x8000, 0x7f00];

fn chunk(id: &[u8; 4], data: &[u8]) -> Vec<u8> {
    let mut bytes = Vec::new();
    riff::write_chunk(&mut bytes, id, |bytes| bytes.extend(data));
    bytes
}

fn file(chunks: &[&[u8]]) -> Vec<u8> {
    chunk(b"RIFF", &[b"WAVE", &chunks.concat()[..]].concat())
}

fn format(tag: u16, channels: u16, block_size: u16, bits: u16, tail: &[u16]) -> Vec<u8> {
    let fields = [tag, channels, 8000, 0, 0, 0, block_size, bits];
    let bytes = fields.iter().chain(tail).flat_map(|it| it.to_le_bytes());
    chunk(b"fmt ", &Vec::from_iter(bytes))
}

fn sound<const N: usize>(encode: impl Fn(i32) -> [u8; N]) -> Vec<u8> {
    chunk(b"data", WORDS.map(|it| encode(it.into())).as_flattened())
}

fn plain() -> [Vec<u8>; 2] {
    let data = sound(|word| (word as i16).to_le_bytes());
    [format(1, 1, 2, 16, &[]), data]
}

fn with_size(chunk: &[u8], size: u32) -> Vec<u8> {
    [&chunk[..4], &size.to_le_bytes(), &chunk[8..]].concat()
}

fn words(file: &[u8]) -> Vec<i16> {
    Wav::read(file).unwrap().words()
}

#[test]
fn every_depth_gives_the_same_sound() {
    let extensible = |tag, valid_bits| [22, valid_bits, 4, 0, tag, 0, 0, 16, 128, 0, 0, 0];
    let at_top = sound(|word| (word << 16).to_le_bytes());
    let at_bottom = sound(|word| (word << 8 | 1).to_le_bytes());
    let floats = sound(|word| (word as f32 / 32768.0).to_le_bytes());
    let doubles = sound(|word| (f64::from(word) / 32768.0).to_le_bytes());
    let bytes = sound(|word| [(word >> 8) as u8 ^ 128]);
    let triples = sound(|word| [0, word as u8, (word >> 8) as u8]);
    for (format, data) in [
        (format(1, 1, 1, 8, &[]), &bytes),
        (format(1, 1, 2, 12, &[0]), &plain()[1]),
        (format(1, 2, 0, 16, &[]), &plain()[1]),
        (format(1, 2, 6, 24, &[]), &triples),
        (format(0xfffe, 1, 3, 24, &extensible(1, 20)), &triples),
        (format(1, 1, 4, 32, &[]), &at_top),
        (format(1, 1, 4, 24, &[]), &at_top),
        (format(1, 1, 4, 24, &[]), &at_bottom),
        (format(0xfffe, 1, 4, 32, &extensible(1, 24)), &at_top),
        (format(0xfffe, 1, 4, 32, &extensible(1, 24)), &at_bottom),
        (format(3, 1, 4, 32, &[0]), &floats),
        (format(0xfffe, 2, 8, 32, &extensible(3, 32)), &floats),
        (format(3, 1, 8, 64, &[]), &doubles),
    ] {
        let file = file(&[&format, data]);
        let levels = Wav::read(&file).unwrap().levels();
        let rounded = levels.iter().map(|level| (level * 32768.0).round() as i16);
        assert_eq!(Vec::from_iter(rounded), WORDS, "{format:?}");
    }
}

#[test]
fn the_sound_is_found_in_any_layout() {
    let [format, data] = plain();
    let odd = chunk(b"LIST", b"INFOabc");
    let unpadded = &odd[..odd.len() - 1];
    let sizes = chunk(b"ds64", [0, 8, 4].map(u64::to_le_bytes).as_flattened());
    let long = file(&[&sizes, &format, &with_size(&data, u32::MAX), &odd]);
    let whole = file(&[&format, &data]);
    let tags = chunk(b"LIST", b"INFO");
    let files = [
        file(&[&odd, &format, &odd, &data, &odd]),
        file(&[&format, unpadded, &data]),
        file(&[&format, unpadded, &with_size(&data, u32::MAX)]),
        file(&[&format, unpadded, b" ", &data]),
        file(&[&data, &format]),
        file(&[&format, &with_size(&data, 0)]),
        file(&[&format, &with_size(&data, 0x7fff_f000)]),
        file(&[&format, &with_size(&data, 0x7fff_0000), &tags]),
        with_size(&whole, 0),
        [b"RF64", &long[4..]].concat(),
        [&whole[..], b"TAG and more"].concat(),
        [b"ID3\x03\0\0\0\0\0\x02ab", &whole[..]].concat(),
    ];
    for (index, file) in files.iter().enumerate() {
        assert_eq!(words(file), WORDS, "file {index}");
    }
    assert_eq!(words(&file(&[&format, &chunk(b"data", &[]), &odd])), []);
}

#[test]
fn a_big_endian_file_reads_like_another() {
    let format = b"fmt \0\0\0\x10\0\x01\0\x01\0\0\x1f\x40\0\0\0\0\0\x02\0\x10";
    let data = WORDS.map(i16::to_be_bytes);
    let parts: [&[u8]; 4] = [
        b"RIFX\0\0\0\0WAVE",
        format,
        b"data\0\0\0\x08",
        data.as_flattened(),
    ];
    assert_eq!(words(&parts.concat()), WORDS);
}

#[test]
fn compressed_sound_is_decoded() {
    let read = |format: Vec<u8>, data: &[u8]| words(&file(&[&format, &chunk(b"data", data)]));
    assert_eq!(read(format(6, 1, 1, 8, &[]), &[0xd5, 0x2a]), [8, -32256]);
    assert_eq!(read(format(7, 1, 1, 8, &[]), &[0xff, 0x80]), [0, 32124]);
    let ima = read(format(0x11, 1, 8, 4, &[]), &[100, 0, 0, 0, 0x07, 0, 0, 0]);
    assert_eq!((ima.len(), &ima[..3]), (9, &[100, 111, 113][..]));
    let microsoft = read(format(2, 1, 8, 4, &[]), &[1, 16, 0, 20, 0, 10, 0, 0x1f]);
    assert_eq!(microsoft, [10, 20, 46, 56]);
}

#[test]
fn a_bad_file_is_refused_with_its_cause() {
    let [good, data] = plain();
    let error = |chunks: &[&[u8]]| Wav::read(&file(chunks)).unwrap_err();
    assert_eq!(Wav::read(b"OggS").unwrap_err(), WavError::NotWav);
    assert_eq!(error(&[&data]), WavError::MissingChunk("fmt "));
    assert_eq!(error(&[&good]), WavError::MissingChunk("data"));
    let (found, stated) = (8, 100);
    let cut = error(&[&good, &with_size(&data, 100)]);
    assert_eq!(cut, WavError::Truncated { found, stated });
    let mp3 = error(&[&format(0x55, 1, 1, 0, &[]), &data]);
    assert_eq!(mp3, WavError::Encoding(0x55));
    let no_channels = error(&[&format(1, 0, 2, 16, &[]), &data]);
    assert!(matches!(no_channels, WavError::Layout { channels: 0, .. }));
}

#[test]
fn a_written_file_reads_back_here_and_in_another_reader() {
    let header = Header {
        channels: 2,
        rate: 22_050,
        key: Some(69),
        first_loop: Some(Loop {
            kind: LoopKind::PingPong,
            frames: 1..2,
        }),
    };
    let file = wav::write_words(&header, WORDS);
    let read = Wav::read(&file).unwrap();
    assert_eq!((&read.header, read.frames()), (&header, 2));
    assert_eq!(read.to_plain_file(), file);
    let other = hound::WavReader::new(&file[..]).unwrap().into_samples();
    assert_eq!(other.collect::<Result<Vec<i16>, _>>().unwrap(), WORDS);
}

#[test]
fn lists_nest_and_know_their_place() {
    let inner = [&b"pdta"[..], &chunk(b"phdr", b"abc"), &chunk(b"pbag", b"d")].concat();
    let bytes = file(&[&chunk(b"LIST", b"INFO"), &chunk(b"LIST", &inner)]);
    let list = riff::open(&bytes).unwrap().list(b"pdta").unwrap();
    let bag = list.chunk(b"pbag").unwrap();
    assert_eq!((bag.data, bytes[bag.offset]), (&b"d"[..], b'd'));
    assert!(list.chunks.are_well_formed());
}

#[test]
fn a_downmix_is_the_mean_of_the_channels() {
    let levels = wav::downmix([100, 0, -100, -100].into_iter(), 2, 100);
    assert_eq!(levels, [0.5, -1.0]);
}

proptest! {
    #[test]
    fn any_header_gives_an_error_or_as_many_samples_as_it_counts(
        tag in prop::sample::select(&[1_u16, 2, 3, 6, 7, 0x11]),
        (channels, block_size) in (0..4_u16, 0..40_u16),
        bits in prop::sample::select(&[0_u16, 4, 4, 4, 8, 16, 24, 32, 64]),
        data: Vec<u8>,
        damage: Option<(prop::sample::Index, u8)>,
    ) {
        let mut file = file(&[&format(tag, channels, block_size, bits, &[]), &chunk(b"data", &data)]);
        if let Some((place, byte)) = damage {
            *place.get_mut(&mut file) = byte;
        }
        if let Ok(wav) = Wav::read(&file) {
            prop_assert_eq!(wav.words().len(), wav.sample_count());
        }
    }
}
