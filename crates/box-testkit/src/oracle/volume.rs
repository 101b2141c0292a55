use std::collections::BTreeMap;

use box_core::{Aabb, Scalar};
use num_bigint::{BigInt, BigUint};
use num_traits::{One, Zero};

use super::{Rational, rational};

/// One part of the Venn diagram of some boxes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Region {
    /// The indices of the boxes that cover this part, ascending. Never empty.
    pub boxes: Vec<usize>,
    /// The volume that these boxes cover and no other does. Positive.
    pub volume: Rational,
}

/// How the unions of two sets of boxes overlap.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Comparison {
    /// The volume of the first set.
    pub a: Rational,
    /// The volume of the second set.
    pub b: Rational,
    /// The volume that either set covers.
    pub union: Rational,
    /// The volume that both sets cover.
    pub intersection: Rational,
    /// The volume that only the first set covers.
    pub a_only: Rational,
    /// The volume that only the second set covers.
    pub b_only: Rational,
}

/// The exact volume of the union.
///
/// Like every oracle here, it costs up to min(2ⁿ, (2n)^D) steps for each box: use some dozens of
/// boxes in 3D and about ten in 8D, or more if they are small or on a tiny grid.
pub fn volume<T: Scalar, const D: usize>(boxes: &[Aabb<T, D>]) -> Rational {
    Diagram::new(boxes).volume_where(|_| true)
}

/// The exact volume of the part of the union that lies in `window`.
pub fn volume_within<T: Scalar, const D: usize>(
    boxes: &[Aabb<T, D>],
    window: &Aabb<T, D>,
) -> Rational {
    compare(boxes, std::slice::from_ref(window)).intersection
}

/// For each box, the exact volume that it alone covers.
pub fn contributions<T: Scalar, const D: usize>(boxes: &[Aabb<T, D>]) -> Vec<Rational> {
    let diagram = Diagram::new(boxes);
    let alone = |index| diagram.parts.get(&(BigUint::one() << index));
    (0..boxes.len())
        .map(|index| diagram.scaled(alone(index).cloned().unwrap_or_default()))
        .collect()
}

/// The exact volumes of two unions and of their overlap.
pub fn compare<T: Scalar, const D: usize>(a: &[Aabb<T, D>], b: &[Aabb<T, D>]) -> Comparison {
    let diagram = Diagram::new(&[a, b].concat());
    let in_a = |set: &BigUint| set.trailing_zeros() < Some(a.len() as u64);
    let in_b = |set: &BigUint| set.bits() > a.len() as u64;
    Comparison {
        a: diagram.volume_where(in_a),
        b: diagram.volume_where(in_b),
        union: diagram.volume_where(|_| true),
        intersection: diagram.volume_where(|set| in_a(set) && in_b(set)),
        a_only: diagram.volume_where(|set| !in_b(set)),
        b_only: diagram.volume_where(|set| !in_a(set)),
    }
}

/// The union, split by which boxes cover it. Any measure of the union is a weighted sum of these.
pub fn regions<T: Scalar, const D: usize>(boxes: &[Aabb<T, D>]) -> Vec<Region> {
    let diagram = Diagram::new(boxes);
    let region = |(set, volume): (&BigUint, &BigInt)| Region {
        boxes: (0..boxes.len()).filter(|&i| set.bit(i as u64)).collect(),
        volume: diagram.scaled(volume.clone()),
    };
    diagram.parts.iter().map(region).collect()
}

/// The grid through all the faces, with the cells that the same boxes cover added together.
struct Diagram {
    /// From a set of boxes, one bit each, to its volume times `denominator`.
    parts: BTreeMap<BigUint, BigInt>,
    denominator: BigInt,
}

impl Diagram {
    fn new<T: Scalar, const D: usize>(boxes: &[Aabb<T, D>]) -> Self {
        let every_box = (BigUint::one() << boxes.len()) - 1u8;
        let mut diagram = Self {
            parts: BTreeMap::from([(every_box, BigInt::one())]),
            denominator: BigInt::one(),
        };
        for axis in 0..D {
            let extent = |b: &Aabb<T, D>| [b.min()[axis], b.max()[axis]].map(rational);
            diagram.add_axis(&boxes.iter().map(extent).collect::<Vec<_>>());
        }
        diagram
    }

    /// Multiplies every part by every gap between neighbouring coordinates of one more axis.
    fn add_axis(&mut self, extents: &[[Rational; 2]]) {
        // Denominators are powers of two, so the largest is a multiple of the others.
        let denominators = extents.iter().flatten().map(Rational::denom);
        let scale = denominators.max().cloned().unwrap_or_else(BigInt::one);
        let whole = |x: &Rational| x.numer() * (&scale / x.denom());
        let extents: Vec<_> = extents.iter().map(|e| e.each_ref().map(whole)).collect();
        let mut cuts: Vec<&BigInt> = extents.iter().flatten().collect();
        cuts.sort();
        cuts.dedup();

        let mut parts = BTreeMap::new();
        for gap in cuts.windows(2) {
            let mut spanning = BigUint::zero();
            for (index, [min, max]) in extents.iter().enumerate() {
                spanning.set_bit(index as u64, min <= gap[0] && gap[1] <= max);
            }
            let length = gap[1] - gap[0];
            for (set, volume) in &self.parts {
                let covering = set & &spanning;
                if !covering.is_zero() {
                    *parts.entry(covering).or_default() += volume * &length;
                }
            }
        }
        self.parts = parts;
        self.denominator *= scale;
    }

    fn volume_where(&self, wanted: impl Fn(&BigUint) -> bool) -> Rational {
        let parts = self.parts.iter().filter(|(set, _)| wanted(set));
        self.scaled(parts.map(|(_, volume)| volume).sum())
    }

    fn scaled(&self, volume: BigInt) -> Rational {
        Rational::new(volume, self.denominator.clone())
    }
}
