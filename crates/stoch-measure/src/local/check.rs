//! The invariants of the local engine.

use box_core::{Result, invariant};

use super::Local;
use super::build::holds_centre;
use super::node::{Covers, HIDDEN, Node, Shape, State};
use crate::number::Number;
use crate::space::{covers, halves, meets};
use crate::structure::{Id, Store, Work};

pub(super) fn tree<N: Number>(local: &Local<N>, store: &Store) -> Result<()> {
    let bytes = local.root.gather(store.space.dimension, &mut Vec::new());
    invariant(local.bytes == size_of::<Local<N>>() + bytes, "the bytes are counted")?;
    let mut boxes = store.live().to_vec();
    boxes.sort_unstable();
    subtree(&local.root, &store.space.everything(), &boxes, 1.0, store)
}

/// Checks `node`, given the `boxes` that cross its parent.
fn subtree<N: Number>(
    node: &Node<N>,
    cell: &[u64],
    boxes: &[Id],
    exposure: f64,
    store: &Store,
) -> Result<()> {
    let meeting = boxes.iter().filter(|&&id| meets(store.cell(id), cell));
    let (covering, crossing): (Vec<Id>, _) = meeting.partition(|&&id| covers(store.cell(id), cell));
    let fresh = (!covering.is_empty()).then(|| Covers::<N>::new(covering, cell, store));
    invariant(node.covers == fresh, "a node holds the boxes that cover it, and their weight")?;

    let exposure = node.exposure(exposure);
    let is_current = node.state == State::Current;
    let (below, centres) = match &node.shape {
        Shape::Leaf(leaf) => {
            invariant(*leaf.crossing == crossing, "a leaf lists the boxes that cross it")?;
            invariant(is_current || exposure < HIDDEN, "only hidden leaves are out of date")?;
            let centred = crossing.iter().filter(|&&id| holds_centre(cell, store.cell(id)));
            (leaf.clone().measure(cell, &mut Work::new(store, usize::MAX))?, centred.count() as u32)
        }
        Shape::Fork { axis, key, halves: nodes } => {
            for (half, cell) in nodes.iter().zip(halves(cell, *axis, *key)) {
                invariant(!is_current || half.state == State::Current, "staleness shows above")?;
                subtree(half, &cell, &crossing, exposure, store)?;
            }
            (nodes[0].covered().plus(&nodes[1].covered()), nodes[0].centres + nodes[1].centres)
        }
    };
    invariant(node.centres == centres, "the centres are counted")?;
    invariant(
        node.below.is_close(&below) || !is_current && exposure < HIDDEN,
        "volumes are current",
    )
}
