use std::convert::Infallible;

use super::{Shared, Swap};

/// Items per page. A change copies one page and the list of pages, not every item.
const PAGE: usize = 64;

type Pages<T> = Vec<Shared<Vec<Shared<T>>>>;

/// An ordered list that any thread may change while others walk it.
///
/// Changing it allocates. Walking it does not, and sees the list as it was at one moment.
#[derive(Debug)]
pub struct SharedList<T>(Swap<Pages<T>>);

/// A [`SharedList`] as it was at one moment.
#[derive(Debug)]
pub struct Snapshot<T>(Option<Shared<Pages<T>>>);

impl<T: Send + Sync + 'static> SharedList<T> {
    /// Adds `item` at the end.
    pub fn push(&self, item: &Shared<T>) {
        self.change(|pages| {
            let last = pages.pop_if(|page| page.len() < PAGE);
            let items = last.iter().flat_map(|page| page.iter()).chain([item]);
            pages.push(Shared::new(items.cloned().collect()));
        });
    }

    /// Removes the items that are `unwanted`.
    pub fn remove(&self, unwanted: impl Fn(&Shared<T>) -> bool) {
        self.change(|pages| {
            for page in pages.iter_mut().filter(|page| page.iter().any(&unwanted)) {
                *page = Shared::new(
                    page.iter()
                        .filter(|item| !unwanted(item))
                        .cloned()
                        .collect(),
                );
            }
            pages.retain(|page| !page.is_empty());
        });
    }

    fn change(&self, edit: impl Fn(&mut Pages<T>)) {
        let Ok(()) = self.0.update(|pages| {
            let mut pages = pages.cloned().unwrap_or_default();
            edit(&mut pages);
            Ok::<_, Infallible>((!pages.is_empty()).then(|| Shared::new(pages)))
        });
    }
}

impl<T> SharedList<T> {
    /// The list as it is now.
    pub fn list(&self) -> Snapshot<T> {
        Snapshot(self.0.get())
    }

    /// Makes `snapshot` the list as it is now, which costs next to nothing if it still is.
    pub fn update(&self, snapshot: &mut Snapshot<T>) {
        if !self.0.holds(snapshot.0.as_ref()) {
            *snapshot = self.list();
        }
    }

    /// Whether the list has no items. This is cheaper than [`Self::list`].
    pub fn is_empty(&self) -> bool {
        self.0.holds(None)
    }

    /// Removes all items and returns them, without allocating.
    pub fn take(&self) -> Snapshot<T> {
        Snapshot(self.0.replace(None))
    }
}

impl<T> Default for SharedList<T> {
    fn default() -> Self {
        Self(Swap::default())
    }
}

impl<T> Default for Snapshot<T> {
    fn default() -> Self {
        Self(None)
    }
}

impl<T> Snapshot<T> {
    /// The items, oldest first.
    pub fn iter(&self) -> impl Iterator<Item = &Shared<T>> {
        self.pages().flat_map(|page| page.iter())
    }

    /// The number of items.
    pub fn count(&self) -> usize {
        self.pages().map(|page| page.len()).sum()
    }

    /// The items in runs of up to 64.
    pub fn pages(&self) -> impl Iterator<Item = &[Shared<T>]> {
        self.0
            .iter()
            .flat_map(|pages| pages.iter())
            .map(|page| &page[..])
    }
}

#[cfg(all(test, not(loom)))]
mod tests {
    use super::*;

    #[test]
    fn items_keep_their_order_and_an_old_snapshot_stays_whole() {
        let list = SharedList::default();
        (0..200).for_each(|number| list.push(&Shared::new(number)));
        let mut before = list.list();
        list.remove(|number| **number % 3 != 0);
        list.push(&Shared::new(201));

        assert!(list.list().iter().map(|n| **n).eq((0..=201).step_by(3)));

        assert!(before.iter().map(|n| **n).eq(0..200));
        list.update(&mut before);
        assert_eq!([before.count(), list.take().count()], [68; 2]);
        assert!(list.is_empty());
    }
}
