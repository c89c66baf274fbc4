//! Samples, laid out so that the mixer only ever reads forwards.

/// One frame, in the 32.32 fixed point of positions.
pub const FRAME: u64 = 1 << 32;
/// How many points a kernel may read past [`Wave::limit`].
const MARGIN: usize = 32;
/// Short loops are repeated up to this length, so that the kernels seldom wrap.
const SHORTEST_CYCLE: usize = 512;
/// The frames over which a sample's last level falls to zero, where it would otherwise click.
const DECAY: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LoopKind {
    Forward,
    /// Plays both ends twice, as FastTracker 2 does.
    PingPong,
    /// Plays the last frame once, as Impulse Tracker does.
    ShortPingPong,
    /// Starts only after the whole sample has played, as in ProTracker when it begins at 0.
    AfterEnd,
}

#[derive(Clone, Copy, Debug)]
pub struct Loop {
    pub start: usize,
    pub end: usize,
    pub kind: LoopKind,
}

/// A vibrato that belongs to a sample and needs no effect.
#[derive(Clone, Copy, Debug, Default)]
pub struct AutoVibrato {
    pub shape: u8,
    pub sweep: u8,
    pub depth: u8,
    pub speed: u8,
}

#[derive(Debug, Default)]
pub struct Sample {
    pub name: String,
    pub wave: Wave,
    /// Plays until the note is released.
    pub sustain_wave: Option<Wave>,
    /// From 0 to 64.
    pub volume: u8,
    /// From 0 to 64.
    pub global_volume: u8,
    /// From 0 to 256.
    pub pan: Option<u16>,
    /// S3M and IT: frames per second at middle C.
    pub rate: u32,
    /// MOD and XM: in 128ths of a semitone.
    pub finetune: i8,
    /// XM: in semitones.
    pub transpose: i8,
    pub vibrato: AutoVibrato,
}

/// A sample with one of its loops unrolled.
#[derive(Debug, Default)]
pub struct Wave {
    /// One side, or left and right. Point 0 is the frame before the first, for cubic curves.
    sides: Vec<Box<[i16]>>,
    /// Where the loop starts, or the sample ends if it has none.
    start: u64,
    /// The frames until the loop comes round, or 0.
    period: u64,
    /// Where the first pass ends, or turns back.
    end: u64,
    /// A whole number of periods.
    cycle: u64,
    limit: u64,
}

impl Wave {
    /// A loop is cut to the sample, and left out if nothing remains of it.
    pub fn new(sides: &[Vec<i16>], repeat: Option<Loop>) -> Self {
        let length = sides.first().map_or(0, Vec::len);
        if length == 0 {
            return Self::default();
        }
        let Some(Loop { start, end, kind }) = repeat.filter(|l| l.start < l.end.min(length)) else {
            return Self::once(sides, length);
        };
        let end = end.min(length);
        let (intro, backwards) = match kind {
            LoopKind::Forward => (start, 0),
            LoopKind::PingPong => (start, end - start),
            LoopKind::ShortPingPong => (start, end - start - 1),
            LoopKind::AfterEnd => (length, 0),
        };
        let period = end - start + backwards;
        let cycle = SHORTEST_CYCLE.next_multiple_of(period);
        let unrolled = |side: &Vec<i16>| {
            let back = side[start..start + backwards].iter().rev();
            let looped = side[start..end].iter().chain(back).cycle();
            let mut points = Vec::with_capacity(intro + cycle + MARGIN + 2);
            points.push(0);
            points.extend(&side[..intro]);
            points.extend(looped.take(cycle + MARGIN + 1));
            points.into()
        };
        Self {
            sides: sides.iter().map(unrolled).collect(),
            start: intro as u64 * FRAME,
            period: period as u64 * FRAME,
            end: end.max(intro) as u64 * FRAME,
            cycle: cycle as u64 * FRAME,
            // One frame into the loop, the frame before is the loop's too.
            limit: (intro + 1 + cycle) as u64 * FRAME,
        }
    }

    fn once(sides: &[Vec<i16>], length: usize) -> Self {
        let padded = |side: &Vec<i16>| {
            let last = i32::from(side[length - 1]);
            let decay = (0..DECAY as i32).rev();
            let mut points = Vec::with_capacity(length + DECAY + MARGIN + 1);
            points.push(0);
            points.extend(side);
            points.extend(decay.map(|left| (last * left / DECAY as i32) as i16));
            points.extend([0; MARGIN]);
            points.into()
        };
        let end = length as u64 * FRAME;
        Self {
            sides: sides.iter().map(padded).collect(),
            start: end,
            period: 0,
            end,
            cycle: 0,
            limit: end + DECAY as u64 * FRAME,
        }
    }

    pub fn sides(&self) -> &[Box<[i16]>] {
        &self.sides
    }

    pub fn is_looped(&self) -> bool {
        self.period != 0
    }

    /// Where the loop starts, or the sample ends if it has none.
    pub fn loop_start(&self) -> u64 {
        self.start
    }

    /// Where the loop or the sample ends.
    pub fn end(&self) -> u64 {
        self.end
    }

    /// Positions from here on must go through [`Self::wrap`] before they are read.
    pub fn limit(&self) -> u64 {
        self.limit
    }

    /// A readable position with the same sound and the same fraction.
    #[inline(always)]
    pub fn wrap(&self, position: u64) -> u64 {
        let Some(past) = position.checked_sub(self.limit) else {
            return position;
        };
        match self.cycle {
            0 => self.limit + past % FRAME,
            cycle if past < cycle => position - cycle,
            cycle => self.limit - cycle + past % cycle,
        }
    }

    /// How far it is from `position` to the next end of the loop or the sample.
    pub fn distance_to_end(&self, position: u64) -> u64 {
        match position.checked_sub(self.end) {
            None => self.end - position,
            Some(_) if self.period == 0 => 0,
            Some(_) => self.period - (position - self.start) % self.period,
        }
    }

    /// The place in the sample as it was recorded that sounds at `position`.
    pub fn recorded_position(&self, position: u64) -> u64 {
        if position < self.end || self.period == 0 {
            return position;
        }
        let within = (position - self.start) % self.period;
        self.start
            + match self.start + within < self.end {
                true => within,
                false => self.period - within,
            }
    }
}
