//! Counts heap bytes, but only on request, so that timings do not pay for it.
#![allow(unsafe_code, reason = "an allocator cannot be written without it")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicIsize};

use crate::Quantity;

static COUNTING: AtomicBool = AtomicBool::new(false);
static HELD: AtomicIsize = AtomicIsize::new(0);
static PEAK: AtomicIsize = AtomicIsize::new(0);

/// The heap that some work added, on all threads. Unused capacity counts.
#[derive(Clone, Copy, Debug)]
pub struct Memory {
    /// The most at any moment.
    pub peak: Quantity,
    /// What remained at the end, which is what the work's result holds.
    pub held: Quantity,
}

/// Runs `work` once and measures its memory. Calls must not nest.
pub fn memory<R>(work: impl FnOnce() -> R) -> (R, Memory) {
    HELD.store(0, Relaxed);
    PEAK.store(0, Relaxed);
    COUNTING.store(true, Relaxed);
    let result = work();
    COUNTING.store(false, Relaxed);
    let [peak, held] = [&PEAK, &HELD].map(|bytes| Quantity::bytes(bytes.load(Relaxed) as f64));
    (result, Memory { peak, held })
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

#[inline]
fn count(before: usize, after: usize) {
    if COUNTING.load(Relaxed) {
        let change = after as isize - before as isize;
        PEAK.fetch_max(HELD.fetch_add(change, Relaxed) + change, Relaxed);
    }
}

// SAFETY: Every method hands its arguments to `System` unchanged, and counting never allocates.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(0, layout.size());
        // SAFETY: The caller keeps the same contract.
        unsafe { System.alloc(layout) }
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        count(0, layout.size());
        // SAFETY: The caller keeps the same contract.
        unsafe { System.alloc_zeroed(layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(layout.size(), size);
        // SAFETY: The caller keeps the same contract, and `System` made the block.
        unsafe { System.realloc(block, layout, size) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(layout.size(), 0);
        // SAFETY: The caller keeps the same contract, and `System` made the block.
        unsafe { System.dealloc(block, layout) }
    }
}
