//! Tunes glibc's allocator for one short run.
//!
//! On easy inputs, a third of the time goes to page faults. So freed memory is kept to be used
//! again, and large blocks ask for huge pages.

#![expect(unsafe_code, reason = "the allocator has no safe interface")]

use std::alloc::{GlobalAlloc, Layout, System};

const HUGE_PAGE: usize = 2 << 20;

/// A run whose blocks are all smaller is over before a huge page could be cleared.
const LARGE_BLOCK: usize = 256 << 10;

/// Must be called before any thread starts.
pub(crate) fn keep_what_is_freed() {
    for (parameter, bytes) in [
        (libc::M_MMAP_THRESHOLD, 32 << 20),
        (libc::M_TRIM_THRESHOLD, 64 << 20),
        (libc::M_TOP_PAD, 16 << 20),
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
    if size >= LARGE_BLOCK && !block.is_null() {
        // Rounding outwards lets neighbours in the heap share a page. It also keeps a block that has
        // a mapping of its own in one piece, so that it can still grow without a copy.
        let before = block.addr() % HUGE_PAGE;
        let length = (before + size).next_multiple_of(HUGE_PAGE);
        // SAFETY: this advice changes no byte and no permission, whatever the range holds.
        unsafe { libc::madvise(block.wrapping_sub(before).cast(), length, libc::MADV_HUGEPAGE) };
    }
    block
}
