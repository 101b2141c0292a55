//! Sums of signed corners, which tell whether points lie inside a solid.
//!
//! The items stay in order of y and are halved by x. At each step, the lower half's corners reach the
//! upper half's queries through prefix sums over z.

use box_core::{Progress, Result};

use crate::site::counting_sort;

/// Up to this many items are compared pair by pair.
const FEW: usize = 128;
/// The children of a node of the prefix sums.
const WIDTH: usize = 8;

/// A point in rank space, and what it adds to every point that is at least as large on all axes.
pub(crate) type Corner = ([u32; 3], i32);

/// A corner, or with the weight 0 a query.
#[derive(Clone, Copy, Default)]
struct Item {
    /// Its place in the order of x. On both x and y, a corner comes before the queries that it ties.
    place: u32,
    z: u32,
    weight: i32,
}

/// For each query, the weight of the corners that it dominates. Takes O(n log² n).
pub(crate) fn sums(
    corners: &[Corner],
    queries: &[[u32; 3]],
    progress: &Progress,
) -> Result<Vec<i32>> {
    let all = corners.iter().copied().chain(queries.iter().map(|&at| (at, 0)));
    let end = |axis: usize| all.clone().map(|(at, _)| at[axis] as usize + 1).max().unwrap_or(0);
    let by_x = counting_sort(all.clone().zip(0_u32..).map(|((at, _), i)| (at[0], i)), end(0));
    let mut places = vec![0; by_x.len()];
    by_x.into_iter().zip(0..).for_each(|(index, place)| places[index as usize] = place);
    let keyed = |(([_, y, z], weight), &place): (Corner, _)| (y, Item { place, z, weight });
    let mut items = counting_sort(all.clone().zip(&places).map(keyed), end(1));

    let mut spare = items.clone();
    let mut solver = Solver { by_z: PrefixSums::new(end(2)), sums: vec![0; items.len()], progress };
    solver.solve(0, &mut items, &mut spare)?;
    Ok(places[corners.len()..].iter().map(|&place| solver.sums[place as usize]).collect())
}

struct Solver<'a> {
    by_z: PrefixSums,
    /// By place.
    sums: Vec<i32>,
    progress: &'a Progress,
}

impl Solver<'_> {
    /// The `items` have the places from `first` on, without gaps.
    fn solve(&mut self, first: u32, items: &mut [Item], spare: &mut [Item]) -> Result<()> {
        if items.len() <= FEW {
            self.compare_pairs(items);
            return Ok(());
        }
        self.progress.check()?;
        let half = items.len() / 2;
        let middle = first + half as u32;
        let mut next = [0, half];
        for item in items.iter() {
            let is_upper = item.place >= middle;
            spare[next[usize::from(is_upper)]] = *item;
            next[usize::from(is_upper)] += 1;
            match (is_upper, item.weight) {
                (true, 0) => self.sums[item.place as usize] += self.by_z.up_to(item.z),
                (false, weight) if weight != 0 => self.by_z.update(item.z, |sum| sum + weight),
                _ => {}
            }
        }
        let (lower, upper) = spare.split_at_mut(half);
        lower.iter().for_each(|item| self.by_z.update(item.z, |_| 0));
        self.solve(first, lower, &mut items[..half])?;
        self.solve(middle, upper, &mut items[half..])
    }

    fn compare_pairs(&mut self, items: &[Item]) {
        for (index, query) in items.iter().enumerate().filter(|(_, item)| item.weight == 0) {
            let is_below = |item: &Item| (item.place < query.place) & (item.z <= query.z);
            let weights = items[..index].iter().map(|item| i32::from(is_below(item)) * item.weight);
            self.sums[query.place as usize] += weights.sum::<i32>();
        }
    }
}

/// Prefix sums under point updates: a shallow tree, in which every operation takes the same steps.
struct PrefixSums {
    levels: Vec<Vec<[i32; WIDTH]>>,
}

impl PrefixSums {
    /// Zeros at the positions below `end`.
    fn new(end: usize) -> Self {
        let above = |&last: &usize| (last > 0).then_some(last / WIDTH);
        let last_nodes = std::iter::successors(Some(end / WIDTH), above);
        Self { levels: last_nodes.map(|last| vec![[0; WIDTH]; last + 1]).collect() }
    }

    /// Changes every sum that includes `position`.
    fn update(&mut self, position: u32, change: impl Fn(i32) -> i32) {
        let mut place = position as usize;
        for level in &mut self.levels {
            let sum = &mut level[place / WIDTH][place % WIDTH];
            *sum = change(*sum);
            place /= WIDTH;
        }
    }

    fn up_to(&self, position: u32) -> i32 {
        const MASKS: [[i32; WIDTH]; 2] = [[-1; WIDTH], [0; WIDTH]];
        let (mut lanes, mut end) = ([0; WIDTH], position as usize + 1);
        for level in &self.levels {
            let mask = &MASKS.as_flattened()[WIDTH - end % WIDTH..][..WIDTH];
            let node = &level[end / WIDTH];
            (0..WIDTH).for_each(|lane| lanes[lane] += node[lane] & mask[lane]);
            end /= WIDTH;
        }
        lanes.iter().sum()
    }
}

#[cfg(test)]
mod tests {
    use box_core::Progress;
    use box_testkit::Random;

    #[test]
    fn agrees_with_comparing_every_pair() {
        let mut random = Random::new(1);
        for grid in [1, 7, 8, 9, 64, 600] {
            let mut point = || [(); 3].map(|()| random.index(grid) as u32);
            let corners: Vec<_> = (0..700).map(|index| (point(), index % 5 - 2)).collect();
            let queries: Vec<_> = (0..300).map(|_| point()).collect();
            let sum = |query: &[u32; 3]| {
                let below = corners.iter().filter(|(at, _)| (0..3).all(|a| at[a] <= query[a]));
                below.map(|&(_, weight)| weight).sum()
            };
            let expected = queries.iter().map(sum).collect();
            assert_eq!(super::sums(&corners, &queries, &Progress::new()), Ok(expected));
        }
    }
}
