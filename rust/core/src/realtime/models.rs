//! Small scenes, checked by loom under every interleaving or up to a bound on preemptions.

use loom::cell::UnsafeCell;
use loom::sync::Arc;
use loom::thread::spawn;

use super::{Queue, Shared, SharedList, Swap, collect};

/// Loom reports a read that races with the write in `drop`, and a guard that is never dropped.
struct Watched {
    value: UnsafeCell<u32>,
    _leak_guard: Arc<()>,
}

// SAFETY: loom checks each access.
#[allow(unsafe_code)]
unsafe impl Sync for Watched {}

impl Watched {
    fn shared(value: u32) -> Option<Shared<Self>> {
        Some(Shared::new(Self {
            value: UnsafeCell::new(value),
            _leak_guard: Arc::new(()),
        }))
    }

    #[allow(unsafe_code)]
    fn read(&self) -> u32 {
        // SAFETY: loom checks that no write overlaps.
        self.value.with(|value| unsafe { *value })
    }
}

impl Drop for Watched {
    fn drop(&mut self) {
        self.value.with_mut(|_| ());
    }
}

#[test]
fn a_value_is_not_freed_under_its_reader() {
    loom::model(|| {
        let cell = Arc::new(Swap::new(Watched::shared(1)));
        let theirs = cell.clone();
        let reader = spawn(move || theirs.get().unwrap().read());
        cell.replace(Watched::shared(2));
        collect();
        assert!(matches!(reader.join().unwrap(), 1 | 2));
        drop(cell);
        collect();
    });
}

#[test]
fn racing_changes_to_a_list_are_both_kept() {
    let mut model = loom::model::Builder::new();
    model.preemption_bound = Some(3);
    model.check(|| {
        let list = Arc::new(SharedList::default());
        let theirs = list.clone();
        let other = spawn(move || theirs.push(&Shared::new(1)));
        list.push(&Shared::new(2));
        collect();
        other.join().unwrap();
        assert_eq!(list.take().iter().map(|item| **item).sum::<i32>(), 3);
        collect();
    });
}

#[test]
fn a_queue_delivers_what_it_accepts_once_and_in_order() {
    let mut model = loom::model::Builder::new();
    model.preemption_bound = Some(3);
    model.check(|| {
        let queue = Arc::new(Queue::new(2));
        let send = |messages: &'static [u32]| {
            let queue = queue.clone();
            spawn(move || {
                Vec::from_iter(messages.iter().copied().filter(|&n| queue.push(n).is_ok()))
            })
        };
        let senders = [send(&[1, 2]), send(&[3])];
        let mut received = Vec::from_iter(queue.pop());
        let accepted = senders.map(|sender| sender.join().unwrap());
        received.extend(queue.drain());

        assert!(received.len() >= 2);
        let (first, second) = received.iter().partition::<Vec<u32>, _>(|&&n| n < 3);
        assert_eq!([first, second], accepted);
    });
}
