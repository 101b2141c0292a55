//! Run-time choice of the instruction set for loops that the compiler vectorises.

/// Runs `kernel` compiled for the widest vectors that this processor has.
///
/// Only code that is inlined gains, so the closure and what it calls are `#[inline(always)]`.
#[inline]
pub(crate) fn vectorized<R>(kernel: impl FnOnce() -> R) -> R {
    fearless_simd::dispatch!(fearless_simd::Level::new(), _ => kernel())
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
