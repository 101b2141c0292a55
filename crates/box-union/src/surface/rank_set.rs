//! The order of a sweep line, for keys that are small integers.

/// A tree of 64-bit words, in which a bit says that the word below it is not empty.
pub(crate) struct RankSet {
    levels: Vec<Vec<u64>>,
}

impl RankSet {
    /// An empty set for the keys below `end`. Every operation takes O(log₆₄ `end`).
    pub(crate) fn new(end: usize) -> Self {
        let words = |&below: &usize| (below > 1).then(|| below.div_ceil(64));
        let lengths = std::iter::successors(Some(end.div_ceil(64)), words);
        Self { levels: lengths.map(|len| vec![0; len]).collect() }
    }

    #[inline]
    pub(crate) fn insert(&mut self, mut key: usize) {
        for level in &mut self.levels {
            level[key / 64] |= 1 << (key % 64);
            key /= 64;
        }
    }

    #[inline]
    pub(crate) fn remove(&mut self, mut key: usize) {
        let mut is_empty = true;
        for level in &mut self.levels {
            level[key / 64] &= !(u64::from(is_empty) << (key % 64));
            is_empty = level[key / 64] == 0;
            key /= 64;
        }
    }

    /// The largest key below `key`.
    pub(crate) fn before(&self, mut key: usize) -> Option<usize> {
        for (height, level) in self.levels.iter().enumerate() {
            let earlier = level[key / 64] & !(u64::MAX << (key % 64));
            key /= 64;
            if let Some(bit) = earlier.checked_ilog2() {
                let descend = |key: usize, level: &Vec<u64>| 64 * key + level[key].ilog2() as usize;
                return Some(self.levels[..height].iter().rfold(64 * key + bit as usize, descend));
            }
        }
        None
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use box_testkit::Random;

    use super::RankSet;

    #[test]
    fn agrees_with_an_ordered_set() {
        let mut random = Random::new(1);
        for end in [1, 64, 65, 4096, 4097, 300_000] {
            let (mut set, mut model) = (RankSet::new(end), BTreeSet::new());
            let keys: Vec<usize> = (0..40).map(|_| random.index(end)).collect();
            for _ in 0..1000 {
                let key = keys[random.index(keys.len())];
                if model.insert(key) {
                    set.insert(key);
                } else {
                    model.remove(&key);
                    set.remove(key);
                }
                for probe in [key, random.index(end)] {
                    assert_eq!(set.before(probe), model.range(..probe).next_back().copied());
                }
            }
        }
    }
}
