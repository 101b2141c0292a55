//! Fork and join for engines: on rayon's current pool with the `parallel` feature, and on the
//! calling thread without it.
//!
//! Results come back in input order. An engine that splits its work by the input alone, never by
//! [`threads`], therefore gives the same bits on any number of threads.

use std::cmp::Ordering;

#[cfg(feature = "parallel")]
use rayon::prelude::*;

/// How many threads share the work.
pub fn threads() -> usize {
    cfg_select! {
        feature = "parallel" => rayon::current_num_threads(),
        _ => 1,
    }
}

/// Runs both closures, side by side if a thread is free.
pub fn join<A: Send, B: Send>(
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    cfg_select! {
        feature = "parallel" => rayon::join(first, second),
        _ => (first(), second()),
    }
}

/// The results of `work` on each of `items`, in order. Meant for coarse items, such as chunks.
pub fn map<I: Send, R: Send>(
    items: impl IntoIterator<Item = I>,
    work: impl Fn(I) -> R + Sync,
) -> Vec<R> {
    let mut slots: Vec<_> = items.into_iter().map(|item| (Some(item), None)).collect();
    visit(&mut slots, &|(item, result)| *result = item.take().map(&work));
    slots.into_iter().filter_map(|(_, result)| result).collect()
}

/// Halving with `dyn` closures compiles to a fraction of the code of a parallel iterator, which
/// counts when every engine is instantiated in eight dimensions.
fn visit<S: Send>(slots: &mut [S], work: &(dyn Fn(&mut S) + Sync)) {
    if slots.len() < 2 {
        return slots.iter_mut().for_each(work);
    }
    let (left, right) = slots.split_at_mut(slots.len() / 2);
    join_erased(&mut || visit(left, work), &mut || visit(right, work));
}

#[inline(never)]
fn join_erased(first: &mut (dyn FnMut() + Send), second: &mut (dyn FnMut() + Send)) {
    join(first, second);
}

/// Sorts `items`. Where `order` has ties, their order is unspecified.
pub fn sort_unstable_by<T: Send>(items: &mut [T], order: impl Fn(&T, &T) -> Ordering + Sync) {
    cfg_select! {
        feature = "parallel" => items.par_sort_unstable_by(order),
        _ => items.sort_unstable_by(order),
    }
}
