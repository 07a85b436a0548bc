//! Values that take long to make, kept for as long as each frame asks for them.

use std::any::Any;
use std::cell::{RefCell, RefMut};
use std::collections::HashMap;
use std::hash::Hash;

/// A `HashMap` for each kind of value, by the kind's name.
type Tables = RefCell<HashMap<&'static str, Box<dyn Any + Send>>>;

/// A model can have hundreds of parts, and those with one map share what is made from it.
#[derive(Default)]
pub struct FrameCache {
    this_frame: Tables,
    last_frame: Tables,
}

impl FrameCache {
    /// `key` must hold all that `make` depends on. A float goes into it by `to_bits`.
    pub fn get<K, V>(&self, kind: &'static str, key: K, make: impl FnOnce() -> V) -> V
    where
        K: Eq + Hash + Send + 'static,
        V: Clone + Send + 'static,
    {
        if let Some(value) = table::<K, V>(&self.this_frame, kind).get(&key) {
            return value.clone();
        }
        let kept = table::<K, V>(&self.last_frame, kind).remove(&key);
        let value = kept.unwrap_or_else(make);
        table(&self.this_frame, kind).insert(key, value.clone());
        value
    }

    /// Drops whatever the frame that has just ended did not ask for.
    pub fn next_frame(&mut self) {
        self.last_frame = RefCell::new(self.this_frame.take());
    }
}

fn table<'a, K: Send + 'static, V: Send + 'static>(
    tables: &'a Tables,
    kind: &'static str,
) -> RefMut<'a, HashMap<K, V>> {
    RefMut::map(tables.borrow_mut(), |tables| {
        let table = tables.entry(kind).or_insert_with(|| Box::new(HashMap::<K, V>::new()));
        table.downcast_mut().unwrap_or_else(|| panic!("two kinds of value are called {kind}"))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_value_lasts_until_a_frame_goes_without_it() {
        let mut cache = FrameCache::default();
        assert_eq!([cache.get("one", 7, || 1), cache.get("other", 7, || 2)], [1, 2]);
        cache.next_frame();
        assert_eq!(cache.get("one", 7, || 3), 1);
        cache.next_frame();
        assert_eq!([cache.get("one", 7, || 4), cache.get("other", 7, || 5)], [1, 5]);
    }
}
