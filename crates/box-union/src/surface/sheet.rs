//! A sheet is all the faces of one direction in one plane, given by their corners.

use crate::Direction;
use crate::octants::Quadrants;

/// The most nodes in a small sheet.
pub(crate) const SMALL: usize = 32;

/// One corner of one face.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Node {
    pub(crate) u: u32,
    pub(crate) v: u32,
    pub(crate) vertex: u32,
    /// The one, two or three adjacent quadrants that the face fills.
    pub(crate) sector: Quadrants,
    /// Whether the solid touches itself at the vertex.
    pub(crate) is_contact: bool,
}

impl Node {
    /// One of the [quarters](super::fans) that it fills.
    pub(crate) fn quarter(&self, direction: Direction) -> u8 {
        4 * direction.axis() as u8 + self.sector.0.trailing_zeros() as u8
    }

    /// The wall that ends here, if any. A wall is a side along u. Its key is twice its v, and one
    /// more if the face lies above it, so that two walls that meet at a pinch stay distinct.
    #[inline]
    pub(crate) fn wall_before(&self) -> Option<usize> {
        self.wall_between(Quadrants::LOW_U_LOW_V, Quadrants::LOW_U_HIGH_V)
    }

    /// The wall that starts here, if any.
    #[inline]
    pub(crate) fn wall_after(&self) -> Option<usize> {
        self.wall_between(Quadrants::HIGH_U_LOW_V, Quadrants::HIGH_U_HIGH_V)
    }

    #[inline]
    fn wall_between(&self, below: Quadrants, above: Quadrants) -> Option<usize> {
        let is_above = self.sector.has(above);
        (self.sector.has(below) != is_above).then_some(2 * self.v as usize + usize::from(is_above))
    }
}

/// Its nodes are ordered by (u, v). At a pinch, the sector with the lower v comes first.
pub(crate) struct Sheet {
    pub(crate) direction: Direction,
    /// Longer than `len`, so that a node can be written before it is known to count.
    nodes: Vec<Node>,
    len: usize,
}

impl Sheet {
    pub(crate) fn new(direction: Direction) -> Self {
        Self { direction, nodes: Vec::new(), len: 0 }
    }

    pub(crate) fn nodes(&self) -> &[Node] {
        &self.nodes[..self.len]
    }

    pub(crate) fn nodes_mut(&mut self) -> &mut [Node] {
        &mut self.nodes[..self.len]
    }

    pub(super) fn clear(&mut self) {
        self.len = 0;
    }

    /// Ranks the v of a small sheet's nodes among themselves, from 1 to at most [`SMALL`]. Tables
    /// by v then stay in the cache.
    #[inline]
    pub(super) fn compact(&mut self) {
        match self.len {
            0..=8 => self.rank_among::<8>(),
            9..=16 => self.rank_among::<16>(),
            17..=SMALL => self.rank_among::<SMALL>(),
            _ => {}
        }
    }

    /// The fixed length lets the comparisons run in vector registers.
    fn rank_among<const N: usize>(&mut self) {
        let mut columns = [u32::MAX; N];
        columns.iter_mut().zip(self.nodes()).for_each(|(column, node)| *column = node.v);
        for node in self.nodes_mut() {
            node.v = columns.iter().fold(1, |rank, &column| rank + u32::from(column < node.v));
        }
    }

    /// Adds a node whose sector may be empty, or a pinch.
    #[inline]
    pub(crate) fn push(&mut self, mut node: Node) {
        if self.nodes.len() < self.len + 2 {
            self.nodes.resize(2 * self.len + SMALL, Node::default());
        }
        if node.sector.is_pinch() {
            self.nodes[self.len] = Node { sector: Quadrants(node.sector.0 & 0b0011), ..node };
            self.len += 1;
            node.sector.0 &= 0b1100;
        }
        self.nodes[self.len] = node;
        self.len += usize::from(node.sector.0 != 0);
    }
}
