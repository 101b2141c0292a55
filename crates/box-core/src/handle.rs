use std::fmt;
use std::hash::{Hash, Hasher};
use std::marker::PhantomData;
use std::num::NonZeroU64;
use std::sync::atomic::{AtomicU64, Ordering};

use crate::{Error, Result};

/// One counter for the process: a stamp is never reused, by any structure or any clone of it.
static STAMPS: AtomicU64 = AtomicU64::new(0);

/// Names one item of one dynamic structure. `Kind` keeps handles of boxes and of points apart.
///
/// It never comes to name anything else. A clone of the structure accepts the handles that were
/// issued before it was made.
pub struct Handle<Kind> {
    stamp: NonZeroU64,
    index: usize,
    kind: PhantomData<fn() -> Kind>,
}

impl<Kind> Clone for Handle<Kind> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<Kind> Copy for Handle<Kind> {}

impl<Kind> PartialEq for Handle<Kind> {
    fn eq(&self, other: &Self) -> bool {
        self.stamp == other.stamp
    }
}

impl<Kind> Eq for Handle<Kind> {}

/// Handles are ordered by the time of their insertion.
impl<Kind> Ord for Handle<Kind> {
    fn cmp(&self, other: &Self) -> std::cmp::Ordering {
        self.stamp.cmp(&other.stamp)
    }
}

impl<Kind> PartialOrd for Handle<Kind> {
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

impl<Kind> Hash for Handle<Kind> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.stamp.hash(state);
    }
}

impl<Kind> fmt::Debug for Handle<Kind> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "#{}", self.stamp)
    }
}

/// For engines: the items of a dynamic structure, each under a [`Handle`]. Access takes O(1).
///
/// Unlike a generational arena, it also refuses the handles of other instances. Each item has a
/// small index, reused after its removal, for the structure's own arrays.
///
/// ```
/// use box_core::Slots;
///
/// let (mut ours, mut theirs) = (Slots::<(), _>::new(), Slots::new());
/// let (mine, foreign) = (ours.insert('a'), theirs.insert('b'));
/// assert!(ours.remove(foreign).is_err());
/// assert_eq!(ours.remove(mine), Ok('a'));
/// assert!(ours.remove(mine).is_err());
/// ```
pub struct Slots<Kind, V> {
    slots: Vec<Option<(NonZeroU64, V)>>,
    free: Vec<usize>,
    kind: PhantomData<fn() -> Kind>,
}

impl<Kind, V> Slots<Kind, V> {
    /// No items, and no memory.
    pub const fn new() -> Self {
        Self { slots: Vec::new(), free: Vec::new(), kind: PhantomData }
    }

    /// The number of items.
    pub fn len(&self) -> usize {
        self.slots.len() - self.free.len()
    }

    /// Whether there are no items.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The bytes allocated, not counting what the items themselves own.
    pub fn heap_bytes(&self) -> usize {
        self.slots.capacity() * size_of::<Option<(NonZeroU64, V)>>()
            + self.free.capacity() * size_of::<usize>()
    }

    /// Makes room for exactly `additional` more items.
    pub fn reserve(&mut self, additional: usize) {
        self.slots.reserve_exact(additional.saturating_sub(self.free.len()));
    }

    /// Stores `value` under a new handle.
    pub fn insert(&mut self, value: V) -> Handle<Kind> {
        let stamp = NonZeroU64::MIN.saturating_add(STAMPS.fetch_add(1, Ordering::Relaxed));
        let index = self.free.pop().unwrap_or_else(|| {
            self.slots.push(None);
            self.slots.len() - 1
        });
        self.slots[index] = Some((stamp, value));
        Handle { stamp, index, kind: PhantomData }
    }

    /// Takes an item out. Taking the last one releases all memory.
    ///
    /// # Errors
    ///
    /// [`Error::UnknownHandle`] if the handle is stale or foreign.
    pub fn remove(&mut self, handle: Handle<Kind>) -> Result<V> {
        let (_, value) = (self.slots.get_mut(handle.index))
            .and_then(|slot| slot.take_if(|(stamp, _)| *stamp == handle.stamp))
            .ok_or_else(|| unknown(handle))?;
        self.free.push(handle.index);
        if self.is_empty() {
            *self = Self::new();
        }
        Ok(value)
    }

    /// The item under `handle`.
    ///
    /// # Errors
    ///
    /// [`Error::UnknownHandle`] if the handle is stale or foreign.
    pub fn get(&self, handle: Handle<Kind>) -> Result<&V> {
        match self.slots.get(handle.index) {
            Some(Some((stamp, value))) if *stamp == handle.stamp => Ok(value),
            _ => Err(unknown(handle)),
        }
    }

    /// The item under `handle`, to change it.
    ///
    /// # Errors
    ///
    /// [`Error::UnknownHandle`] if the handle is stale or foreign.
    pub fn get_mut(&mut self, handle: Handle<Kind>) -> Result<&mut V> {
        match self.slots.get_mut(handle.index) {
            Some(Some((stamp, value))) if *stamp == handle.stamp => Ok(value),
            _ => Err(unknown(handle)),
        }
    }

    /// The index of the item under `handle`.
    ///
    /// # Errors
    ///
    /// [`Error::UnknownHandle`] if the handle is stale or foreign.
    pub fn index_of(&self, handle: Handle<Kind>) -> Result<usize> {
        self.get(handle).map(|_| handle.index)
    }

    /// The item at `index` and its handle, if there is one.
    pub fn at(&self, index: usize) -> Option<(Handle<Kind>, &V)> {
        let (stamp, value) = self.slots.get(index)?.as_ref()?;
        Some((Handle { stamp: *stamp, index, kind: PhantomData }, value))
    }

    /// Every item with its handle, by index.
    pub fn iter(&self) -> impl Iterator<Item = (Handle<Kind>, &V)> {
        (0..self.slots.len()).filter_map(|index| self.at(index))
    }
}

impl<Kind, V> Default for Slots<Kind, V> {
    fn default() -> Self {
        Self::new()
    }
}

impl<Kind, V: Clone> Clone for Slots<Kind, V> {
    fn clone(&self) -> Self {
        Self { slots: self.slots.clone(), free: self.free.clone(), kind: PhantomData }
    }
}

impl<Kind, V: fmt::Debug> fmt::Debug for Slots<Kind, V> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_map().entries(self.iter()).finish()
    }
}

#[cold]
fn unknown<Kind>(handle: Handle<Kind>) -> Error {
    Error::UnknownHandle { handle: format!("{handle:?}") }
}
