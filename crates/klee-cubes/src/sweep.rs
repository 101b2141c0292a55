//! The sweep of all slabs, one at a time on each thread.

use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};

use box_core::{Progress, Result, parallel};

use crate::history::History;
use crate::operations::{Counts, sorting};
use crate::partition::Cuts;
use crate::scene::Scene;
use crate::slab::sweep_slab;

/// Sweeps every slab, and hands what `digest` makes of its history to `gather`, in any order.
/// All sums are exact, so the order cannot show in a result.
pub(crate) fn sweep<D>(
    scene: &Scene,
    progress: &Progress,
    digest: impl Fn(History) -> D + Sync,
    gather: impl FnMut(D) + Send,
) -> Result<Counts> {
    let slabs = Cuts::of_slabs(&scene.squares);
    let (next, gather) = (AtomicUsize::new(0), Mutex::new(gather));
    // One task for each thread, not for each slab: a thread that waits inside a slab would
    // otherwise steal further slabs, and hold them all in memory.
    let workers = parallel::map(0..parallel::threads().min(slabs.len()), |_| {
        let mut counts = Counts::default();
        loop {
            let slab = next.fetch_add(1, Ordering::Relaxed);
            if slab >= slabs.len() {
                return Ok(counts);
            }
            let (history, slab_counts) =
                sweep_slab(scene, slabs.part(slab), progress, 1.0 / slabs.len() as f64)?;
            counts.absorb(slab_counts);
            let digested = digest(history);
            gather.lock().unwrap_or_else(|poisoned| poisoned.into_inner())(digested);
        }
    });

    // Ranking sorts the ends on each of three axes, and the partition sorts those on x again.
    let mut counts =
        Counts { operations: 4 * sorting(2 * scene.squares.len()), ..Counts::default() };
    for worker in workers {
        counts.absorb(worker?);
    }
    if slabs.is_empty() {
        progress.advance(1.0);
    }
    Ok(counts)
}
