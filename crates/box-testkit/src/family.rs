use std::array::from_fn;
use std::fmt;

use box_core::Aabb;

use crate::{Random, aabb};

/// The side of the region in which most families lie.
const WORLD: i64 = 1_000_000;

/// A seeded generator of boxes. Most families lie in a region a million units wide.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Family {
    /// The cuboids of Project Euler problem 212, whatever the seed. 3D only.
    Euler212,
    /// Small boxes, each meeting a few others.
    Scattered,
    /// Small cubes, each meeting a few others.
    Cubes,
    /// Large boxes, spanned by two random points.
    Dense,
    /// Large boxes, each at least ten times thinner along one axis than along the others.
    Aspect,
    /// Ten clusters of `Dense` boxes along the diagonal.
    Clustered,
    /// Equal cubes, deeply overlapped.
    Congruent,
    /// Cubes whose sides follow a power law.
    Multiscale,
    /// Equal cubes around a sphere.
    Shell,
    /// Distinct unit cubes that fill half of a grid.
    Voxels,
    /// Long thin boxes along every axis: the n^(d/2) worst case. 2D and up.
    Rods,
    /// Cubes whose union has about n² vertices, whatever the seed. 3D only.
    Comb,
    /// Cubes with n²/4 intersecting pairs but about 15n vertices, whatever the seed. 3D only.
    Buried,
    /// Boxes from points on a sphere up to one shared corner: the hypervolume indicator.
    Front,
}

impl Family {
    /// Every family.
    pub const ALL: [Self; 14] = [
        Self::Euler212,
        Self::Scattered,
        Self::Cubes,
        Self::Dense,
        Self::Aspect,
        Self::Clustered,
        Self::Congruent,
        Self::Multiscale,
        Self::Shell,
        Self::Voxels,
        Self::Rods,
        Self::Comb,
        Self::Buried,
        Self::Front,
    ];

    /// The families that hold only cubes.
    pub const CUBES: [Self; 7] = [
        Self::Cubes,
        Self::Congruent,
        Self::Multiscale,
        Self::Shell,
        Self::Voxels,
        Self::Comb,
        Self::Buried,
    ];

    /// The families that exist in `dimension` dimensions.
    pub fn all_in(dimension: usize) -> impl Iterator<Item = Self> {
        Self::ALL.into_iter().filter(move |family| family.exists_in(dimension))
    }

    /// `n` boxes of this family. The same seed gives the same boxes.
    ///
    /// # Panics
    /// If the family does not exist in `D` dimensions.
    pub fn boxes<const D: usize>(self, n: usize, seed: u64) -> Vec<Aabb<i64, D>> {
        assert!(self.exists_in(D), "`{self}` does not exist in {D}D");
        let random = &mut Random::new(seed);
        // The distance between neighbours when n points fill `axes` dimensions of a region.
        let spacing = |width: i64, axes: usize| width as f64 / root(n as f64, axes);
        let small_side = |random: &mut Random| 1 + up_to(random, 2.0 * spacing(WORLD, D));
        let mut each = |draw: &dyn Fn(&mut Random) -> Aabb<i64, D>| -> Vec<_> {
            (0..n).map(|_| draw(random)).collect()
        };
        match self {
            Self::Scattered => each(&|r| sized(point(r, WORLD), from_fn(|_| small_side(r)))),
            Self::Cubes => each(&|r| cube(point(r, WORLD), small_side(r))),
            Self::Dense => each(&|r| spanned(r, WORLD)),
            Self::Aspect => each(&thin),
            Self::Clustered => each(&clustered),
            Self::Congruent => each(&|r| cube(point(r, WORLD), WORLD / 4)),
            Self::Multiscale => each(&|r| {
                let side = (WORLD / 2) as f64 / root(n as f64 * r.unit() + 8.0, D);
                cube(point(r, WORLD), 1 + side as i64)
            }),
            Self::Shell => each(&|r| cube(on_sphere(r), WORLD / 2)),
            Self::Front => each(&|r| aabb(on_sphere(r).map(i64::abs), [WORLD + 1; D])),
            Self::Rods => {
                // In the plane, n rods need a wider region to stay apart.
                let length = if D == 2 { 1000 * WORLD } else { WORLD };
                each(&|r| rod(r, length, (spacing(length, D - 1) as i64).max(1)))
            }
            Self::Voxels => voxels(random, n),
            Self::Euler212 => euler212(n),
            Self::Comb => comb(n, 8),
            Self::Buried => comb(n, 3),
        }
    }

    fn exists_in(self, dimension: usize) -> bool {
        match self {
            Self::Euler212 | Self::Comb | Self::Buried => dimension == 3,
            Self::Rods => dimension >= 2,
            _ => dimension >= 1,
        }
    }
}

impl fmt::Display for Family {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{self:?}").to_lowercase())
    }
}

fn root(value: f64, degree: usize) -> f64 {
    value.powf(1.0 / degree as f64)
}

fn up_to(random: &mut Random, limit: f64) -> i64 {
    random.range(0..limit as i64 + 1)
}

fn point<const D: usize>(random: &mut Random, width: i64) -> [i64; D] {
    from_fn(|_| random.range(0..width))
}

fn on_sphere<const D: usize>(random: &mut Random) -> [i64; D] {
    random.direction().map(|x| (x * WORLD as f64) as i64)
}

fn sized<const D: usize>(min: [i64; D], sides: [i64; D]) -> Aabb<i64, D> {
    aabb(min, from_fn(|axis| min[axis] + sides[axis]))
}

fn cube<const D: usize>(min: [i64; D], side: i64) -> Aabb<i64, D> {
    sized(min, [side; D])
}

fn spanned<const D: usize>(random: &mut Random, width: i64) -> Aabb<i64, D> {
    let [a, b] = [(); 2].map(|()| point::<D>(random, width));
    aabb(from_fn(|i| a[i].min(b[i])), from_fn(|i| a[i].max(b[i]) + 1))
}

fn thin<const D: usize>(random: &mut Random) -> Aabb<i64, D> {
    let large = spanned::<D>(random, WORLD);
    let mut sides = from_fn(|axis| large.max()[axis] - large.min()[axis]);
    let shortest = sides.into_iter().fold(i64::MAX, i64::min);
    sides[random.index(D)] = 1 + (shortest as f64 * random.unit() / 10.0) as i64;
    sized(large.min(), sides)
}

fn clustered<const D: usize>(random: &mut Random) -> Aabb<i64, D> {
    let local = spanned::<D>(random, WORLD / 10);
    let offset = random.range(0..10) * (WORLD / 10);
    let shift = |x| x + offset;
    aabb(local.min().map(shift), local.max().map(shift))
}

fn rod<const D: usize>(random: &mut Random, length: i64, thickness: i64) -> Aabb<i64, D> {
    let (mut min, mut sides) = (point(random, length), [thickness; D]);
    let along = random.index(D);
    (min[along], sides[along]) = (0, length);
    sized(min, sides)
}

fn voxels<const D: usize>(random: &mut Random, n: usize) -> Vec<Aabb<i64, D>> {
    let mut side = root(2.0 * n as f64, D).round() as usize;
    if side.pow(D as u32) < n {
        side += 1;
    }
    let mut cells: Vec<usize> = (0..side.pow(D as u32)).collect();
    random.shuffle(&mut cells);
    let corner = |cell: usize| from_fn(|axis| (cell / side.pow(axis as u32) % side) as i64);
    cells[..n].iter().map(|&c| cube(corner(c), 1)).collect()
}

/// Draws corners and sides from the problem's lagged Fibonacci generator.
fn euler212<const D: usize>(n: usize) -> Vec<Aabb<i64, D>> {
    let mut terms: Vec<i64> = Vec::with_capacity(6 * n);
    for index in 0..6 * n {
        let term = match index as i64 + 1 {
            k @ ..=55 => 100_003 - 200_003 * k + 300_007 * k * k * k,
            _ => terms[index - 24] + terms[index - 55],
        };
        terms.push(term % 1_000_000);
    }
    let cuboid = |t: &[i64]| sized(from_fn(|i| t[i] % 10_000), from_fn(|i| 1 + t[3 + i] % 399));
    terms.chunks(6).map(cuboid).collect()
}

/// A staircase of huge cubes, crossed by a column of small ones that repeat every `quarters`
/// quarters of their side. The column's gaps, if it has any, expose every step again.
fn comb<const D: usize>(n: usize, quarters: i64) -> Vec<Aabb<i64, D>> {
    let steps = n.div_ceil(2) as i64;
    let small = 4 * steps;
    let huge = 4 * small * steps;
    let place = |corner: [i64; 3], side| cube(from_fn(|axis| corner[axis]), side);
    let staircase = (0..steps).map(|i| {
        let [x, y] = [i, steps - i].map(|reach| 2 * reach + 1 - huge);
        place([x, y, i - huge / 4], huge)
    });
    let column = (0..steps).map(|i| {
        let [x, y] = [i % 7, i % 5].map(|jitter| -2 * (jitter + 1));
        place([x, y, i * quarters * steps], small)
    });
    staircase.chain(column).take(n).collect()
}
