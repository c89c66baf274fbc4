//! The chunks of a RIFF file, such as WAV, SoundFont 2 and RMID, and of its big-endian relatives.
//!
//! The walk never fails and never reads out of bounds. A chunk that runs past the end is handed
//! over as far as it goes, because only its format knows whether that is damage.

const HEADER: usize = 8;

/// The four letters that name a chunk or a kind of file.
pub type Id = [u8; 4];

/// The order of the bytes of a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ByteOrder {
    /// RIFF, RF64 and BW64.
    Little,
    /// RIFX, and the IFF of AIFF files.
    Big,
}

impl ByteOrder {
    /// The unsigned number in up to eight bytes.
    pub fn number(self, bytes: &[u8]) -> u64 {
        let append = |number: u64, &byte: &u8| number << 8 | u64::from(byte);
        match self {
            Self::Little => bytes.iter().rfold(0, append),
            Self::Big => bytes.iter().fold(0, append),
        }
    }
}

/// A whole file or a `LIST` chunk: a kind, followed by chunks.
#[derive(Clone, Debug)]
pub struct List<'a> {
    /// What it holds, such as `WAVE`, `sfbk` or `pdta`.
    pub kind: Id,
    /// Its chunks, in the order of the file.
    pub chunks: Chunks<'a>,
}

/// Opens a RIFF, RF64, BW64, RIFX or IFF file. It is `None` if the bytes begin as none of them.
///
/// The size in the file's header is ignored, since a program that writes to a pipe cannot know it.
pub fn open(bytes: &[u8]) -> Option<List<'_>> {
    let order = match bytes.first_chunk()? {
        b"RIFF" | b"RF64" | b"BW64" => ByteOrder::Little,
        b"RIFX" | b"FORM" => ByteOrder::Big,
        _ => return None,
    };
    List::new(bytes.get(HEADER..)?, HEADER, order)
}

impl<'a> List<'a> {
    fn new(bytes: &'a [u8], offset: usize, order: ByteOrder) -> Option<Self> {
        let (&kind, rest) = bytes.split_first_chunk()?;
        let offset = offset + kind.len();
        let chunks = Chunks {
            rest,
            offset,
            order,
        };
        Some(Self { kind, chunks })
    }

    /// The order of the bytes of its numbers.
    pub fn order(&self) -> ByteOrder {
        self.chunks.order
    }

    /// The first chunk with this name.
    pub fn chunk(&self, id: &Id) -> Option<Chunk<'a>> {
        self.chunks.clone().find(|chunk| chunk.id == *id)
    }

    /// The first `LIST` chunk of this kind.
    pub fn list(&self, kind: &Id) -> Option<Self> {
        let mut lists = self.chunks.clone().filter_map(|chunk| chunk.as_list());
        lists.find(|list| list.kind == *kind)
    }
}

/// A named piece of a file.
#[derive(Clone, Copy, Debug)]
pub struct Chunk<'a> {
    /// Its name.
    pub id: Id,
    /// Its contents, as far as the file has them.
    pub data: &'a [u8],
    /// The size that its header states.
    pub size: u32,
    /// Where `data` begins in the file.
    pub offset: usize,
    order: ByteOrder,
}

impl<'a> Chunk<'a> {
    /// Whether the file has all that the chunk's header states.
    pub fn is_whole(&self) -> bool {
        self.data.len() == self.size as usize
    }

    /// The unsigned number of `width` bytes at `offset` of its data, if the data goes that far.
    pub fn number(&self, offset: usize, width: usize) -> Option<u64> {
        Some(self.order.number(self.data.get(offset..)?.get(..width)?))
    }

    /// What it holds, if it is a `LIST` chunk.
    pub fn as_list(&self) -> Option<List<'a>> {
        List::new(self.data, self.offset, self.order).filter(|_| self.id == *b"LIST")
    }
}

/// An iterator over chunks. It ends where too few bytes are left for a header.
#[derive(Clone, Debug)]
pub struct Chunks<'a> {
    rest: &'a [u8],
    offset: usize,
    order: ByteOrder,
}

impl Chunks<'_> {
    /// Whether all that is left is whole chunks with readable names.
    pub fn are_well_formed(&self) -> bool {
        let mut chunks = self.clone();
        chunks.all(|chunk| chunk.is_whole() && is_name(&chunk.id)) && chunks.rest.is_empty()
    }
}

impl<'a> Iterator for Chunks<'a> {
    type Item = Chunk<'a>;

    fn next(&mut self) -> Option<Chunk<'a>> {
        let (&id, rest) = self.rest.split_first_chunk()?;
        let (size, rest) = rest.split_first_chunk::<4>()?;
        let size = self.order.number(size) as u32;
        let (data, rest) = rest.split_at(rest.len().min(size as usize));
        let offset = self.offset + HEADER;
        // A byte must follow a chunk of odd size, but some programs leave it out.
        let is_padded = size % 2 == 1 && !rest.is_empty() && !begins_chunk(rest, self.order);
        self.rest = &rest[is_padded.into()..];
        self.offset = offset + data.len() + usize::from(is_padded);
        Some(Chunk {
            id,
            data,
            size,
            offset,
            order: self.order,
        })
    }
}

fn is_name(id: &[u8]) -> bool {
    id[0] != b' ' && id.iter().all(|letter| (b' '..=b'~').contains(letter))
}

/// Whether a chunk begins at the first byte and not, as it should, at the second.
fn begins_chunk(bytes: &[u8], order: ByteOrder) -> bool {
    let is_name_at = |start: usize| bytes.get(start..start + 4).is_some_and(is_name);
    let fits_at = |start: usize| {
        let size = bytes.get(start + 4..start + HEADER);
        size.is_some_and(|size| order.number(size) <= (bytes.len() - start - HEADER) as u64)
    };
    is_name_at(0) && (fits_at(0) || !(is_name_at(1) && fits_at(1)))
}

/// Appends a little-endian chunk to `file`, with the byte that follows one of odd size.
pub fn write_chunk(file: &mut Vec<u8>, id: &Id, write_data: impl FnOnce(&mut Vec<u8>)) {
    file.extend(id);
    file.extend([0; 4]);
    let start = file.len();
    write_data(file);
    let size = file.len() - start;
    file[start - 4..start].copy_from_slice(&u32::try_from(size).unwrap_or(u32::MAX).to_le_bytes());
    file.resize(start + size.next_multiple_of(2), 0);
}
