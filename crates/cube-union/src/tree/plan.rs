//! Which of the paper's methods an input gets.

use box_core::{Aabb, Error, Progress, Result, Scalar};

use super::grid;
use super::region::Region;
use crate::cell::MAX_DEPTH;
use crate::output::Tally;
use crate::scene::{Scene, Update};
use crate::{Method, Options};

/// The longest side over the shortest, up to which cubes count as congruent (Corollary 4).
const MAX_SIZE_RATIO: f64 = 2.0;

const MAX_DIRECT_THRESHOLD: usize = 256;

#[derive(Clone, Debug)]
pub(crate) struct Plan {
    pub(crate) scene: Scene,
    pub(crate) progress: Progress,
    pub(super) direct_threshold: usize,
    pub(super) has_grid: bool,
    requested: Method,
}

/// A node with no parent, and the updates that reach it.
pub(crate) type Root = (Region, Vec<Update>);

impl Plan {
    pub(crate) fn new<T: Scalar>(
        boxes: &[impl AsRef<Aabb<T, 3>>],
        options: &Options,
    ) -> Result<Self> {
        let Options { method, direct_threshold, max_aspect_ratio, progress, .. } = options.clone();
        if !(1..=MAX_DIRECT_THRESHOLD).contains(&direct_threshold) {
            let expected = format!("from 1 to {MAX_DIRECT_THRESHOLD}");
            return Err(Error::invalid_argument(
                "the direct threshold",
                direct_threshold,
                expected,
            ));
        }
        progress.restart();
        progress.check()?;
        let scene = Scene::new(boxes, max_aspect_ratio)?;
        let [shortest, longest] = scene.sides;
        let is_congruent = longest <= MAX_SIZE_RATIO * shortest;
        let has_grid = match method {
            Method::Auto => is_congruent,
            Method::General | Method::BoundedDepth => false,
            Method::Congruent | Method::CongruentBoundedDepth if is_congruent => true,
            Method::Congruent | Method::CongruentBoundedDepth => {
                let show =
                    |side| if scene.is_exact { format!("{side}") } else { format!("{side:?}") };
                let [shortest, longest] = scene.sides.map(show);
                let reason = format!(
                    "it needs sides within a factor of {MAX_SIZE_RATIO}, \
                     but they run from {shortest} to {longest}"
                );
                return Err(refusal(method, reason));
            }
        };
        Ok(Self { scene, progress, direct_threshold, has_grid, requested: method })
    }

    /// The root of the quadtree, or the cells of the grid.
    pub(crate) fn roots(&self, tally: &mut Tally) -> Vec<Root> {
        let cells = if self.scene.updates.is_empty() {
            Vec::new()
        } else if self.has_grid {
            grid::cells(&self.scene, &mut tally.operations)
        } else {
            vec![(self.scene.bounds(), self.scene.updates.clone())]
        };
        cells.into_iter().map(|(bounds, updates)| (Region::whole(bounds), updates)).collect()
    }

    /// Whether a cell gets the structures for any depth, given what its survey found.
    pub(super) fn treats_as_deep(&self, deep_point: Option<[u32; 3]>) -> Result<bool> {
        match (self.requested, deep_point) {
            (Method::General | Method::Congruent, _) | (Method::Auto, Some(_)) => Ok(true),
            (_, None) => Ok(false),
            (method, Some(point)) => {
                let reason = format!(
                    "it needs a depth of at most {MAX_DEPTH}, but more cubes contain the point {}",
                    self.scene.describe(point)
                );
                Err(refusal(method, reason))
            }
        }
    }

    /// The method that was taken, once every node has been made.
    pub(crate) fn method(&self, tally: &Tally) -> Method {
        match (self.requested, self.has_grid, tally.is_deep) {
            (Method::Auto, false, true) => Method::General,
            (Method::Auto, false, false) => Method::BoundedDepth,
            (Method::Auto, true, true) => Method::Congruent,
            (Method::Auto, true, false) => Method::CongruentBoundedDepth,
            (forced, ..) => forced,
        }
    }
}

fn refusal(method: Method, reason: String) -> Error {
    Error::Unsupported { engine: format!("{method} quadtree"), reason }
}
