//! A short sorted list whose allocation follows its length, so that counts alone bound the memory.

use std::ops::Deref;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Sorted<T>(Vec<T>);

impl<T: Ord> Sorted<T> {
    /// The most that the list allocates for each item.
    pub(crate) const ITEM_BYTES: usize = 3 * size_of::<T>() / 2;

    /// The most that it allocates beyond that.
    pub(crate) const SPARE_BYTES: usize = 4 * size_of::<T>();

    pub(crate) fn new(mut items: Vec<T>) -> Self {
        items.sort_unstable();
        items.shrink_to_fit();
        Self(items)
    }

    pub(crate) fn insert(&mut self, item: T) {
        if self.0.len() == self.0.capacity() {
            self.0.reserve_exact(self.0.len() / 4 + 4);
        }
        self.0.insert(self.0.partition_point(|other| *other < item), item);
    }

    pub(crate) fn remove(&mut self, item: &T) {
        self.0.remove(self.0.binary_search(item).expect("only what was inserted is removed"));
        let length = self.0.len();
        if self.0.capacity() > length + length / 2 + 4 {
            self.0.shrink_to(length + length / 4 + 2);
        }
    }
}

impl<T> Deref for Sorted<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.0
    }
}
