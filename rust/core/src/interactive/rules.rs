use std::sync::Arc;

use super::{MAX_CLIPS, Route, Transition};

/// The transitions, in a row for each clip that is left. An edit of a copy copies one row.
#[derive(Clone, Debug)]
pub struct Rules {
    /// The last is for any clip. Each is sorted by its routes.
    rows: [Option<Arc<Vec<Entry>>>; MAX_CLIPS + 1],
    added: u64,
}

#[derive(Clone, Debug)]
struct Entry {
    route: Route,
    rule: Transition,
    /// How many rules were added before it.
    rank: u64,
}

impl Default for Rules {
    fn default() -> Self {
        Self {
            rows: [const { None }; _],
            added: 0,
        }
    }
}

impl Rules {
    pub fn get(&self, route: Route) -> Option<&Transition> {
        let row = self.rows[route.from.unwrap_or(MAX_CLIPS)].as_ref()?;
        Some(&row[find(row, route).ok()?].rule)
    }

    pub fn set(&mut self, route: Route, rule: Transition) {
        let rank = self.added;
        self.added += 1;
        let row = self.row_mut(route);
        match find(row, route) {
            Ok(at) => row[at].rule = rule,
            Err(at) => row.insert(at, Entry { route, rule, rank }),
        }
    }

    pub fn erase(&mut self, route: Route) {
        self.row_mut(route).retain(|entry| entry.route != route);
    }

    /// All rules, in the order in which they were first added.
    pub fn in_order(&self) -> Vec<(Route, Transition)> {
        let mut entries = Vec::from_iter(self.rows.iter().flatten().flat_map(|row| row.iter()));
        entries.sort_by_key(|entry| entry.rank);
        let pairs = entries.iter().map(|it| (it.route, it.rule.clone()));
        pairs.collect()
    }

    fn row_mut(&mut self, route: Route) -> &mut Vec<Entry> {
        Arc::make_mut(self.rows[route.from.unwrap_or(MAX_CLIPS)].get_or_insert_default())
    }
}

fn find(row: &[Entry], route: Route) -> Result<usize, usize> {
    row.binary_search_by_key(&route, |entry| entry.route)
}
