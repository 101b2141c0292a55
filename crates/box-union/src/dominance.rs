//! Sums of signed corners, which tell whether points lie inside a solid.

use box_core::{Progress, Result};

/// A point in rank space, and what it adds to every point that is at least as large on all axes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Corner {
    pub(crate) at: [u32; 3],
    pub(crate) weight: i64,
}

#[derive(Clone, Copy)]
struct Item {
    /// Twice the rank, and one more for a query, which so comes after the corners that it ties.
    x: u64,
    z: u32,
    role: Role,
}

#[derive(Clone, Copy)]
enum Role {
    Corner { weight: i64 },
    Query { index: usize },
}

/// For each query, the weight of the corners that it dominates. Takes O(n log² n).
pub(crate) fn sums(
    corners: &[Corner],
    queries: &[[u32; 3]],
    progress: &Progress,
) -> Result<Vec<i64>> {
    let item = |[x, y, z]: [u32; 3], role| {
        let late = u64::from(matches!(role, Role::Query { .. }));
        (2 * u64::from(y) + late, Item { x: 2 * u64::from(x) + late, z, role })
    };
    let corners = corners.iter().map(|&Corner { at, weight }| item(at, Role::Corner { weight }));
    let asked = queries.iter().enumerate().map(|(index, &at)| item(at, Role::Query { index }));
    let mut by_y: Vec<_> = corners.chain(asked).collect();
    by_y.sort_unstable_by_key(|&(y, _)| y);
    let items: Vec<Item> = by_y.into_iter().map(|(_, item)| item).collect();

    let height = items.iter().map(|item| item.z as usize + 1).max().unwrap_or(0);
    let mut by_z = Fenwick(vec![0; height]);
    let mut sums = vec![0; queries.len()];
    let mut pending = vec![items];
    while let Some(items) = pending.pop() {
        progress.check()?;
        let Some(middle) = middle_of(&items) else { continue };
        for item in &items {
            match item.role {
                Role::Corner { weight } if item.x < middle => by_z.add(item.z, weight),
                Role::Query { index } if item.x >= middle => sums[index] += by_z.up_to(item.z),
                _ => {}
            }
        }
        let (lower, upper): (Vec<Item>, _) = items.iter().partition(|item| item.x < middle);
        for item in &lower {
            if let Role::Corner { weight } = item.role {
                by_z.add(item.z, -weight);
            }
        }
        pending.extend([lower, upper]);
    }
    Ok(sums)
}

/// The x that halves the range from the first corner to the last query, unless that is empty.
fn middle_of(items: &[Item]) -> Option<u64> {
    let xs = items.iter().map(|item| item.x);
    let first_corner = xs.clone().filter(|x| x % 2 == 0).min()?;
    let last_query = xs.filter(|x| x % 2 == 1).max()?;
    (first_corner < last_query).then(|| first_corner.midpoint(last_query) + 1)
}

/// Prefix sums under point updates.
struct Fenwick(Vec<i64>);

impl Fenwick {
    fn add(&mut self, position: u32, weight: i64) {
        let mut node = position as usize;
        while let Some(sum) = self.0.get_mut(node) {
            *sum += weight;
            node |= node + 1;
        }
    }

    fn up_to(&self, position: u32) -> i64 {
        let parent = |&node: &usize| (node & (node + 1)).checked_sub(1);
        std::iter::successors(Some(position as usize), parent).map(|node| self.0[node]).sum()
    }
}
