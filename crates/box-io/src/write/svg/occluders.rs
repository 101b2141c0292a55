//! Hidden-surface removal: what is left of a face or an edge once all that lies before it is taken
//! away. Nothing is painted over, so the order of drawing does not matter, and neither do cycles.

use box_core::parallel;

use super::shadow::{Block, Hexagon};

/// Below this many tiles, a subtree is built on one thread.
const SMALL: usize = 1 << 12;

/// A rectangle of a face that is turned to the eye.
#[derive(Clone, Copy, Debug)]
pub(super) struct Tile {
    pub(super) block: Block,
    /// The axis of its normal.
    pub(super) axis: usize,
    /// Of two shapes' faces in one plane, the later is seen.
    pub(super) shape: u32,
}

/// A tree of bounding boxes over tiles, in preorder with the half nearer to the eye first.
pub(super) struct Occluders {
    nodes: Vec<Node>,
}

#[derive(Clone, Copy)]
struct Node {
    block: Block,
    /// The latest shape below.
    shape: u32,
    /// The nodes of its subtree: 1 for a tile.
    size: u32,
}

impl Occluders {
    /// Takes O(n log n), for fewer than 2³¹ tiles.
    pub(super) fn new<'a>(tiles: impl Iterator<Item = &'a Tile>) -> Self {
        let leaf = |tile: &Tile| Node { block: tile.block, shape: tile.shape, size: 1 };
        let mut leaves: Vec<_> = tiles.map(leaf).collect();
        let Some(&filler) = leaves.first() else { return Self { nodes: Vec::new() } };
        let mut nodes = vec![filler; 2 * leaves.len() - 1];
        build(&mut leaves, &mut nodes);
        Self { nodes }
    }

    /// Appends the parts of `tile` that can be seen.
    pub(super) fn visible_parts(&self, tile: &Tile, seen: &mut Vec<Hexagon>) {
        let (axis, plane) = (tile.axis, tile.block.min[tile.axis]);
        let hides = |node: &Node, part: &Hexagon| {
            let mut before = node.block;
            before.min[axis] = before.min[axis].max(plane);
            let shadow = before.shadow();
            let is_before = (before.max[axis], node.shape) > (plane, tile.shape);
            (is_before && shadow.overlaps(part)).then_some(shadow)
        };
        self.sift(tile.block.shadow(), seen, hides, |part, shadow, keep| {
            part.subtract(&shadow, keep)
        });
    }

    /// Appends the stretches that can be seen of the `edge` along `axis`.
    pub(super) fn visible_stretches(&self, edge: Block, axis: usize, seen: &mut Vec<[i32; 2]>) {
        let hides = |node: &Node, &[start, end]: &[i32; 2]| {
            let [from, to] = node.block.hides_of_line(edge.min, axis);
            (from.max(start) < to.min(end)).then_some([from, to])
        };
        self.sift(
            [edge.min[axis], edge.max[axis]],
            seen,
            hides,
            |[start, end], [from, to], keep| {
                [[start, from], [to, end]].into_iter().filter(|[a, b]| a < b).for_each(keep);
            },
        );
    }

    /// Takes `whole` through the tree. Where a tile `hides` some of a part, each piece that
    /// `subtract` leaves goes on from there by itself, so a piece meets only what is near it.
    #[inline]
    fn sift<P>(
        &self,
        whole: P,
        seen: &mut Vec<P>,
        hides: impl Fn(&Node, &P) -> Option<P>,
        subtract: impl Fn(P, P, &mut dyn FnMut(P)),
    ) {
        let mut pending = vec![(whole, 0)];
        'parts: while let Some((part, mut at)) = pending.pop() {
            while let Some(node) = self.nodes.get(at) {
                match hides(node, &part) {
                    None => at += node.size as usize,
                    Some(_) if node.size > 1 => at += 1,
                    Some(hidden) => {
                        subtract(part, hidden, &mut |piece| pending.push((piece, at + 1)));
                        continue 'parts;
                    }
                }
            }
            seen.push(part);
        }
    }
}

fn build(leaves: &mut [Node], nodes: &mut [Node]) {
    let merge = |a: Node, b: &Node| Node {
        block: a.block.hull(b.block),
        shape: a.shape.max(b.shape),
        size: nodes.len() as u32,
    };
    let root = leaves.iter().fold(leaves[0], merge);
    nodes[0] = root;
    if leaves.len() == 1 {
        return;
    }
    // The spread of the centres chooses the axis: that of the blocks would not part long rods.
    let centre = |node: &Node, axis: usize| node.block.min[axis] + node.block.max[axis];
    let spread = |&axis: &usize| {
        let centres = leaves.iter().map(|leaf| centre(leaf, axis));
        let (low, high) = centres.fold((i32::MAX, i32::MIN), |(a, b), it| (a.min(it), b.max(it)));
        high - low
    };
    let (axis, half) = ((0..3).max_by_key(spread).unwrap_or(0), leaves.len() / 2);
    leaves.select_nth_unstable_by_key(half, |leaf| -centre(leaf, axis));
    let (near, far) = leaves.split_at_mut(half);
    let (near_nodes, far_nodes) = nodes[1..].split_at_mut(2 * half - 1);
    if half < SMALL {
        build(near, near_nodes);
        build(far, far_nodes);
    } else {
        parallel::join(|| build(near, near_nodes), || build(far, far_nodes));
    }
}

#[cfg(test)]
mod tests;
