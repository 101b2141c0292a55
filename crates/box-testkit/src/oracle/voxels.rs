//! A boundary by its definition, on the grid of all the boxes' coordinates.

use std::array::from_fn;
use std::collections::{BTreeMap, BTreeSet};

use box_core::Aabb;

use crate::aabb;

/// A place in the grid. As a voxel, it is the one just below the grid point of the same name.
type Index<const D: usize> = [usize; D];

/// A solid as the filled cells of a grid, with a layer of empty ones all around. Takes O((2n)^D).
#[derive(Clone, Debug)]
pub struct Voxels<const D: usize> {
    coordinates: [Vec<i64>; D],
    filled: Vec<bool>,
}

/// A maximal face.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct VoxelFace {
    /// The axis of its normal.
    pub axis: usize,
    /// Whether its normal points towards rising coordinates.
    pub is_positive: bool,
    /// Its edges, each directed so that the face is on its left when seen from outside.
    pub sides: BTreeSet<[[i64; 3]; 2]>,
}

impl<const D: usize> Voxels<D> {
    /// The union of `boxes`.
    pub fn new(boxes: &[Aabb<i64, D>]) -> Self {
        let coordinates = from_fn(|axis| {
            let ends = boxes.iter().flat_map(|b| [b.min()[axis], b.max()[axis]]);
            ends.chain([0]).collect::<BTreeSet<_>>().into_iter().collect()
        });
        let mut voxels = Self { coordinates, filled: Vec::new() };
        let is_filled = |cell: Aabb<i64, D>| boxes.iter().any(|b| b.contains(&cell));
        voxels.filled = voxels.all().map(|at| voxels.cell(at).is_some_and(is_filled)).collect();
        voxels
    }

    /// The filled cells, which are disjoint.
    pub fn cells(&self) -> Vec<Aabb<i64, D>> {
        self.all().filter(|&at| self.has(at)).filter_map(|at| self.cell(at)).collect()
    }

    /// The solid's volume.
    pub fn volume(&self) -> u128 {
        self.all().filter(|&at| self.has(at)).map(|at| self.size(at, None)).sum()
    }

    /// The surface area, or in the plane the perimeter.
    pub fn surface(&self) -> u128 {
        let sides = self.all().flat_map(|at| (0..D).map(move |axis| (at, axis)));
        let exposed = sides.filter(|&(at, axis)| self.has(at) != self.has(moved(at, axis, 1)));
        exposed.map(|(at, axis)| self.size(at, Some(axis))).sum()
    }

    /// The connected pieces of the interior.
    pub fn components(&self) -> usize {
        self.pieces(|at| self.has(at), None).len()
    }

    /// The bounded connected pieces of the complement.
    pub fn cavities(&self) -> usize {
        self.pieces(|at| !self.has(at), None).len() - 1
    }

    /// The solid with its cavities filled.
    #[must_use]
    pub fn without_cavities(&self) -> Self {
        let mut filled = vec![true; self.filled.len()];
        let outside = self.pieces(|at| !self.has(at), None).swap_remove(0);
        outside.into_iter().filter_map(|at| self.place(at)).for_each(|at| filled[at] = false);
        Self { filled, ..self.clone() }
    }

    /// Each vertex with the bits of its filled orthants, in lexicographic order.
    pub fn vertices(&self) -> Vec<([i64; D], u8)> {
        let bits = |at| (0..1 << D).map(|o| u8::from(self.orthant(at, o)) << o).sum();
        self.all().filter(|&at| self.is_vertex(at)).map(|at| (self.point(at), bits(at))).collect()
    }

    /// The lower and upper end of each edge, in lexicographic order.
    pub fn edges(&self) -> Vec<[[i64; D]; 2]> {
        let mut edges = Vec::new();
        for at in self.all().filter(|&at| self.is_vertex(at)) {
            for axis in (0..D).rev() {
                let ahead = |orthant: usize| self.orthant(at, orthant | 1 << axis);
                if (0..D).all(|other| other == axis || depends_on::<D>(ahead, other)) {
                    edges.push([at, self.next_vertex(at, axis, 1)].map(|end| self.point(end)));
                }
            }
        }
        edges
    }

    /// Every index, in lexicographic order.
    fn all(&self) -> impl Iterator<Item = Index<D>> + use<D> {
        let lengths = self.coordinates.each_ref().map(|axis| axis.len() + 1);
        let stride = move |axis: usize| lengths[axis + 1..].iter().product::<usize>();
        (0..lengths.iter().product()).map(move |n: usize| from_fn(|a| n / stride(a) % lengths[a]))
    }

    fn place(&self, at: Index<D>) -> Option<usize> {
        let mut axes = self.coordinates.iter().zip(at);
        axes.try_fold(0, |place, (axis, i)| (i <= axis.len()).then(|| place * (axis.len() + 1) + i))
    }

    fn has(&self, at: Index<D>) -> bool {
        self.place(at).is_some_and(|place| self.filled[place])
    }

    fn point(&self, at: Index<D>) -> [i64; D] {
        from_fn(|axis| self.coordinates[axis][at[axis]])
    }

    fn cell(&self, at: Index<D>) -> Option<Aabb<i64, D>> {
        let is_bounded = (0..D).all(|axis| (1..self.coordinates[axis].len()).contains(&at[axis]));
        is_bounded.then(|| aabb(self.point(at.map(|i| i - 1)), self.point(at)))
    }

    /// The product of a voxel's sides, but for the `skipped` one.
    fn size(&self, at: Index<D>, skipped: Option<usize>) -> u128 {
        let side = |a: usize| self.coordinates[a][at[a]].abs_diff(self.coordinates[a][at[a] - 1]);
        (0..D).filter(|&axis| Some(axis) != skipped).map(|axis| u128::from(side(axis))).product()
    }

    fn orthant(&self, point: Index<D>, orthant: usize) -> bool {
        self.has(from_fn(|axis| point[axis] + (orthant >> axis & 1)))
    }

    fn is_vertex(&self, point: Index<D>) -> bool {
        (0..D).all(|axis| depends_on::<D>(|orthant| self.orthant(point, orthant), axis))
    }

    fn next_vertex(&self, from: Index<D>, axis: usize, step: isize) -> Index<D> {
        let next = moved(from, axis, step);
        if self.is_vertex(next) { next } else { self.next_vertex(next, axis, step) }
    }

    /// The voxels that are members, grouped by flooding through sides, but not along `barred`.
    fn pieces(
        &self,
        is_member: impl Fn(Index<D>) -> bool,
        barred: Option<usize>,
    ) -> Vec<Vec<Index<D>>> {
        let mut is_seen = vec![false; self.filled.len()];
        let mut claim = |at: &Index<D>| {
            let place = self.place(*at).filter(|_| is_member(*at));
            place.is_some_and(|place| !std::mem::replace(&mut is_seen[place], true))
        };
        let mut pieces = Vec::new();
        for seed in self.all() {
            let mut piece = Vec::from_iter(Some(seed).filter(&mut claim));
            let mut done = 0;
            while let Some(&at) = piece.get(done) {
                let axes = (0..D).filter(|&axis| Some(axis) != barred);
                let around = axes.flat_map(|axis| [moved(at, axis, -1), moved(at, axis, 1)]);
                piece.extend(around.filter(&mut claim));
                done += 1;
            }
            pieces.extend((done > 0).then_some(piece));
        }
        pieces
    }
}

impl Voxels<3> {
    /// The maximal faces, by axis, sign, plane and least vertex.
    pub fn faces(&self) -> Vec<VoxelFace> {
        let mut faces = BTreeMap::new();
        for (axis, is_positive) in (0..3).flat_map(|axis| [(axis, false), (axis, true)]) {
            // A tile is the upper side of a voxel.
            let is_tile =
                |at| self.has(at) == is_positive && self.has(moved(at, axis, 1)) != is_positive;
            for tiles in self.pieces(is_tile, Some(axis)) {
                let rim =
                    tiles.iter().flat_map(|&at| self.sides_from(at, axis, is_positive, is_tile));
                let face = VoxelFace { axis, is_positive, sides: rim.collect() };
                faces.insert((axis, is_positive, tiles[0][axis], tiles[0]), face);
            }
        }
        faces.into_values().collect()
    }

    /// The edges that start at a corner of `tile` and run along its rim.
    fn sides_from(
        &self,
        tile: Index<3>,
        axis: usize,
        is_positive: bool,
        is_tile: impl Fn(Index<3>) -> bool,
    ) -> Vec<[[i64; 3]; 2]> {
        let (next, last) = ((axis + 1) % 3, (axis + 2) % 3);
        let (right, up) = if is_positive { (next, last) } else { (last, next) };
        let turns = [(right, 1), (up, 1), (right, -1), (up, -1)];
        let mut corner = moved(moved(tile, right, -1), up, -1);
        let mut sides = Vec::new();
        for (turn, (along, step)) in turns.into_iter().enumerate() {
            let (across, outwards) = turns[(turn + 3) % 4];
            if !is_tile(moved(tile, across, outwards)) && self.is_vertex(corner) {
                sides.push(
                    [corner, self.next_vertex(corner, along, step)].map(|end| self.point(end)),
                );
            }
            corner = moved(corner, along, step);
        }
        sides
    }
}

fn depends_on<const D: usize>(is_filled: impl Fn(usize) -> bool, axis: usize) -> bool {
    (0..1 << D).any(|orthant| is_filled(orthant) != is_filled(orthant ^ 1 << axis))
}

fn moved<const D: usize>(mut at: Index<D>, axis: usize, step: isize) -> Index<D> {
    at[axis] = at[axis].wrapping_add_signed(step);
    at
}
