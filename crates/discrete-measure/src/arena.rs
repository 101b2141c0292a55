use std::ops::{Index, IndexMut};

use crate::simd::prefetch;

/// Large values under small ids. Each has its own allocation, so growth never copies them, and
/// removal gives their memory back.
#[derive(Clone)]
pub(crate) struct Arena<V> {
    values: Vec<Option<Box<V>>>,
    free: Vec<u32>,
}

const DANGLING: &str = "an id is never used after its removal";

impl<V> Arena<V> {
    pub(crate) const fn new() -> Self {
        Self { values: Vec::new(), free: Vec::new() }
    }

    pub(crate) fn len(&self) -> usize {
        self.values.len() - self.free.len()
    }

    pub(crate) fn insert(&mut self, value: V) -> u32 {
        let id = self.free.pop().unwrap_or_else(|| {
            self.values.push(None);
            self.values.len() as u32 - 1
        });
        self.values[id as usize] = Some(Box::new(value));
        id
    }

    pub(crate) fn remove(&mut self, id: u32) -> Box<V> {
        self.free.push(id);
        self.values[id as usize].take().expect(DANGLING)
    }

    /// Starts to load the address of a value.
    #[inline]
    pub(crate) fn prefetch_address(&self, id: u32) {
        prefetch(&self.values[id as usize], 1);
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = (u32, &V)> + Clone {
        (0..).zip(&self.values).filter_map(|(id, value)| Some((id, value.as_deref()?)))
    }

    /// The bytes allocated, not counting what the values themselves own.
    pub(crate) fn heap_bytes(&self) -> usize {
        self.len() * size_of::<V>() + allocated(&self.values) + allocated(&self.free)
    }
}

impl<V> Index<u32> for Arena<V> {
    type Output = V;

    #[inline]
    fn index(&self, id: u32) -> &V {
        self.values[id as usize].as_deref().expect(DANGLING)
    }
}

impl<V> IndexMut<u32> for Arena<V> {
    #[inline]
    fn index_mut(&mut self, id: u32) -> &mut V {
        self.values[id as usize].as_deref_mut().expect(DANGLING)
    }
}

/// The bytes of a vector's buffer.
pub(crate) fn allocated<V>(values: &Vec<V>) -> usize {
    values.capacity() * size_of::<V>()
}

/// Sets an element of a table by id, which grows to reach it.
#[inline]
pub(crate) fn record<V: Copy>(table: &mut Vec<V>, id: u32, value: V) {
    match table.get_mut(id as usize) {
        Some(element) => *element = value,
        None => table.resize(id as usize + 1, value),
    }
}
