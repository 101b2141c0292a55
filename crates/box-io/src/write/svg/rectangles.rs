//! A rectilinear polygon, cut into rectangles.

use std::collections::BTreeMap;

/// Cuts the polygon with these k `corners`, of all its loops and in any order, into O(k) rectangles
/// in O(k log k). `found` gets the least and the greatest corner of each.
///
/// Only parity counts, so loops may touch, or may have collapsed in places.
pub(super) fn cut(corners: &mut [[i32; 2]], mut found: impl FnMut([i32; 2], [i32; 2])) {
    corners.sort_unstable();
    if let [low, _, _, high] = *corners {
        return found(low, high);
    }
    // The sweep line's cross-section: by its lower end, each strip's upper end and first x.
    let mut strips = BTreeMap::new();
    let mut ends = Vec::new();
    for column in corners.chunk_by(|a, b| a[0] == b[0]) {
        let x = column[0][0];
        for &[[_, low], [_, high]] in column.as_chunks().0 {
            ends.extend([low, high]);
            while let Some((&bottom, &(top, start))) = strips.range(..=high).next_back()
                && top >= low
            {
                strips.remove(&bottom);
                found([start, bottom], [x, top]);
                ends.extend([bottom, top]);
            }
        }
        ends.sort_unstable();
        let mut odd = ends.chunk_by(i32::eq).filter(|same| same.len() % 2 == 1);
        while let (Some(bottom), Some(top)) = (odd.next(), odd.next()) {
            strips.insert(bottom[0], (top[0], x));
        }
        ends.clear();
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    const GRID: i32 = 6;

    proptest! {
        #![proptest_config(box_testkit::config(300))]

        #[test]
        fn covers_each_cell_of_the_region_once(cells: u64, repeated in any::<[bool; 7]>()) {
            let filled = |x: i32, y: i32| {
                (0..GRID).contains(&x) && (0..GRID).contains(&y) && cells >> (GRID * x + y) & 1 == 1
            };
            let points = || (0..=GRID).flat_map(|x| (0..=GRID).map(move |y| [x, y]));
            let is_corner = |&[x, y]: &[i32; 2]| {
                filled(x, y) ^ filled(x - 1, y) ^ filled(x, y - 1) ^ filled(x - 1, y - 1)
            };
            let mut corners: Vec<_> = points().filter(is_corner).collect();
            // Loops that touch or have collapsed pass through a point twice.
            corners.extend((0..7).filter(|&at| repeated[at as usize]).flat_map(|at| [[at, at]; 2]));
            let mut found = Vec::new();
            super::cut(&mut corners, |low, high| found.push((low, high)));
            prop_assert!(found.len() <= corners.len());
            for [x, y] in points() {
                let covers = |(low, high): &&([i32; 2], [i32; 2])| {
                    (low[0]..high[0]).contains(&x) && (low[1]..high[1]).contains(&y)
                };
                prop_assert_eq!(found.iter().filter(covers).count(), usize::from(filled(x, y)));
            }
        }
    }
}
