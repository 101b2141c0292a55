//! Triangulating a sheet in one sweep along u, by comparing ranks and nothing else.
//!
//! Across each stretch of face, a front of nodes, in order of v, parts what is triangulated from
//! what is not. A new node joins the front and cuts off its neighbours for as long as they are
//! valleys: no further along u than the nodes on either side. Such a triangle has the same
//! orientation whatever the distances are, so it needs no arithmetic, and it is never flat.

use crate::octants::Quadrants;
use crate::surface::{Node, RankSet, SMALL};

/// The end of a front, at a wall.
const NONE: u32 = u32::MAX;

/// The two ways along a front.
const DOWN: usize = 0;
const UP: usize = 1;

/// Scratch space for triangulating sheets, one after another.
pub(super) struct Triangulator {
    /// The front's node at each [wall key](Node::wall_before).
    at_key: Vec<u32>,
    /// The keys of the front's nodes, if the sheet is large.
    keys: RankSet,
    links: Vec<Link>,
}

#[derive(Clone, Copy)]
struct Link {
    neighbours: [u32; 2],
    /// 0 once the node has left the front.
    key: usize,
}

impl Triangulator {
    /// For sheets whose v ranks are below `columns`.
    pub(super) fn new(columns: usize) -> Self {
        Self { at_key: vec![0; 2 * columns], keys: RankSet::new(2 * columns), links: Vec::new() }
    }

    /// Writes triangles to the front of `out`, and returns how many. They turn from u towards v, or
    /// the other way if `mirrored`.
    pub(super) fn triangulate(
        &mut self,
        nodes: &[Node],
        mirrored: bool,
        out: &mut [[u32; 3]],
    ) -> usize {
        self.links.clear();
        let mut sweep = Sweep { nodes, mirrored, scratch: self, out, written: 0 };
        if nodes.len() == 4 {
            sweep.emit(2, 0, 1, UP);
            sweep.emit(3, 1, 2, DOWN);
        } else {
            (0..nodes.len() as u32).for_each(|index| sweep.pass(index));
        }
        sweep.written
    }
}

struct Sweep<'a> {
    nodes: &'a [Node],
    mirrored: bool,
    scratch: &'a mut Triangulator,
    out: &'a mut [[u32; 3]],
    written: usize,
}

impl Sweep<'_> {
    fn pass(&mut self, index: u32) {
        let node = self.nodes[index as usize];
        let behind = [Quadrants::LOW_U_LOW_V, Quadrants::LOW_U_HIGH_V].map(|q| node.sector.has(q));
        let mut neighbours = match node.wall_before() {
            Some(key) => self.replace(index, self.scratch.at_key[key]),
            None if behind[DOWN] => self.split(index),
            None => [NONE; 2],
        };
        for way in [DOWN, UP] {
            if behind[way] {
                neighbours[way] = self.cut_valleys(index, neighbours[way], way);
            }
        }

        // A side along v from the node before either closes the front there, or opens it.
        let ahead = [Quadrants::HIGH_U_LOW_V, Quadrants::HIGH_U_HIGH_V].map(|q| node.sector.has(q));
        match (behind[DOWN], ahead[DOWN]) {
            (true, false) => {
                self.link(index - 1).neighbours[UP] = NONE;
                if self.nodes[index as usize - 1].wall_after().is_none() {
                    self.leave(index - 1);
                }
                neighbours[DOWN] = NONE;
            }
            (false, true) => neighbours[DOWN] = index - 1,
            _ => {}
        }
        for way in [DOWN, UP] {
            if neighbours[way] != NONE {
                self.link(neighbours[way]).neighbours[1 - way] = index;
            }
        }

        let stays = ahead[DOWN] | ahead[UP] | behind[UP];
        let own_key = 2 * node.v as usize + usize::from(!ahead[DOWN]);
        let key = if stays { own_key } else { 0 };
        self.scratch.links.push(Link { neighbours, key });
        self.scratch.at_key[key] = index;
        if stays && self.nodes.len() > SMALL {
            self.scratch.keys.insert(key);
        }
    }

    /// Takes `old`, which has the new node's v, off the front, and returns its neighbours.
    #[inline(always)]
    fn replace(&mut self, index: u32, old: u32) -> [u32; 2] {
        let neighbours = self.link(old).neighbours;
        for way in [DOWN, UP] {
            if neighbours[way] != NONE {
                self.emit(index, old, neighbours[way], way);
            }
        }
        self.leave(old);
        neighbours
    }

    /// The neighbours for a node that lies in the middle of a front.
    fn split(&mut self, index: u32) -> [u32; 2] {
        let v = self.nodes[index as usize].v;
        let below = self.at_or_below(2 * v as usize);
        if self.nodes[below as usize].v == v {
            return self.replace(index, below);
        }
        let above = self.link(below).neighbours[UP];
        self.emit(index, below, above, UP);
        [below, above]
    }

    /// The front's node with the largest key up to `key`.
    fn at_or_below(&self, key: usize) -> u32 {
        let found = if self.nodes.len() > SMALL {
            self.scratch.keys.before(key + 1)
        } else {
            self.scratch.links.iter().map(|link| if link.key <= key { link.key } else { 0 }).max()
        };
        self.scratch.at_key[found.expect("a face has a wall below each of its points")]
    }

    /// Cuts off valleys from `near` on, and returns the first node that is none.
    #[inline]
    fn cut_valleys(&mut self, index: u32, mut near: u32, way: usize) -> u32 {
        let nodes = self.nodes;
        let u = |node: u32| nodes[node as usize].u;
        loop {
            let far = self.link(near).neighbours[way];
            if far == NONE || u(near) > u(far) || u(near) == u(index) {
                return near;
            }
            self.emit(index, near, far, way);
            self.leave(near);
            near = far;
        }
    }

    /// The triangle from the new node over two nodes of the front, where `far` lies `way` of `near`.
    #[inline]
    fn emit(&mut self, index: u32, near: u32, far: u32, way: usize) {
        let [near, far] = if (way == DOWN) != self.mirrored { [near, far] } else { [far, near] };
        self.out[self.written] = [index, near, far].map(|node| self.nodes[node as usize].vertex);
        self.written += 1;
    }

    #[inline]
    fn leave(&mut self, node: u32) {
        let key = std::mem::take(&mut self.link(node).key);
        if self.nodes.len() > SMALL {
            self.scratch.keys.remove(key);
        }
    }

    #[inline]
    fn link(&mut self, node: u32) -> &mut Link {
        &mut self.scratch.links[node as usize]
    }
}
