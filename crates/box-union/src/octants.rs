//! The solid's shape around one point. Vertices, edges and faces all follow from it.

use crate::Direction;
use crate::direction::plane_axes;

/// The filled octants around a point: bit x + 2y + 4z, where 1 stands for the upper side.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Octants(pub(crate) u8);

/// The filled quadrants around a point of a plane with the axes (u, v): bit u + 2v.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Quadrants(pub(crate) u8);

/// The octant on one side of the plane across `axis`, over that plane's `quadrant`.
pub(crate) const fn octant(axis: usize, upper: bool, quadrant: usize) -> usize {
    let [u, v] = plane_axes(axis);
    (upper as usize) << axis | (quadrant & 1) << u | (quadrant >> 1) << v
}

impl Octants {
    #[inline]
    pub(crate) fn has(self, octant: usize) -> bool {
        self.0 >> octant & 1 == 1
    }

    /// The cross-section just below and just above the point, along `axis`.
    #[inline]
    pub(crate) fn halves(self, axis: usize) -> [Quadrants; 2] {
        let lower = |bits: u8| match axis {
            0 => bits & 1 | bits >> 1 & 2 | bits >> 2 & 4 | bits >> 3 & 8,
            1 => bits & 3 | bits >> 2 & 12,
            _ => bits & 15,
        };
        [Quadrants(lower(self.0)), Quadrants(lower(self.0 >> (1 << axis)))]
    }

    /// The cross-section of the ray that leaves the point in `direction`.
    #[inline]
    pub(crate) fn towards(self, direction: Direction) -> Quadrants {
        self.halves(direction.axis())[usize::from(direction.is_positive())]
    }

    /// Where faces lie around the point that look down `axis`, and that look up it.
    #[inline]
    pub(crate) fn faces(self, axis: usize) -> [Quadrants; 2] {
        let [below, above] = self.halves(axis);
        [Quadrants(above.0 & !below.0), Quadrants(below.0 & !above.0)]
    }

    /// Where faces across `axis` lie around the point, whichever way they look.
    #[inline]
    pub(crate) fn any_faces(self, axis: usize) -> Quadrants {
        let [below, above] = self.halves(axis);
        Quadrants(below.0 ^ above.0)
    }

    /// Whether the shape depends on all three axes.
    pub(crate) fn is_vertex(self) -> bool {
        (0..3).map(|axis| self.halves(axis)).all(|[below, above]| below != above)
    }

    /// How many edges leave the point towards rising coordinates.
    #[inline]
    pub(crate) fn rising_edges(self) -> usize {
        (0..3).filter(|&axis| self.halves(axis)[1].is_corner()).count()
    }

    /// The mixed third difference of the solid's indicator: the weight of the signed corner.
    #[inline]
    pub(crate) fn weight(self) -> i32 {
        let [below, above] = self.halves(2);
        above.weight() - below.weight()
    }

    /// These octants, and those of `within` that are joined to them through shared sides.
    pub(crate) fn flooded(self, within: Self) -> Self {
        let across = |bits: u8, lower: u8, step: u8| (bits & lower) << step | bits >> step & lower;
        let grow = |bits| across(bits, 0x55, 1) | across(bits, 0x33, 2) | across(bits, 0x0f, 4);
        Self((0..7).fold(self.0, |bits, _| bits | grow(bits) & within.0))
    }
}

impl Quadrants {
    pub(crate) const LOW_U_LOW_V: Self = Self(1);
    pub(crate) const HIGH_U_LOW_V: Self = Self(2);
    pub(crate) const LOW_U_HIGH_V: Self = Self(4);
    pub(crate) const HIGH_U_HIGH_V: Self = Self(8);

    /// Whether any of `others` is filled.
    #[inline]
    pub(crate) fn has(self, others: Self) -> bool {
        self.0 & others.0 != 0
    }

    #[inline]
    pub(crate) fn count(self) -> usize {
        const COUNTS: [u8; 16] = [0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4];
        COUNTS[usize::from(self.0 & 15)].into()
    }

    #[inline]
    pub(crate) const fn complement(self) -> Self {
        Self(!self.0 & 15)
    }

    /// Whether the shape depends on both axes. A ray with such a cross-section is an edge.
    #[inline]
    pub(crate) fn is_corner(self) -> bool {
        self.weight() != 0
    }

    /// Whether two opposite quadrants alone are filled, so that the shape touches itself.
    #[inline]
    pub(crate) fn is_pinch(self) -> bool {
        matches!(self.0, 0b0110 | 0b1001)
    }

    /// The mixed second difference of the shape's indicator.
    #[inline]
    pub(crate) fn weight(self) -> i32 {
        const WEIGHTS: [i8; 16] = [0, 1, -1, 0, -1, 0, -2, -1, 1, 2, 0, 1, 0, 1, -1, 0];
        WEIGHTS[usize::from(self.0 & 15)].into()
    }
}
