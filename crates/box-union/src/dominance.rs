//! Sums of signed corners, which tell whether points lie inside a solid.
//!
//! The items stay in order of y and are halved by x. At each step, the lower half's corners reach the
//! upper half's queries through prefix sums over z.

use box_core::{Progress, Result};

use crate::site::counting_sort;

/// Up to this many items are compared pair by pair.
const FEW: usize = 64;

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
    let mut solver = Solver { by_z: vec![0; end(2)], sums: vec![0; items.len()], progress };
    solver.solve(0, &mut items, &mut spare)?;
    Ok(places[corners.len()..].iter().map(|&place| solver.sums[place as usize]).collect())
}

struct Solver<'a> {
    /// A Fenwick tree.
    by_z: Vec<i32>,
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
                (true, 0) => self.sums[item.place as usize] += self.up_to(item.z),
                (false, weight) if weight != 0 => self.add(item.z, weight),
                _ => {}
            }
        }
        let (lower, upper) = spare.split_at_mut(half);
        lower.iter().for_each(|item| self.clear(item.z));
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

    fn add(&mut self, z: u32, weight: i32) {
        self.update(z, |sum| sum + weight);
    }

    fn clear(&mut self, z: u32) {
        self.update(z, |_| 0);
    }

    fn update(&mut self, z: u32, change: impl Fn(i32) -> i32) {
        let mut node = z as usize;
        while let Some(sum) = self.by_z.get_mut(node) {
            *sum = change(*sum);
            node |= node + 1;
        }
    }

    fn up_to(&self, z: u32) -> i32 {
        let parent = |&node: &usize| (node & (node + 1)).checked_sub(1);
        std::iter::successors(Some(z as usize), parent).map(|node| self.by_z[node]).sum()
    }
}
