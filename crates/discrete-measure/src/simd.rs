//! Help from the processor: its widest vectors, and loads ahead of time.

/// Runs `kernel` compiled for the widest vectors that this processor has, if its types are `narrow`
/// enough to gain from them.
///
/// Only code that is inlined gains, so the closure and what it calls are `#[inline(always)]`.
#[inline(always)]
pub(crate) fn vectorized<R>(narrow: bool, kernel: impl FnOnce() -> R) -> R {
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    if narrow {
        use fearless_simd::{Level, Simd};
        let level = Level::new();
        if let Some(simd) = level.as_avx512() {
            return simd.vectorize(kernel);
        }
        if let Some(simd) = level.as_avx2() {
            return simd.vectorize(kernel);
        }
    }
    let _ = narrow;
    portable(kernel)
}

/// Out of line, so that the choice above stays small.
#[inline(never)]
fn portable<R>(kernel: impl FnOnce() -> R) -> R {
    kernel()
}

/// Starts to load the first `bytes` of `value` into the cache. A large tree waits for memory most
/// of the time, and this lets many loads overlap. It asks for the second level, which can wait for
/// more lines at once than the first.
#[inline(always)]
#[allow(unsafe_code)]
pub(crate) fn prefetch<V: ?Sized>(value: &V, bytes: usize) {
    const LINE: usize = 64;
    for line in 0..bytes.div_ceil(LINE) {
        let address = std::ptr::from_ref(value).cast::<i8>().wrapping_add(line * LINE);
        #[cfg(target_arch = "x86_64")]
        // SAFETY: the instruction is part of every x86-64, and is a hint that never faults.
        unsafe {
            std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T1 }>(address);
        }
        let _ = address;
    }
}

/// The positions of the set bits of `mask`, rising.
#[inline]
pub(crate) fn set_bits(mut mask: u32) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (mask != 0).then(|| mask.trailing_zeros() as usize)?;
        mask &= mask - 1;
        Some(lowest)
    })
}
