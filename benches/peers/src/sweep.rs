//! Bentley's sweep over the lazy segment tree of the AtCoder Library.

use std::cmp::Ordering;

use ac_library::{LazySegtree, MapMonoid, Monoid};

/// The least cover count in a range, and the length that has it.
struct LeastCovered;

impl Monoid for LeastCovered {
    type S = (i32, u32);

    fn identity() -> Self::S {
        (i32::MAX / 2, 0)
    }

    fn binary_operation(a: &Self::S, b: &Self::S) -> Self::S {
        match a.0.cmp(&b.0) {
            Ordering::Less => *a,
            Ordering::Equal => (a.0, a.1 + b.1),
            Ordering::Greater => *b,
        }
    }
}

impl MapMonoid for LeastCovered {
    type M = Self;
    type F = i32;

    fn identity_map() -> i32 {
        0
    }

    fn mapping(change: &i32, &(count, length): &(i32, u32)) -> (i32, u32) {
        (count + change, length)
    }

    fn composition(outer: &i32, inner: &i32) -> i32 {
        outer + inner
    }
}

pub(crate) fn area(rectangles: &[[i64; 4]]) -> f64 {
    let mut heights: Vec<i64> = rectangles.iter().flat_map(|r| [r[1], r[3]]).collect();
    heights.sort_unstable();
    heights.dedup();
    let mut events = Vec::with_capacity(2 * rectangles.len());
    for &[left, bottom, right, top] in rectangles {
        let ranks = [bottom, top].map(|y| heights.partition_point(|&other| other < y) as u32);
        events.extend([(left, 1, ranks), (right, -1, ranks)]);
    }
    events.sort_unstable_by_key(|event| event.0);

    let gaps: Vec<_> = heights.windows(2).map(|pair| (0, (pair[1] - pair[0]) as u32)).collect();
    let mut tree = LazySegtree::<LeastCovered>::from(gaps);
    let whole = tree.all_prod().1;
    let (mut area, mut behind) = (0, 0);
    for (x, change, [low, high]) in events {
        let (count, length) = tree.all_prod();
        area += (x - behind) * i64::from(if count == 0 { whole - length } else { whole });
        behind = x;
        tree.apply_range(low as usize..high as usize, change);
    }
    area as f64
}
