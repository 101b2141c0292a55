use std::f64::consts::TAU;
use std::ops::Range;

/// The SplitMix64 generator of Steele, Lea and Flood.
///
/// It is written out here so that no dependency's upgrade changes what a recorded seed means.
#[derive(Clone, Debug)]
pub struct Random {
    state: u64,
}

impl Random {
    /// Starts the stream of `seed`.
    pub fn new(seed: u64) -> Self {
        Self { state: seed }
    }

    /// 64 uniform bits.
    pub fn bits(&mut self) -> u64 {
        self.state = self.state.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mut mixed = self.state;
        mixed = (mixed ^ (mixed >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ (mixed >> 31)
    }

    /// A uniform integer in `range`, which must not be empty.
    pub fn range(&mut self, range: Range<i64>) -> i64 {
        assert!(!range.is_empty(), "no integer lies in {range:?}");
        let width = range.end.abs_diff(range.start);
        let offset = (u128::from(self.bits()) * u128::from(width)) >> 64;
        range.start.wrapping_add_unsigned(offset as u64)
    }

    /// A uniform index below `len`, which must not be 0.
    pub fn index(&mut self, len: usize) -> usize {
        self.range(0..len as i64) as usize
    }

    /// A uniform float in `[0, 1)`.
    pub fn unit(&mut self) -> f64 {
        (self.bits() >> 11) as f64 / (1u64 << 53) as f64
    }

    /// A uniform point on the unit sphere.
    pub fn direction<const D: usize>(&mut self) -> [f64; D] {
        let normals = [(); D].map(|()| self.normal());
        let length = normals.iter().map(|x| x * x).sum::<f64>().sqrt();
        normals.map(|x| x / length)
    }

    /// Puts `items` in a uniformly random order.
    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.index(last + 1));
        }
    }

    /// A standard normal variate, by the Box–Muller transform.
    fn normal(&mut self) -> f64 {
        (-2.0 * (1.0 - self.unit()).ln()).sqrt() * (TAU * self.unit()).cos()
    }
}
