//! Tunes glibc's allocator for one short run.
//!
//! On easy inputs, a third of the time goes to page faults. So freed memory is kept to be used
//! again, and the heap grows in huge pages.

#![expect(unsafe_code, reason = "the allocator has no safe interface")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

const SMALL_PAGE: usize = 4 << 10;
const HUGE_PAGE: usize = 2 << 20;

/// How much address space a heap takes at a time. It costs no memory until it is used.
const HEAP_STEP: usize = 64 << 20;

/// Must be called before any thread starts.
pub(crate) fn keep_what_is_freed() {
    for (parameter, bytes) in [
        (libc::M_MMAP_THRESHOLD, 32 << 20),
        (libc::M_TRIM_THRESHOLD, 2 * HEAP_STEP as i32),
        (libc::M_TOP_PAD, HEAP_STEP as i32),
    ] {
        // SAFETY: no other thread is allocating, and a value that is refused changes nothing.
        unsafe { libc::mallopt(parameter, bytes) };
    }
}

#[global_allocator]
static ALLOCATOR: WithHugePages = WithHugePages;

struct WithHugePages;

// SAFETY: every call is passed to `System` as it is, and so is the result.
unsafe impl GlobalAlloc for WithHugePages {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller keeps the same contract.
        advise(unsafe { System.alloc(layout) }, layout.size())
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller keeps the same contract.
        advise(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller keeps the same contract.
        advise(unsafe { System.realloc(block, layout, size) }, size)
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the caller keeps the same contract.
        unsafe { System.dealloc(block, layout) }
    }
}

#[inline]
fn advise(block: *mut u8, size: usize) -> *mut u8 {
    /// The huge pages in which blocks have lately ended.
    static SEEN: [AtomicUsize; 256] = [const { AtomicUsize::new(0) }; _];

    if size < SMALL_PAGE || block.is_null() {
        return block;
    }
    let (first, last) = (block.addr() / HUGE_PAGE, (block.addr() + size) / HUGE_PAGE);
    let seen = &SEEN[last % SEEN.len()];
    if seen.load(Relaxed) != last || size >= HUGE_PAGE {
        seen.store(last, Relaxed);
        // Advice counts only before a page's first use, so it reaches a step ahead. It covers a
        // block with a mapping of its own whole, so that the block can still grow without a copy.
        let start = block.with_addr(first * HUGE_PAGE);
        let length = (last + 1 - first) * HUGE_PAGE + HEAP_STEP;
        // SAFETY: this advice changes no byte and no permission, whatever the range holds.
        unsafe { libc::madvise(start.cast(), length, libc::MADV_HUGEPAGE) };
    }
    block
}
