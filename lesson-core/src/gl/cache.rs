//! Keeps what the last frame used, and nothing else.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::hash::Hash;

use crate::Result;

/// GL objects by what they were made from. A steady frame finds all of them here.
pub(super) struct Cache<K, V> {
    entries: HashMap<K, (V, Used)>,
}

type Used = bool;

impl<K: Eq + Hash, V> Cache<K, V> {
    pub(super) fn new() -> Self {
        Self { entries: HashMap::new() }
    }

    pub(super) fn get(&mut self, key: K, make: impl FnOnce() -> Result<V>) -> Result<&V> {
        let (value, used) = match self.entries.entry(key) {
            Entry::Occupied(entry) => entry.into_mut(),
            Entry::Vacant(entry) => entry.insert((make()?, true)),
        };
        *used = true;
        Ok(value)
    }

    /// Drops whatever was not asked for since the last sweep.
    pub(super) fn sweep(&mut self) {
        self.entries.retain(|_, (_, used)| std::mem::take(used));
    }
}
