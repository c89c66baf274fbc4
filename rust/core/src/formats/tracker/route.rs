//! Follows the order list to find each subsong's rows, its length and its loop.

use std::collections::HashMap;

use super::error::{MAX_SECONDS, MAX_TICKS, ModuleError};
use super::module::{Format, Module, Order};
use super::play::{Place, Sequencer};

/// The most subsongs that are looked for.
pub const MAX_SUBSONGS: usize = 256;
/// A MOD that its tempo commands stretch past this is taken to mean them as speeds.
const SUSPECT_SECONDS: f64 = 480.0;

/// One pass through a subsong.
#[derive(Debug)]
pub struct Route {
    pub start: u16,
    /// Each row as it is played, with its time.
    pub rows: Vec<(f64, Place)>,
    pub seconds: f64,
    pub ticks: u32,
    /// The tick that follows the last.
    pub loop_tick: u32,
    pub loop_seconds: f64,
}

impl Route {
    /// A song ends where it would play a row again, in the same pass of all pattern loops.
    fn follow(module: &Module, start: u16, most_ticks: u32) -> Result<Self, ModuleError> {
        let mut sequencer = Sequencer::new(module, start);
        let (mut rows, mut seen) = (Vec::new(), HashMap::new());
        let (mut seconds, mut entered_pattern) = (0.0, 0);
        for ticks in 0..=most_ticks {
            if let Some(place) = sequencer.coming_row() {
                if sequencer.leaves_pattern() {
                    entered_pattern = ticks;
                }
                match seen.insert((place, sequencer.loop_state()), (ticks, seconds)) {
                    Some((loop_tick, _)) if entered_pattern <= loop_tick => {
                        let (_, Place { order, row }) = rows[rows.len() - 1];
                        return Err(ModuleError::EndlessLoop { order, row });
                    }
                    Some((loop_tick, loop_seconds)) => {
                        return Ok(Self {
                            start,
                            rows,
                            seconds,
                            ticks,
                            loop_tick,
                            loop_seconds,
                        });
                    }
                    None => rows.push((seconds, place)),
                }
            }
            seconds += sequencer.tick(module).seconds;
            if seconds > f64::from(MAX_SECONDS) + 1e-6 {
                break;
            }
        }
        Err(ModuleError::TooLong)
    }

    /// The song, then one for each run of orders that no earlier one plays.
    ///
    /// Only the first must be playable: what is left over in a file is often not music.
    pub fn find_all(module: &mut Module) -> Result<Vec<Self>, ModuleError> {
        let is_pattern = |order: &Order| matches!(order, Order::Pattern(_));
        let mut is_unplayed: Vec<bool> = module.orders.iter().map(is_pattern).collect();
        let next_start = |is_unplayed: &[bool]| is_unplayed.iter().position(|&is| is);
        let first = next_start(&is_unplayed).ok_or(ModuleError::NoOrders)?;
        let mut routes = vec![Self::first(module, first as u16)?];
        let mut ticks_left = MAX_TICKS;
        while let Some(last) = routes.last() {
            for (_, place) in &last.rows {
                is_unplayed[usize::from(place.order)] = false;
            }
            let start = next_start(&is_unplayed).filter(|_| routes.len() < MAX_SUBSONGS);
            let Some(Ok(route)) = start.map(|start| Self::follow(module, start as u16, ticks_left))
            else {
                break;
            };
            ticks_left -= route.ticks;
            routes.push(route);
        }
        Ok(routes)
    }

    /// Also settles how a MOD was timed, which its file does not say.
    fn first(module: &mut Module, start: u16) -> Result<Self, ModuleError> {
        let route = Self::follow(module, start, MAX_TICKS)?;
        if module.format == Format::Mod
            && module.channels.len() == 4
            && route.seconds > SUSPECT_SECONDS
        {
            module.rules.no_tempo = true;
            match Self::follow(module, start, MAX_TICKS) {
                Ok(other) if other.seconds < route.seconds => return Ok(other),
                _ => module.rules.no_tempo = false,
            }
        }
        Ok(route)
    }
}
