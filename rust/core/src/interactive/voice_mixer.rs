use super::clock::{Clock, Time};
use super::playhead::Cue;
use super::voice::Voice;
use super::{ClipInstance, ClipPool, Event, InteractiveHandle, MAX_CLIPS, SPAN, StreamId};
use crate::playback::{Frame, SILENCE};
use crate::realtime::Shared;

/// The most voices beside the lead. Beyond that, the quietest makes way.
const MOST_OTHERS: usize = 64;

/// The length of the ramp with which a voice makes way.
const REMNANT: usize = 256;

/// All the voices that sound.
pub struct VoiceMixer {
    pub pool: Shared<ClipPool>,
    /// The current clip. It keeps the beat even after its sound has ended.
    pub lead: Option<Voice>,
    /// Stingers, a pickup, and clips that fade or ring out; the oldest first.
    others: Vec<Voice>,
    /// Where each clip last stopped sounding.
    stops: Vec<(StreamId, f64)>,
    /// The last frames of voices that made way, mixed ahead of time.
    remnant: Vec<Frame>,
    scratch: Box<[Frame]>,
    handle: Shared<InteractiveHandle>,
}

impl VoiceMixer {
    pub fn new(handle: Shared<InteractiveHandle>) -> Self {
        Self {
            pool: Shared::new(ClipPool::default()),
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

    /// Cuts every voice, and forgets where clips stopped in favour of `stops`.
    pub fn cut_all(&mut self, stops: &[(StreamId, f64)], clock: &Clock) {
        if let Some(lead) = self.lead.take() {
            self.add(lead, clock);
        }
        for voice in &mut self.others {
            voice.cut(clock.pace());
            voice.is_pickup = false;
            // Without its sound's name, it leaves no stop behind.
            let clip = voice
                .stream
                .take()
                .and_then(|it| self.pool.data().index_of(it));
            if let Some(clip) = clip {
                self.handle.announce(Event::ClipEnded { clip });
            }
        }
        self.stops.clear();
        for &(stream, position) in stops {
            self.note_stop(stream, position);
        }
    }

    /// Follows an edit: clips that have gone are cut, and the others take their new timing.
    /// Returns whether the lead has gone or its timing has changed.
    pub fn set_pool(&mut self, pool: Shared<ClipPool>, clock: &Clock) -> bool {
        let before = self.lead.as_ref().map(|it| it.playhead.instance.clone());
        self.pool = pool.clone();
        let has_gone = |stream: StreamId| pool.data().index_of(stream).is_none();
        self.stops.retain(|stop| !has_gone(stop.0));
        if let Some(lead) = self.lead.take_if(|lead| lead.stream.is_some_and(has_gone)) {
            self.add(lead, clock);
        }
        for voice in self.others.iter_mut().chain(&mut self.lead) {
            let Some(stream) = voice.stream else { continue };
            match pool.instances(stream).find(|own| voice.plays(own)) {
                Some(own) if own.same(&voice.playhead.instance) => {}
                Some(own) => voice.playhead.replace_instance(own.clone(), clock),
                None => voice.cut(clock.pace()),
            }
        }
        let lead = self.lead.as_ref();
        before.is_some_and(|before| lead.is_none_or(|it| !it.playhead.instance.same(&before)))
    }

    /// The index of the current clip.
    pub fn lead_index(&self) -> Option<usize> {
        self.pool.data().index_of(self.lead.as_ref()?.stream?)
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

    /// Where each clip last stopped sounding. One that is still fading counts where it is.
    pub fn stops(&mut self) -> &[(StreamId, f64)] {
        for index in 0..self.others.len() {
            let voice = &self.others[index];
            if let Some(stream) = voice.stream.filter(|_| !voice.is_pickup) {
                self.note_stop(stream, voice.playhead.position());
            }
        }
        &self.stops
    }

    /// Removes the voice that plays a pickup.
    pub fn take_pickup(&mut self) -> Option<Voice> {
        let index = self.others.iter().position(|voice| voice.is_pickup)?;
        let mut voice = self.others.remove(index);
        voice.is_pickup = false;
        Some(voice)
    }

    /// Keeps `voice` beside the lead for as long as it sounds.
    pub fn add(&mut self, mut voice: Voice, clock: &Clock) {
        if !voice.is_sounding() {
            return;
        }
        if voice.has_left() {
            voice.stop();
            return self.note_end(voice.stream, voice.playhead.position());
        }
        if self.others.len() == MOST_OTHERS {
            self.dismiss_quietest(|_| true, clock);
        }
        self.others.push(voice);
    }

    /// Starts the clip that plays `stream`, and frees an instance for it if all are busy.
    pub fn start(&mut self, stream: StreamId, cue: Cue, clock: &Clock) -> Option<Voice> {
        let pool = self.pool.clone();
        let clip = pool.data().index_of(stream)?;
        let voices = || self.others.iter().chain(&self.lead);
        let is_idle = |own: &&Shared<ClipInstance>| !voices().any(|voice| voice.plays(own));
        let is_own = |voice: &Voice| pool.instances(stream).any(|own| voice.plays(own));
        let instance = match pool.instances(stream).find(is_idle) {
            Some(idle) => idle.clone(),
            None => self.dismiss_quietest(is_own, clock)?,
        };
        // Scripts hold the first instance, so that one reports the position of whichever plays.
        let first = &pool.first(stream)?.transport;
        first.set_stand_in(Some(instance.transport.clone()).filter(|it| !it.same(first)));
        self.handle.announce(Event::ClipStarted { clip });
        let mut voice = Voice::start(instance, cue, clock);
        voice.stream = Some(stream);
        Some(voice)
    }

    /// Makes `voice` the current clip. Earlier voices of its song tell no more of their events.
    pub fn set_lead(&mut self, voice: Voice, time: Time, clock: &Clock) -> &Voice {
        for earlier in self.others.iter().filter(|it| it.stream == voice.stream) {
            for song in earlier.playhead.instance.songs() {
                let late = (clock.now() - time).seconds() * earlier.playhead.rate();
                song.end_events(late.max(0.0));
            }
        }
        self.lead.insert(voice)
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
                let was_left = heard == out.len() && voice.has_left();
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
    ) -> Option<Shared<ClipInstance>> {
        let voices = self.others.iter().enumerate();
        let (index, _) = voices
            .filter(|(_, voice)| is_eligible(voice))
            .min_by(|(_, a), (_, b)| a.gain().total_cmp(&b.gain()))?;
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
        Some(voice.playhead.instance)
    }

    fn note_end(&mut self, stream: Option<StreamId>, position: f64) {
        if let Some(clip) = stream.and_then(|stream| self.note_stop(stream, position)) {
            self.handle.announce(Event::ClipEnded { clip });
        }
    }

    /// Returns the index of the clip, unless that has gone.
    fn note_stop(&mut self, stream: StreamId, position: f64) -> Option<usize> {
        let clip = self.pool.data().index_of(stream)?;
        match self.stops.iter_mut().find(|stop| stop.0 == stream) {
            Some(stop) => stop.1 = position,
            None => self.stops.push((stream, position)),
        }
        Some(clip)
    }
}

pub fn add(out: &mut [Frame], frames: &[Frame]) {
    let pairs = out.as_flattened_mut().iter_mut().zip(frames.as_flattened());
    pairs.for_each(|(sum, sample)| *sum += sample);
}
