use crate::realtime::Swap;
use crate::synth::{Asset, FmPatch, Instrument, Link, Sample, Waveform};

/// The assets that instructions pick by number. Any thread may change them while a machine runs.
#[derive(Default)]
pub struct Slots {
    /// For `OP_INSTRUMENT`. An empty slot removes the instrument.
    pub instruments: SlotList<Instrument>,
    /// For `OP_CUSTOM_WAVEFORM`. An empty slot gives the square.
    pub waveforms: SlotList<Waveform>,
    /// For `OP_SAMPLE`. An empty slot gives the square.
    pub samples: SlotList<Sample>,
    /// For `OP_FM_PATCH`. An empty slot gives the square.
    pub fm_patches: SlotList<FmPatch>,
}

/// The slots of one kind.
pub struct SlotList<T>([Swap<Link<T>>; Slots::COUNT]);

impl Slots {
    /// The slots of each kind.
    pub const COUNT: usize = 256;
}

impl<T> SlotList<T> {
    /// What a slot holds.
    pub fn get(&self, slot: u8) -> Option<Asset<T>> {
        self.0[usize::from(slot)].get().map(Asset)
    }

    /// Fills or empties a slot.
    pub fn set(&self, slot: u8, asset: Option<Asset<T>>) {
        self.0[usize::from(slot)].replace(asset.map(|asset| asset.0));
    }
}

impl<T> Default for SlotList<T> {
    fn default() -> Self {
        Self(std::array::from_fn(|_| Swap::default()))
    }
}
