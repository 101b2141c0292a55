//! What the floats of a binary format make of a mesh.

use box_core::{Scalar, parallel};

use super::Model;
use crate::write::document::{Document, Sink};
use crate::write::error::Result;
use crate::write::{OutputFormat, WriteError};

/// Positions to a task.
const TASK: usize = 1 << 13;

impl<T: Scalar> Model<'_, T> {
    /// Each object's positions in 32-bit floats.
    pub(super) fn singles(&self, format: OutputFormat) -> Result<Vec<Vec<[f32; 3]>>> {
        let objects = parallel::map(&self.objects, |object| {
            let positions = object.mesh.positions();
            let mut singles = vec![[0.0; 3]; positions.len()];
            parallel::map(singles.chunks_mut(TASK).zip(positions.chunks(TASK)), |(to, from)| {
                to.iter_mut().zip(from).for_each(|(single, &point)| *single = self.single(point));
            });
            match singles.as_flattened().iter().position(|single| single.is_infinite()) {
                None => Ok(singles),
                Some(at) => {
                    let value = self.units.rounded(positions[at / 3])[at % 3];
                    Err(WriteError::OutOfRange { format, value })
                }
            }
        });
        objects.into_iter().collect()
    }

    /// Writes `document`, and meanwhile counts the vertices that merge. `rounded` gives the written
    /// position for an object's index and a vertex's.
    pub(super) fn write_rounded(
        &self,
        document: &Document<'_>,
        out: Sink<'_>,
        rounded: impl Fn(usize, usize) -> [f64; 3] + Sync,
    ) -> Result<usize> {
        let merged = || {
            let objects = self.objects.iter().enumerate();
            objects.map(|(index, it)| merged(it.distinct, |at| rounded(index, at))).sum()
        };
        let (written, merged) = parallel::join(|| document.write(out), merged);
        Ok(written.map(|()| merged)?)
    }

    #[inline]
    fn single(&self, point: [T; 3]) -> [f32; 3] {
        // Adding zero keeps a tiny negative number from differing from 0 in its bits.
        self.units.rounded(point).map(|value| value as f32 + 0.0)
    }
}

/// How many fewer than `distinct` vertices there are once they are `rounded`.
///
/// They are in lexicographic order, so those with one rounded x stand together. Within such a run
/// the order mostly survives, and a sort has little to do.
fn merged(distinct: usize, rounded: impl Fn(usize) -> [f64; 3]) -> usize {
    let repeats = |run: &mut Vec<[u64; 2]>| {
        let before = run.len();
        run.sort_unstable();
        run.dedup();
        before - run.drain(..).len()
    };
    let (mut merged, mut run, mut run_x) = (0, Vec::new(), f64::NAN);
    for [x, y, z] in (0..distinct).map(rounded) {
        if x != run_x {
            (merged, run_x) = (merged + repeats(&mut run), x);
        }
        run.push([y.key(), z.key()]);
    }
    merged + repeats(&mut run)
}
