//! Section 2.1: the plane sweep, one step at a time.

use std::collections::BTreeMap;
use std::iter::FusedIterator;
use std::marker::PhantomData;

use box_core::{Aabb, Result, Scalar, invariant, parallel};

use crate::output::{Output, Tally};
use crate::rect::Rect;
use crate::scene::Update;
use crate::tree::{Below, Node, Plan, Region};
use crate::{Method, Options};

/// So many changes are held before any are cancelled.
const FEW_CHANGES: usize = 1 << 12;

/// How the union's cross-section changes at one height (`ΔV`).
///
/// Where no two faces share a plane, the points gained and lost are exactly the union's vertices at
/// that height. Otherwise it can have more: a vertex need not begin or end a vertical edge.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Step<T> {
    /// The height, at which some covering cube has its bottom or its top.
    pub z: T,
    /// The vertices of the cross-section just above, but not of that just below, by x and then y.
    pub gained: Vec<[T; 2]>,
    /// The vertices of the cross-section just below, but not of that just above, by x and then y.
    pub lost: Vec<[T; 2]>,
}

/// A plane that rises through a union of cubes or fat boxes, as an iterator over its [`Step`]s.
///
/// It holds O(n log n) memory, however many vertices the union has. Each bottom or top of a cube
/// takes O(log³ n) amortised time, and each vertex is put in order in O(log n).
///
/// ```
/// use cube_union::{Cube, Sweep};
///
/// let cubes = [Cube::new([0, 0, 0], 4)?, Cube::new([2, 2, 2], 4)?];
/// let steps = Sweep::new(&cubes)?.collect::<Result<Vec<_>, _>>()?;
/// assert_eq!(steps[1].z, 2);
/// assert_eq!(steps[1].gained, [[2, 4], [2, 6], [4, 2], [6, 2], [6, 6]]);
/// assert_eq!(steps[1].lost, [[4, 4]]);
/// # Ok::<(), cube_union::Error>(())
/// ```
///
/// The only error that it yields is [`Error::Cancelled`](crate::Error::Cancelled), as its last item.
#[derive(Clone, Debug)]
pub struct Sweep<T> {
    plane: Plane,
    coordinate: PhantomData<T>,
}

impl<T: Scalar> Sweep<T> {
    /// A plane below all of `boxes`. Building its tree takes O(n log² n).
    ///
    /// # Errors
    ///
    /// - [`Error::TooThin`](crate::Error::TooThin) for the first box whose aspect ratio is above 16.
    /// - [`Error::LimitExceeded`](crate::Error::LimitExceeded) if the boxes need too many cubes.
    pub fn new(boxes: &[impl AsRef<Aabb<T, 3>>]) -> Result<Self> {
        Self::with_options(boxes, &Options::new())
    }

    /// [`new`](Self::new) with options.
    ///
    /// # Errors
    ///
    /// Those of [`boundary_with`](crate::boundary_with), except for the limit on vertices.
    pub fn with_options(boxes: &[impl AsRef<Aabb<T, 3>>], options: &Options) -> Result<Self> {
        Ok(Self { plane: Plane::new(Plan::new(boxes, options)?)?, coordinate: PhantomData })
    }

    /// The method that was taken, never [`Method::Auto`].
    pub fn method(&self) -> Method {
        self.plane.plan.method(&self.plane.output.tally)
    }

    /// The [operations](crate::Report::operations) so far.
    pub fn operations(&self) -> u64 {
        self.plane.output.tally.operations
    }

    /// Checks every wall and corner structure against one that is built anew. Takes O(n log n).
    ///
    /// # Errors
    ///
    /// [`Error::BrokenInvariant`](crate::Error::BrokenInvariant), which would be a bug.
    pub fn check_invariants(&self) -> Result<()> {
        let weights_are_valid = self.plane.section.values().all(|weight| weight.abs() <= 2);
        invariant(weights_are_valid, "the vertices bound a region of the plane")?;
        self.plane.roots.iter().try_for_each(Subtree::check_invariants)
    }
}

impl<T: Scalar> Iterator for Sweep<T> {
    type Item = Result<Step<T>>;

    fn next(&mut self) -> Option<Self::Item> {
        let points = |keys: Vec<[u64; 2]>| keys.into_iter().map(|at| at.map(T::from_key)).collect();
        Some(self.plane.rise()?.map(|Step { z, gained, lost }| Step {
            z: T::from_key(z),
            gained: points(gained),
            lost: points(lost),
        }))
    }
}

impl<T: Scalar> FusedIterator for Sweep<T> {}

/// The sweep, in keys.
#[derive(Clone, Debug)]
struct Plane {
    plan: Plan,
    roots: Vec<Subtree>,
    /// The rank of each update to come, with each root that it reaches. The next is the last.
    agenda: Vec<(u32, usize)>,
    /// The vertices of the true cross-section, with their mixed second differences.
    section: BTreeMap<[u64; 2], i64>,
    /// What the updates at the present height add to those differences.
    changes: Vec<([u64; 2], i64)>,
    output: Output,
}

impl Plane {
    fn new(plan: Plan) -> Result<Self> {
        let mut output = Output::default();
        let roots = plan.roots(&mut output.tally);
        let mut agenda = Vec::new();
        for (root, (_, updates)) in roots.iter().enumerate() {
            agenda.extend(updates.iter().map(|update| (update.z, root)));
        }
        agenda.sort_unstable_by(|a, b| b.cmp(a));
        let built = parallel::map(roots, |(region, updates)| Subtree::new(region, &updates, &plan));
        let roots = Subtree::gather(built, &mut output.tally)?;
        Ok(Self { plan, roots, agenda, section: BTreeMap::new(), changes: Vec::new(), output })
    }

    /// Takes every update at the next height.
    fn rise(&mut self) -> Option<Result<Step<u64>>> {
        let Plan { scene, progress, .. } = &self.plan;
        let mut room = FEW_CHANGES;
        let Some(&(first, _)) = self.agenda.last() else {
            progress.advance(1.0);
            return None;
        };
        let (height, mut last) = (scene.keys[2][first as usize], first);
        while let Some((z, root)) =
            self.agenda.pop_if(|(z, _)| scene.keys[2][*z as usize] == height)
        {
            if let Err(cancelled) = progress.check() {
                self.agenda.clear();
                return Some(Err(cancelled));
            }
            let update = scene.updates[z as usize];
            self.roots[root].update(update, &[update.square], &mut self.output);
            last = z;
            self.changes.extend(self.output.vertices.drain(..).map(|vertex| {
                let [x, y, _] = scene.keys_at(vertex.ranks);
                ([x, y], i64::from(vertex.sign))
            }));
            // Faces in one plane can gain and lose Θ(n²) vertices, of which O(n) exist at a time.
            if self.changes.len() > room {
                cancel(&mut self.changes);
                room = FEW_CHANGES + 2 * self.changes.len();
            }
        }
        progress.advance(f64::from(last - first + 1) / scene.updates.len() as f64);
        Some(Ok(self.settle(height)))
    }

    /// Applies the changes at one height to the section.
    fn settle(&mut self, z: u64) -> Step<u64> {
        cancel(&mut self.changes);
        let mut step = Step { z, gained: Vec::new(), lost: Vec::new() };
        for (point, change) in self.changes.drain(..) {
            let before = self.section.remove(&point).unwrap_or(0);
            let after = before + change;
            if after != 0 {
                self.section.insert(point, after);
            }
            match (before != 0, after != 0) {
                (false, true) => step.gained.push(point),
                (true, false) => step.lost.push(point),
                _ => {}
            }
        }
        step
    }
}

/// Leaves one change for each point, by x and then y, and none that adds nothing.
fn cancel(changes: &mut Vec<([u64; 2], i64)>) {
    changes.sort_unstable();
    changes.dedup_by(|next, merged| {
        let coincide = next.0 == merged.0;
        merged.1 += if coincide { next.1 } else { 0 };
        coincide
    });
    changes.retain(|&(_, change)| change != 0);
}

#[derive(Clone, Debug)]
struct Subtree {
    node: Node,
    children: Vec<Subtree>,
}

impl Subtree {
    fn new(region: Region, updates: &[Update], plan: &Plan) -> Result<(Self, Tally)> {
        let mut tally = Tally::default();
        let (node, Below { regions, updates }) = Node::new(region, updates, plan, &mut tally)?;
        let built = parallel::map(regions, |region| Self::new(region, &updates, plan));
        Ok((Self { node, children: Self::gather(built, &mut tally)? }, tally))
    }

    fn gather(built: Vec<Result<(Self, Tally)>>, total: &mut Tally) -> Result<Vec<Self>> {
        let mut subtrees = Vec::with_capacity(built.len());
        for result in built {
            let (subtree, tally) = result?;
            total.add(tally);
            subtrees.push(subtree);
        }
        Ok(subtrees)
    }

    /// Follows the at most four paths on which the square is short (`Σ`), and their fringe (`Λ`).
    fn update(&mut self, update: Update, inherited: &[Rect], output: &mut Output) {
        if let Some(exposed) = self.node.update(update, inherited, output) {
            self.children.iter_mut().for_each(|child| child.update(update, &exposed, output));
        }
    }

    fn check_invariants(&self) -> Result<()> {
        self.node.check_invariants()?;
        self.children.iter().try_for_each(Self::check_invariants)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Cube;

    /// Large cubes stand on one plane. Each smaller one reaches further across a row of tiny ones.
    #[test]
    fn vertices_that_cancel_in_one_plane_are_not_held() {
        let n = 200;
        let large = (0..n).map(|i| Cube::new([-10_000_000 + 2 * i, -1, 0], 10_000_001 - i));
        let tiny = (0..n).map(|i| Cube::new([0, 2000 * i, -500], 1000));
        let cubes: Vec<Cube<i64, 3>> = large.chain(tiny).collect::<Result<_>>().unwrap();
        let mut sweep = Sweep::new(&cubes).unwrap();
        let steps: Vec<_> = sweep.by_ref().take(2).map(Result::unwrap).collect();
        let n = n as usize;
        assert!(sweep.operations() as usize > 4 * n * n);
        assert!(steps[1].lost.len() == 2 * n && steps[1].gained.len() < 8 * n);
        let held = sweep.plane.changes.capacity() + sweep.plane.output.vertices.capacity();
        assert!(held < 4 * FEW_CHANGES + 32 * n, "{held}");
    }
}
