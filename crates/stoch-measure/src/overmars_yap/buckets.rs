//! One axis, divided into buckets of about √n coordinates.
//!
//! Only the faces strictly inside a bucket count towards its limit, so any number may be equal.

use std::ops::Range;

use crate::space::side;
use crate::structure::{Id, Kind, Sorted, Store};

/// A box's bound on this axis.
pub(super) type Face = (u64, Id);

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Buckets {
    /// The slab boundaries, from the least key to the greatest.
    edges: Vec<u64>,
    buckets: Vec<Bucket>,
}

#[derive(Clone, Debug, PartialEq)]
struct Bucket {
    inside: Sorted<Face>,
    on_lower_edge: usize,
}

/// A split or a merge: some adjacent buckets, and the boundaries that they should have inside.
pub(super) struct Redivision {
    pub(super) buckets: Range<usize>,
    pub(super) inner_edges: Vec<u64>,
}

/// The paper's √n. In the plane, sweeps over a bucket are most of an update, so n counts the boxes.
/// Beyond it, more buckets only multiply the lines, so n counts the coordinates of an axis.
pub(super) fn bucket_size(store: &Store) -> usize {
    let boxes = store.live().len();
    let n = if store.space.dimension == 2 { boxes } else { 2 * boxes };
    n.isqrt().max(2)
}

impl Buckets {
    pub(super) const BUCKET_BYTES: usize = size_of::<(u64, Bucket)>() + Sorted::<Face>::SPARE_BYTES;

    /// Buckets half way between their limits, so that the first updates need no rebuild.
    pub(super) fn new(store: &Store, axis: usize, size: usize) -> Self {
        let faces = faces_within(store, axis, [0, u64::MAX]);
        let mut edges = vec![0];
        let mut rest = &faces[faces.partition_point(|face| face.0 == 0)..];
        while let Some(&(edge, _)) = rest.get(size + size / 2) {
            edges.push(edge);
            rest = &rest[rest.partition_point(|face| face.0 <= edge)..];
        }
        edges.push(u64::MAX);
        edges.shrink_to_fit();
        Self { buckets: fill(&edges, &faces), edges }
    }

    pub(super) fn len(&self) -> usize {
        self.buckets.len()
    }

    pub(super) fn edges(&self) -> &[u64] {
        &self.edges
    }

    #[inline]
    pub(super) fn bounds(&self, bucket: usize) -> [u64; 2] {
        [self.edges[bucket], self.edges[bucket + 1]]
    }

    /// The faces strictly inside a bucket, in order.
    pub(super) fn faces(&self, bucket: usize) -> &[Face] {
        &self.buckets[bucket].inside
    }

    /// Each box with a face inside a bucket, once.
    pub(super) fn members(
        &self,
        bucket: usize,
        axis: usize,
        store: &Store,
    ) -> impl Iterator<Item = Id> {
        let edge = self.edges[bucket];
        self.faces(bucket).iter().filter_map(move |&(key, id)| {
            let [low, _] = side(store.cell(id), axis);
            (low == key || low <= edge).then_some(id)
        })
    }

    pub(super) fn record(&mut self, kind: Kind, face: Face) {
        let index = self.edges.partition_point(|&edge| edge <= face.0) - 1;
        let Some(bucket) = self.buckets.get_mut(index) else { return };
        match (kind, face.0 == self.edges[index]) {
            (Kind::Insert, true) => bucket.on_lower_edge += 1,
            (Kind::Insert, false) => bucket.inside.insert(face),
            (Kind::Remove, true) => bucket.on_lower_edge -= 1,
            (Kind::Remove, false) => bucket.inside.remove(&face),
            (Kind::Reweigh, _) => {}
        }
    }

    /// The remedy for the first two neighbours that hold fewer than `least` faces together, or else
    /// for the first bucket that holds more than `most`.
    pub(super) fn fault(&self, least: usize, most: usize) -> Option<Redivision> {
        let together = |[a, b]: &[Bucket; 2]| a.inside.len() + b.on_lower_edge + b.inside.len();
        if let Some(first) = self.buckets.array_windows().position(|pair| together(pair) < least) {
            return Some(Redivision { buckets: first..first + 2, inner_edges: Vec::new() });
        }
        let full = self.buckets.iter().position(|bucket| bucket.inside.len() > most)?;
        let faces = self.faces(full);
        Some(Redivision { buckets: full..full + 1, inner_edges: vec![faces[faces.len() / 2].0] })
    }

    /// Applies `change`, and returns the one that undoes it. Takes O(n).
    pub(super) fn redivide(
        &mut self,
        change: Redivision,
        axis: usize,
        store: &Store,
    ) -> Redivision {
        let Range { start, end } = change.buckets;
        let faces = faces_within(store, axis, [self.edges[start], self.edges[end]]);
        let new = start..start + change.inner_edges.len() + 1;
        let inner_edges = self.edges.splice(start + 1..end, change.inner_edges).collect();
        self.buckets.splice(start..end, fill(&self.edges[new.start..=new.end], &faces));
        self.edges.shrink_to_fit();
        self.buckets.shrink_to_fit();
        Redivision { buckets: new, inner_edges }
    }

    /// Whether the buckets hold exactly the faces of the live boxes.
    pub(super) fn is_current(&self, axis: usize, store: &Store) -> bool {
        self.edges.is_sorted_by(|a, b| a < b)
            && self.buckets == fill(&self.edges, &faces_within(store, axis, [0, u64::MAX]))
    }
}

/// The faces from `low` up to, but not at, `high`, in order.
fn faces_within(store: &Store, axis: usize, [low, high]: [u64; 2]) -> Vec<Face> {
    let all = store.live().iter().flat_map(|&id| side(store.cell(id), axis).map(|key| (key, id)));
    let mut faces: Vec<Face> = all.filter(|face| (low..high).contains(&face.0)).collect();
    faces.sort_unstable();
    faces
}

fn fill(edges: &[u64], mut faces: &[Face]) -> Vec<Bucket> {
    let bucket = |&[low, high]: &[u64; 2]| {
        let (own, later) = faces.split_at(faces.partition_point(|face| face.0 < high));
        faces = later;
        let on_lower_edge = own.partition_point(|face| face.0 == low);
        Bucket { inside: Sorted::new(own[on_lower_edge..].to_vec()), on_lower_edge }
    };
    edges.array_windows().map(bucket).collect()
}
