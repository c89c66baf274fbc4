use super::clock::Clock;
use super::voice::Voice;
use super::{Cast, Event, Handle, MAX_CLIPS, Performer, StreamId};
use crate::playback::{Frame, SILENCE};
use crate::realtime::Shared;

/// The most frames that are mixed in one go.
pub const SPAN: usize = 512;

/// The most voices beside the lead. Beyond that, the quietest makes way.
const MOST_OTHERS: usize = 64;

/// The length of the ramp with which a voice makes way.
const REMNANT: usize = 256;

/// All that sounds, and the books on it.
pub struct Ensemble {
    pub cast: Shared<Cast>,
    /// The current clip. It keeps the beat even after its sound has ended.
    pub lead: Option<Voice>,
    /// Stingers, and clips that fade or ring out; the oldest first.
    others: Vec<Voice>,
    /// Where each clip last stopped sounding.
    stops: Vec<(StreamId, f64)>,
    /// The last frames of voices that made way, mixed ahead of time.
    remnant: Vec<Frame>,
    scratch: Box<[Frame]>,
    handle: Shared<Handle>,
}

impl Ensemble {
    pub fn new(handle: Shared<Handle>) -> Self {
        Self {
            cast: Shared::new(Cast::default()),
            lead: None,
            others: Vec::with_capacity(MOST_OTHERS),
            stops: Vec::with_capacity(MAX_CLIPS),
            remnant: Vec::with_capacity(REMNANT),
            scratch: vec![SILENCE; SPAN].into(),
            handle,
        }
    }

    /// Stops everything and forgets the past.
    pub fn reset(&mut self) {
        for mut voice in self.lead.take().into_iter().chain(self.others.drain(..)) {
            voice.stop();
        }
        self.stops.clear();
        self.remnant.clear();
    }

    /// Follows an edit: clips that have gone are cut, and the lead takes its new tempo.
    pub fn recast(&mut self, cast: Shared<Cast>, clock: &Clock) {
        self.cast = cast.clone();
        let has_gone = |stream: StreamId| cast.score().index_of(stream).is_none();
        self.stops.retain(|stop| !has_gone(stop.0));
        if let Some(lead) = self.lead.take_if(|lead| lead.stream.is_some_and(has_gone)) {
            self.add(lead, clock);
        }
        for voice in self.others.iter_mut().chain(&mut self.lead) {
            match voice.stream {
                Some(stream) if has_gone(stream) => voice.cut(clock.pace()),
                Some(stream) => {
                    voice.playhead.timing = cast.timing(stream, &voice.performer);
                    voice.playhead.update(&voice.performer.transport, clock);
                }
                None => {}
            }
        }
    }

    /// The index of the current clip.
    pub fn lead_index(&self) -> Option<usize> {
        self.cast.score().index_of(self.lead.as_ref()?.stream?)
    }

    pub fn is_silent(&self) -> bool {
        let lead_sounds = self.lead.as_ref().is_some_and(Voice::is_sounding);
        !lead_sounds && self.others.is_empty() && self.remnant.is_empty()
    }

    /// Where a clip last stopped sounding, or where it is if it still sounds.
    pub fn previous_position(&self, stream: StreamId) -> f64 {
        let sounding = self.others.iter().rfind(|own| own.stream == Some(stream));
        let stop = self.stops.iter().find(|stop| stop.0 == stream);
        let position = sounding.map(|voice| voice.playhead.position());
        position.or(stop.map(|stop| stop.1)).unwrap_or(0.0)
    }

    /// Keeps `voice` beside the lead for as long as it sounds.
    pub fn add(&mut self, mut voice: Voice, clock: &Clock) {
        if !voice.is_sounding() {
            return;
        }
        if voice.fade.has_left() {
            voice.stop();
            return self.note_end(voice.stream, voice.playhead.position());
        }
        if self.others.len() == MOST_OTHERS {
            self.dismiss_quietest(|_| true, clock);
        }
        self.others.push(voice);
    }

    /// Finds a performer of `stream` for a new lead, and frees one if all are busy.
    pub fn engage(&mut self, stream: StreamId, clock: &Clock) -> Option<Performer> {
        let cast = self.cast.clone();
        let plays = |voice: &Voice, own: &Performer| voice.performer.transport.same(&own.transport);
        let is_idle = |own: &&Performer| !self.others.iter().any(|voice| plays(voice, own));
        if let Some(idle) = cast.performers(stream).find(is_idle) {
            return Some(idle.clone());
        }
        let is_own = |voice: &Voice| cast.performers(stream).any(|own| plays(voice, own));
        self.dismiss_quietest(is_own, clock)
    }

    /// Carries out what is due, and returns the most frames that the next mix may have.
    pub fn prepare(&mut self, clock: &Clock) -> usize {
        let voices = self.lead.iter_mut().chain(&mut self.others);
        voices.fold(SPAN, |most, voice| most.min(voice.prepare(clock)))
    }

    /// Overwrites `out` and returns the number of frames before the last sound's end.
    pub fn mix(&mut self, out: &mut [Frame], clock: &Clock) -> usize {
        let mut count = 0;
        if let Some(lead) = &mut self.lead {
            let was_sounding = lead.is_sounding();
            count = lead.mix(out, clock);
            if was_sounding && !lead.is_sounding() {
                let stream = lead.stream;
                self.note_end(stream, 0.0);
            }
        } else {
            out.fill(SILENCE);
        }

        let mut index = 0;
        while let Some(voice) = self.others.get_mut(index) {
            let scratch = &mut self.scratch[..out.len()];
            let heard = voice.mix(scratch, clock);
            add(out, &scratch[..heard]);
            count = count.max(heard);
            if voice.is_sounding() {
                index += 1;
            } else {
                let voice = self.others.remove(index);
                let was_left = heard == out.len() && voice.fade.has_left();
                let position = if was_left {
                    voice.playhead.position()
                } else {
                    0.0
                };
                self.note_end(voice.stream, position);
            }
        }

        let heard = self.remnant.len().min(out.len());
        add(out, &self.remnant[..heard]);
        self.remnant.drain(..heard);
        count.max(heard)
    }

    /// Ends a voice at once, without a click: its last frames are mixed now and played later.
    fn dismiss_quietest(
        &mut self,
        is_eligible: impl Fn(&Voice) -> bool,
        clock: &Clock,
    ) -> Option<Performer> {
        let voices = self.others.iter().enumerate();
        let (index, _) = voices
            .filter(|(_, voice)| is_eligible(voice))
            .min_by(|(_, a), (_, b)| a.fade.gain().total_cmp(&b.fade.gain()))?;
        let mut voice = self.others.remove(index);
        self.note_end(voice.stream, voice.playhead.position());

        let (mut ahead, mut done) = (*clock, 0);
        while done < REMNANT {
            let frames = voice.prepare(&ahead).min(REMNANT - done);
            voice.mix(&mut self.scratch[done..done + frames], &ahead);
            ahead.advance(frames);
            done += frames;
        }
        voice.stop();
        self.remnant.resize(REMNANT, SILENCE);
        for (index, frame) in self.scratch[..REMNANT].iter_mut().enumerate() {
            *frame = frame.map(|sample| sample * (1.0 - index as f32 / REMNANT as f32));
        }
        add(&mut self.remnant, &self.scratch);
        Some(voice.performer)
    }

    fn note_end(&mut self, stream: Option<StreamId>, position: f64) {
        let Some(stream) = stream else { return };
        let Some(clip) = self.cast.score().index_of(stream) else {
            return;
        };
        self.stops.retain(|stop| stop.0 != stream);
        self.stops.push((stream, position));
        self.handle.announce(Event::ClipEnded { clip });
    }
}

fn add(out: &mut [Frame], frames: &[Frame]) {
    let pairs = out.as_flattened_mut().iter_mut().zip(frames.as_flattened());
    pairs.for_each(|(sum, sample)| *sum += sample);
}
