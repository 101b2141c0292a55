use box_core::Aabb;

use crate::aabb;

/// `n` cubes whose staircases change by Θ(n²) steps in all, unseen: the union has O(n) vertices.
///
/// Half are huge, and form two diagonal staircases that cross at every step. The rest rise in a
/// column over those, in rounds of seven. Four small ones keep the staircases veiled without a gap.
/// Two larger ones each swallow most of a staircase and give it back. A still larger one covers the
/// whole scene for a time, so that an engine has to look at it.
pub fn veiled(n: usize) -> Vec<Aabb<i64, 3>> {
    let steps = n.div_ceil(4) as i64;
    let unit = (8 * steps as u64).next_power_of_two() as i64;
    let (origin, width, huge) = (4 * unit, 4 * steps, 32 * unit * steps);
    let cube = |min: [i64; 3], side: i64| aabb(min, min.map(|low| low + side));
    let staircases = (0..steps).flat_map(|step| {
        let (x, y, z) = (origin + 4 * step, origin + width - 4 * step, 2 * step - huge / 4);
        [cube([x + 1 - huge, y + 1 - huge, z], huge), cube([x, y, z + 1], huge)]
    });
    let column = (0..).flat_map(|round: i64| {
        let (z, shift) = (12 * unit * round, round % steps);
        let veil =
            |k: i64| cube([5 * unit / 2 + shift, 3 * unit - shift, z + 3 * unit * k], 7 * unit / 2);
        let (south_west, north_east) = (origin + width - shift / 4 - 5 * unit, origin + shift / 4);
        [
            veil(0),
            veil(1),
            veil(2),
            veil(3),
            cube([south_west, south_west, z + unit / 4], 5 * unit),
            cube([north_east, north_east, z + 25 * unit / 4], 5 * unit),
            cube([-1 - shift, 2 * unit + shift, z + 2 * unit], 9 * unit),
        ]
    });
    staircases.chain(column).take(n).collect()
}
