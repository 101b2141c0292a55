/// The way that a face looks: out of the solid, along an axis.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Direction {
    /// Towards falling x.
    NegX,
    /// Towards rising x.
    PosX,
    /// Towards falling y.
    NegY,
    /// Towards rising y.
    PosY,
    /// Towards falling z.
    NegZ,
    /// Towards rising z.
    PosZ,
}

impl Direction {
    /// All six, in the order of a boundary's faces and of a mesh's triangles.
    pub const ALL: [Self; 6] =
        [Self::NegX, Self::PosX, Self::NegY, Self::PosY, Self::NegZ, Self::PosZ];

    /// 0 for x, 1 for y and 2 for z.
    pub fn axis(self) -> usize {
        self as usize / 2
    }

    /// Whether the coordinate rises this way.
    pub fn is_positive(self) -> bool {
        self as usize % 2 == 1
    }

    /// The unit vector.
    pub fn normal(self) -> [i8; 3] {
        let mut normal = [0; 3];
        normal[self.axis()] = if self.is_positive() { 1 } else { -1 };
        normal
    }

    pub(crate) fn along(axis: usize, positive: bool) -> Self {
        Self::ALL[2 * axis + usize::from(positive)]
    }

    /// Whether the plane's axes (u, v) turn clockwise when seen from outside.
    pub(crate) fn is_mirrored(self) -> bool {
        self.is_positive() == (self.axis() == 1)
    }
}

/// The axes (u, v) of the planes across `axis`, in rising order.
pub(crate) const fn plane_axes(axis: usize) -> [usize; 2] {
    [[1, 2], [0, 2], [0, 1]][axis]
}
