//! From a sheet's nodes to its faces.
//!
//! Linking each node to the next gives walks, each the whole of one rim of one face. A sweep gives
//! each hole's walk to the face around it. A walk that passes a pinch twice is then cut there, so
//! that every loop is simple.

use super::{Faces, Node, RankSet};
use crate::octants::Quadrants;
use crate::site::counting_sort;

const UNSEEN: u32 = u32::MAX;

/// Scratch space for tracing sheets, one after another.
pub(crate) struct Tracer {
    /// The node that starts each wall under the sweep line.
    wall_starts: Vec<u32>,
    /// Those of the walls that have their face above them.
    floors: RankSet,
    /// Each node's successor along its rim, and a spare place for links that do not exist.
    next: Vec<u32>,
    walk_of: Vec<u32>,
    walks: Vec<Walk>,
    /// The vertices of the walks, one walk after another.
    vertices: Vec<u32>,
}

#[derive(Clone, Copy, Default)]
struct Walk {
    /// Counted within the sheet.
    face: u32,
    first_node: u32,
    /// Its place in `vertices`.
    start: u32,
    end: u32,
}

impl Tracer {
    /// For sheets whose v ranks are below `columns`.
    pub(crate) fn new(columns: usize) -> Self {
        Self {
            wall_starts: vec![0; 2 * columns],
            floors: RankSet::new(2 * columns),
            next: Vec::new(),
            walk_of: Vec::new(),
            walks: Vec::new(),
            vertices: Vec::new(),
        }
    }

    /// Appends the sheet's faces by their least vertex. Outer loops turn from u towards v, or the
    /// other way if `mirrored`. Takes O(n log n).
    pub(crate) fn trace(&mut self, nodes: &[Node], mirrored: bool, faces: &mut Faces) {
        self.link(nodes, mirrored);
        self.walk(nodes);
        let face_count = self.number_faces(nodes);
        if self.cut_at_pinches(nodes) {
            let face_of: Vec<u32> = (0..nodes.len()).map(|node| self.face_of(node)).collect();
            self.walk(nodes);
            self.walks.iter_mut().for_each(|walk| walk.face = face_of[walk.first_node as usize]);
        }

        let mut write = |walks: &[Walk]| {
            for loops in walks.chunk_by(|a, b| a.face == b.face) {
                for walk in loops {
                    faces.corners.extend(&self.vertices[walk.start as usize..walk.end as usize]);
                    faces.close_loop();
                }
                faces.close_face();
            }
        };
        if face_count == 1 || face_count == self.walks.len() {
            write(&self.walks);
        } else {
            write(&counting_sort(self.walks.iter().map(|&walk| (walk.face, walk)), face_count));
        }
    }

    /// The face of a node of the last sheet, counted within that sheet.
    pub(crate) fn face_of(&self, node: usize) -> u32 {
        self.walks[self.walk_of[node] as usize].face
    }

    fn link(&mut self, nodes: &[Node], mirrored: bool) {
        self.next.resize(nodes.len() + 1, 0);
        let spare = nodes.len() as u32;
        let mut join = |exists: bool, forwards: bool, earlier: u32, later: u32| {
            let (from, to) = if forwards != mirrored { (earlier, later) } else { (later, earlier) };
            self.next[std::hint::select_unpredictable(exists, from, spare) as usize] = to;
        };
        for (node, index) in nodes.iter().zip(0..) {
            // Key 0 is spare too: no face lies below the first column.
            let (before, after) = (node.wall_before(), node.wall_after());
            let is_low_u = node.sector.has(Quadrants::LOW_U_HIGH_V);
            join(before.is_some(), is_low_u, self.wall_starts[before.unwrap_or(0)], index);
            self.wall_starts[after.unwrap_or(0)] = index;
            join(is_low_u != node.sector.has(Quadrants::HIGH_U_HIGH_V), is_low_u, index, index + 1);
        }
    }

    fn walk(&mut self, nodes: &[Node]) {
        self.walks.clear();
        self.vertices.clear();
        self.walk_of.clear();
        self.walk_of.resize(nodes.len(), UNSEEN);
        let mut first = 0;
        while self.vertices.len() < nodes.len() {
            while self.walk_of[first] != UNSEEN {
                first += 1;
            }
            let (start, mut node) = (self.vertices.len() as u32, first);
            loop {
                self.walk_of[node] = self.walks.len() as u32;
                self.vertices.push(nodes[node].vertex);
                node = self.next[node] as usize;
                if node == first {
                    break;
                }
            }
            let end = self.vertices.len() as u32;
            self.walks.push(Walk { face: 0, first_node: first as u32, start, end });
        }
    }

    /// Gives each walk its face, and returns the number of faces.
    fn number_faces(&mut self, nodes: &[Node]) -> usize {
        let mut faces = 0;
        for walk in &mut self.walks {
            if nodes[walk.first_node as usize].sector == Quadrants::HIGH_U_HIGH_V {
                walk.face = faces as u32;
                faces += 1;
            }
        }
        if faces > 1 && faces < self.walks.len() {
            self.place_holes(nodes);
        }
        faces
    }

    /// A hole belongs to the same face as the wall below its first node.
    fn place_holes(&mut self, nodes: &[Node]) {
        let is_floor = |key: &usize| key % 2 == 1;
        for (index, node) in nodes.iter().enumerate() {
            let walk = self.walk_of[index] as usize;
            if self.walks[walk].first_node as usize == index
                && node.sector != Quadrants::HIGH_U_HIGH_V
                && let Some(floor) = self.floors.before(2 * node.v as usize)
            {
                self.walks[walk].face = self.face_of(self.wall_starts[floor] as usize);
            }
            if let Some(key) = node.wall_before().filter(is_floor) {
                self.floors.remove(key);
            }
            if let Some(key) = node.wall_after().filter(is_floor) {
                self.floors.insert(key);
                self.wall_starts[key] = index as u32;
            }
        }
    }

    /// Relinks each pinch that one walk passes twice, and returns whether there was any.
    fn cut_at_pinches(&mut self, nodes: &[Node]) -> bool {
        let mut any = false;
        for (index, pair) in nodes.windows(2).enumerate() {
            if pair[0].vertex == pair[1].vertex && self.walk_of[index] == self.walk_of[index + 1] {
                self.next.swap(index, index + 1);
                any = true;
            }
        }
        any
    }
}
