//! Chan's simplify and cut in its plain form. The cut is the median of a sample of faces, which is
//! fast but has no worst-case bound.

use std::array::from_fn;

/// A cell with no more boxes than this is finished by inclusion and exclusion.
const FEW: usize = 5;

/// About this many boxes choose a cut.
const SAMPLE: usize = 24;

/// A box, as its start and end on each axis.
type Sides<const D: usize> = [[i64; 2]; D];

/// A stretch of an axis that slabs cover, and the length of such stretches before it.
struct Run {
    start: i64,
    end: i64,
    before: i64,
}

/// Buffers that all cells share.
struct Cutter<const D: usize> {
    spare_lists: Vec<Vec<Sides<D>>>,
    slabs: [Vec<[i64; 2]>; D],
    runs: Vec<Run>,
    faces: Vec<i64>,
}

/// The volume of the union of the boxes in `numbers`, which holds each one's minima, then maxima.
pub(crate) fn volume<const D: usize>(numbers: &[i64]) -> i128 {
    let rows = numbers.chunks_exact(2 * D).map(|row| from_fn(|axis| [row[axis], row[D + axis]]));
    let slabs = from_fn(|_| Vec::new());
    let mut cutter = Cutter::<D> { spare_lists: vec![], slabs, runs: vec![], faces: vec![] };
    cutter.measure(&mut rows.filter(is_solid).collect(), 0)
}

impl<const D: usize> Cutter<D> {
    fn measure(&mut self, boxes: &mut Vec<Sides<D>>, last_axis: usize) -> i128 {
        let mut covered = 0;
        let cell = loop {
            let (mut cell, count) = (hull(boxes), boxes.len());
            if count <= FEW {
                return covered + union_within(boxes, &cell);
            }
            if self.find_slabs(boxes, &cell) {
                return covered + size(&cell);
            }
            if self.slabs.iter().all(Vec::is_empty) {
                break cell;
            }
            covered += size(&cell);
            (0..D).for_each(|axis| self.squeeze(boxes, &mut cell, axis));
            covered -= size(&cell);
            keep_solid(boxes);
            if boxes.len() > FEW.max(count * 3 / 4) {
                break cell;
            }
        };
        let Some((axis, at)) = self.choose_cut(boxes, &cell, last_axis) else {
            return covered + size(&cell);
        };
        let mut lower = self.spare_lists.pop().unwrap_or_default();
        split(boxes, &mut lower, axis, at);
        covered += self.measure(&mut lower, axis);
        self.spare_lists.push(lower);
        covered + self.measure(boxes, axis)
    }

    /// Lists the boxes that span the cell on all axes but one. Says whether one spans it on all.
    fn find_slabs(&mut self, boxes: &[Sides<D>], cell: &Sides<D>) -> bool {
        self.slabs.iter_mut().for_each(Vec::clear);
        for sides in boxes {
            let differs = |a: usize| (sides[a][0] != cell[a][0]) | (sides[a][1] != cell[a][1]);
            let short = (0..D).fold(0_u32, |set, axis| set | u32::from(differs(axis)) << axis);
            if short == 0 {
                return true;
            } else if short.is_power_of_two() {
                let axis = short.ilog2() as usize;
                self.slabs[axis].push(sides[axis]);
            }
        }
        false
    }

    /// Takes what the slabs of `axis` cover out of that axis.
    fn squeeze(&mut self, boxes: &mut [Sides<D>], cell: &mut Sides<D>, axis: usize) {
        let Self { slabs, runs, .. } = self;
        if slabs[axis].is_empty() {
            return;
        }
        slabs[axis].sort_unstable();
        runs.clear();
        runs.push(Run { start: cell[axis][0], end: cell[axis][0], before: 0 });
        for &[start, end] in &slabs[axis] {
            let last = runs.last_mut().expect("the cell's start is a run");
            if start > last.end {
                let before = last.before + last.end - last.start;
                runs.push(Run { start, end, before });
            } else {
                last.end = end.max(last.end);
            }
        }
        for sides in boxes.iter_mut().chain([cell]) {
            for x in &mut sides[axis] {
                let run = &runs[runs[1..].partition_point(|run| run.start <= *x)];
                *x -= run.before + run.end.min(*x) - run.start;
            }
        }
    }

    /// The median of the faces inside the cell, on the next axis that has any.
    fn choose_cut(
        &mut self,
        boxes: &[Sides<D>],
        cell: &Sides<D>,
        last_axis: usize,
    ) -> Option<(usize, i64)> {
        for stride in [(boxes.len() / SAMPLE).max(1), 1] {
            for axis in (1..=D).map(|turn| (last_axis + turn) % D) {
                self.faces.clear();
                for sides in boxes.iter().step_by(stride) {
                    let ends = sides[axis].into_iter().zip(cell[axis]);
                    self.faces.extend(ends.filter(|(face, wall)| face != wall).map(|end| end.0));
                }
                if !self.faces.is_empty() {
                    let half = self.faces.len() / 2;
                    return Some((axis, *self.faces.select_nth_unstable(half).1));
                }
            }
        }
        None
    }
}

/// Moves the parts of `boxes` below the plane to `lower`.
fn split<const D: usize>(
    boxes: &mut Vec<Sides<D>>,
    lower: &mut Vec<Sides<D>>,
    axis: usize,
    at: i64,
) {
    lower.clear();
    let mut kept = 0;
    for index in 0..boxes.len() {
        let sides = boxes[index];
        let [start, end] = sides[axis];
        if start < at {
            lower.push_mut(sides)[axis][1] = end.min(at);
        }
        boxes[kept] = sides;
        boxes[kept][axis][0] = start.max(at);
        kept += usize::from(end > at);
    }
    boxes.truncate(kept);
}

/// Unlike `retain`, this has no branch to mispredict.
fn keep_solid<const D: usize>(boxes: &mut Vec<Sides<D>>) {
    let mut kept = 0;
    for index in 0..boxes.len() {
        boxes[kept] = boxes[index];
        kept += usize::from(is_solid(&boxes[index]));
    }
    boxes.truncate(kept);
}

fn union_within<const D: usize>(boxes: &[Sides<D>], window: &Sides<D>) -> i128 {
    let Some((first, rest)) = boxes.split_first() else { return 0 };
    let part = from_fn(|a| [first[a][0].max(window[a][0]), first[a][1].min(window[a][1])]);
    let alone = if is_solid(&part) { size(&part) - union_within(rest, &part) } else { 0 };
    alone + union_within(rest, window)
}

fn hull<const D: usize>(boxes: &[Sides<D>]) -> Sides<D> {
    boxes.iter().fold([[i64::MAX, i64::MIN]; D], |hull, sides| {
        from_fn(|a| [hull[a][0].min(sides[a][0]), hull[a][1].max(sides[a][1])])
    })
}

fn is_solid<const D: usize>(sides: &Sides<D>) -> bool {
    sides.iter().fold(true, |solid, [start, end]| solid & (start < end))
}

fn size<const D: usize>(sides: &Sides<D>) -> i128 {
    sides.iter().map(|[start, end]| i128::from(end - start)).product()
}

#[cfg(test)]
mod tests {
    use box_testkit::strategy::small_boxes;
    use box_testkit::{config, oracle};

    proptest::proptest! {
        #![proptest_config(config(100))]

        #[test]
        fn the_baseline_is_right(boxes in small_boxes::<3>(8, 6, 60)) {
            let numbers: Vec<_> = boxes.iter().flat_map(|b| [b.min(), b.max()]).flatten().collect();
            assert_eq!(super::volume::<3>(&numbers).to_string(), oracle::volume(&boxes).to_string());
        }
    }
}
