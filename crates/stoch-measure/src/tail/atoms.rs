//! The Venn diagram of the uncertain boxes, outside the certain ones.

use std::collections::BTreeMap;

use box_core::Result;

use super::Experiment;
use crate::cut::{self, Effort};
use crate::number::Number;
use crate::space::{Space, covers, halves, meets, side, spans};

/// For each subset of the uncertain boxes, by its bit mask, the volume that lies in exactly those
/// and in no certain box. The entry of the empty subset means nothing.
pub(super) fn measure<N: Number>(experiment: &Experiment, effort: &mut Effort) -> Result<Vec<N>> {
    let space = experiment.space;
    let uncertain: Vec<_> = experiment.uncertain().enumerate().collect();
    let mut venn = Venn { space, atoms: vec![N::ZERO; 1 << uncertain.len()] };
    if !uncertain.is_empty() {
        venn.add(&space.hull(&experiment.uncertain), 0, &uncertain, &experiment.certain, effort)?;
    }
    Ok(venn.atoms)
}

/// An uncertain box's bit, and its record.
type Numbered<'a> = (usize, &'a [u64]);

struct Venn<N> {
    space: Space,
    atoms: Vec<N>,
}

impl<N: Number> Venn<N> {
    /// Adds `cell`, which the boxes of `mask` cover. It is cut at the faces of the rarer kind of
    /// box until only one kind is left.
    fn add(
        &mut self,
        cell: &[u64],
        mut mask: usize,
        uncertain: &[Numbered],
        certain: &[u64],
        effort: &mut Effort,
    ) -> Result<()> {
        let stride = self.space.stride();
        effort.spend(uncertain.len() + certain.len() / stride)?;
        let mut partial = Vec::new();
        for &(bit, record) in uncertain.iter().filter(|(_, record)| meets(record, cell)) {
            if covers(record, cell) {
                mask |= 1 << bit;
            } else {
                partial.push((bit, record));
            }
        }
        let certain = certain.chunks_exact(stride);
        if mask == 0 && partial.is_empty() || certain.clone().any(|record| covers(record, cell)) {
            return Ok(());
        }
        let clipped = self.space.clip::<0>(certain, cell);
        if clipped.is_empty() {
            return self.add_by_axes(cell, mask, &partial, effort);
        }
        let Some(&(_, first)) = partial.first() else {
            let taken = cut::covered(self.space, clipped, effort)?;
            self.atoms[mask] = self.atoms[mask].plus(&self.space.volume::<N>(cell).without(&taken));
            return Ok(());
        };
        let record =
            if clipped.len() < partial.len() * stride { &clipped[..stride] } else { first };
        let inner = (0..cell.len())
            .find(|&end| cell[end & !1] < record[end] && record[end] < cell[end | 1])
            .expect("a box that meets a cell and does not cover it has a face inside");
        (halves(cell, inner / 2, record[inner]).iter())
            .try_for_each(|half| self.add(half, mask, &partial, &clipped, effort))
    }

    /// Adds a cell with no certain box. A point lies in the boxes that hold it on every axis, so the
    /// diagram is refined one axis at a time, and never has more than 2^k regions.
    fn add_by_axes(
        &mut self,
        cell: &[u64],
        mask: usize,
        partial: &[Numbered],
        effort: &mut Effort,
    ) -> Result<()> {
        let mut regions = BTreeMap::from([(usize::MAX, N::ONE)]);
        for axis in 0..self.space.dimension {
            let [low, high] = side(cell, axis);
            let ends = partial.iter().flat_map(|(_, record)| side(record, axis));
            let mut cuts: Vec<u64> = ends.map(|end| end.clamp(low, high)).collect();
            cuts.extend([low, high]);
            cuts.sort_unstable();
            cuts.dedup();
            let mut refined = BTreeMap::new();
            for &interval in cuts.array_windows() {
                effort.spend(regions.len())?;
                let over = partial.iter().filter(|(_, record)| spans(side(record, axis), interval));
                let holders = over.fold(mask, |holders, (bit, _)| holders | 1 << bit);
                let length = N::length(self.space.keys, interval[0], interval[1]);
                for (region, volume) in &regions {
                    let sum = refined.entry(region & holders).or_insert(N::ZERO);
                    *sum = sum.plus(&volume.times(&length));
                }
            }
            regions = refined;
        }
        for (region, volume) in regions {
            self.atoms[region] = self.atoms[region].plus(&volume);
        }
        Ok(())
    }
}
