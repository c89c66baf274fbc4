use super::TryLock;
use super::atomic::AtomicUsize;
use super::atomic::Ordering::{Acquire, Relaxed, Release};

/// A bounded first-in, first-out queue for any number of threads.
///
/// General-purpose queues spin when they meet a message that a suspended thread has half written.
/// This one reports that it is empty, or full, and the caller comes back later.
#[derive(Debug)]
pub struct Queue<T> {
    slots: Box<[Slot<T>]>,
    pushed: AtomicUsize,
    popped: AtomicUsize,
}

#[derive(Debug)]
struct Slot<T> {
    /// `n` while the slot awaits the push numbered `n`, and `n + 1` while it holds that message.
    stamp: AtomicUsize,
    message: TryLock<Option<T>>,
}

impl<T> Queue<T> {
    /// Holds `capacity` messages, rounded up to a power of two.
    pub fn new(capacity: usize) -> Self {
        let slot = |number| Slot {
            stamp: AtomicUsize::new(number),
            message: TryLock::new(None),
        };
        Self {
            slots: (0..capacity.max(2).next_power_of_two()).map(slot).collect(),
            pushed: AtomicUsize::new(0),
            popped: AtomicUsize::new(0),
        }
    }

    /// Adds a message, or hands it back if the queue is full.
    pub fn push(&self, message: T) -> Result<(), T> {
        let Some((slot, number)) = self.claim(&self.pushed, 0) else {
            return Err(message);
        };
        slot.exchange(Some(message), number.wrapping_add(1));
        Ok(())
    }

    /// Removes the oldest message.
    pub fn pop(&self) -> Option<T> {
        let (slot, number) = self.claim(&self.popped, 1)?;
        slot.exchange(None, number.wrapping_add(self.slots.len()))
    }

    /// Removes the messages that are waiting. It ends even if other threads keep pushing.
    pub fn drain(&self) -> impl Iterator<Item = T> {
        std::iter::from_fn(|| self.pop()).take(self.slots.len())
    }

    /// Takes the next number of `counter` if its slot is stamped `ahead` of that number.
    fn claim(&self, counter: &AtomicUsize, ahead: usize) -> Option<(&Slot<T>, usize)> {
        let mut number = counter.load(Relaxed);
        loop {
            let slot = &self.slots[number & (self.slots.len() - 1)];
            let lead = slot
                .stamp
                .load(Acquire)
                .wrapping_sub(number.wrapping_add(ahead));
            if lead.cast_signed() < 0 {
                return None;
            }
            // A stamp that leads means that `number` is taken; then the exchange fails too.
            match counter.compare_exchange(number, number.wrapping_add(1), Relaxed, Relaxed) {
                Ok(_) => return Some((slot, number)),
                Err(current) => number = current,
            }
        }
    }
}

impl<T> Slot<T> {
    fn exchange(&self, message: Option<T>, stamp: usize) -> Option<T> {
        // Only the thread that claimed the slot comes here, so the lock is always free.
        let old = self
            .message
            .try_lock()
            .and_then(|mut held| std::mem::replace(&mut *held, message));
        self.stamp.store(stamp, Release);
        old
    }
}

#[cfg(all(test, not(loom)))]
mod tests {
    use super::*;

    #[test]
    fn a_full_queue_hands_the_message_back_and_keeps_the_rest() {
        let queue = Queue::new(4);
        for lap in 0..3 {
            (0..4).for_each(|n| queue.push(lap + n).unwrap());
            assert_eq!(queue.push(99), Err(99));
            assert!(queue.drain().eq(lap..lap + 4));
            assert_eq!(queue.pop(), None);
        }
    }

    #[test]
    fn each_thread_s_messages_arrive_once_and_in_order() {
        const EACH: usize = 5_000;
        let queue = &Queue::new(64);
        std::thread::scope(|scope| {
            for sender in 0..3 {
                scope.spawn(move || {
                    for number in 0..EACH {
                        while queue.push((sender, number)).is_err() {
                            std::thread::yield_now();
                        }
                    }
                });
            }
            let mut next = [0; 3];
            while next != [EACH; 3] {
                for (sender, number) in queue.drain() {
                    assert_eq!(number, next[sender]);
                    next[sender] += 1;
                }
                std::thread::yield_now();
            }
        });
    }
}
