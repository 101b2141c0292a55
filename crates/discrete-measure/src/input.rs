//! Checks what callers pass, and turns it into what the tree takes.

use box_core::{Aabb, Coordinate, Error, Result};
use segtree_core::OrderedGroup;

use crate::Options;
use crate::model::Model;
use crate::region::Region;
use crate::sizes::MAX_LEN;
use crate::tree::{Entry, Key, Purpose, Tree};

pub(crate) fn check_len(len: usize, unit: &'static str) -> Result<()> {
    if len > MAX_LEN {
        return Err(Error::LimitExceeded { unit, needed: len as u64, limit: MAX_LEN as u64 });
    }
    Ok(())
}

/// The stored form of a point.
#[inline]
pub(crate) fn canonical<T: Coordinate, const D: usize>(point: [T; D]) -> Result<[T; D]> {
    Ok(Aabb::new(point, point)?.min())
}

/// The tree of `points`, whose ids are their places, under `boxes`.
pub(crate) fn load_tree<T: Coordinate, const D: usize, M: Model>(
    boxes: impl ExactSizeIterator<Item = (Aabb<T, D>, M::Chance)>,
    points: impl ExactSizeIterator<Item = ([T; D], M::Chance)>,
    purpose: Purpose,
    options: &Options,
) -> Result<Tree<T, D, M>> {
    options.progress.restart();
    check_len(boxes.len(), "boxes")?;
    check_len(points.len(), "points")?;
    let mut entries = Vec::with_capacity(points.len());
    for (id, (point, chance)) in (0..).zip(points) {
        let point = canonical(point).map_err(|_| {
            Error::invalid_argument(format!("point {id}"), format!("{point:?}"), "finite")
        })?;
        entries.push(Entry { key: Key { point, id }, chance, weight: M::Weight::IDENTITY });
    }
    let weighted = |(aabb, chance)| (Region::new(&aabb, !options.half_open), M::weight(chance));
    let boxes: Vec<_> = boxes.map(weighted).collect();
    Tree::load(entries, &boxes, purpose, options.rebuilding, &options.progress)
}

/// Items that are there for certain.
pub(crate) fn certain<V: Copy>(items: &[V]) -> impl ExactSizeIterator<Item = (V, ())> + Clone {
    items.iter().map(|&item| (item, ()))
}
