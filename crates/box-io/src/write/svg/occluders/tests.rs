//! Against rays, on a grid so small that corners and edges line up with the eye everywhere.

use box_testkit::strategy::grid_boxes;
use proptest::prelude::*;

use super::*;

/// Grid lines are this far apart, so that a ray between them has integer coordinates.
const SCALE: i32 = 3;
const GRID: i32 = 5;

/// The three upper sides of each box. They cross each other, and share planes.
fn tiles() -> impl Strategy<Value = Vec<Tile>> {
    grid_boxes::<3>(GRID.into(), 6).prop_map(|boxes| {
        let solid = boxes.iter().filter(|aabb| !aabb.is_flat());
        let sides = solid.zip(0..).flat_map(|(aabb, shape)| {
            let [min, max] = [aabb.min(), aabb.max()].map(|it| it.map(|x| SCALE * x as i32));
            (0..3).map(move |axis| {
                let mut block = Block { min, max };
                block.min[axis] = max[axis];
                Tile { block, axis, shape }
            })
        });
        sides.collect()
    })
}

/// How far along the diagonal from `point` the line through it meets `tile`.
fn hit(tile: &Tile, point: [i32; 3]) -> Option<i32> {
    let Block { min, max } = tile.block;
    let distance = min[tile.axis] - point[tile.axis];
    (0..3).all(|at| (min[at]..=max[at]).contains(&(point[at] + distance))).then_some(distance)
}

fn contains(part: &Hexagon, [u, v]: [i32; 2]) -> bool {
    let corners = part.corners();
    (0..6).all(|at| {
        let (from, to) = (corners[at], corners[(at + 1) % 6]);
        (to[0] - from[0]) * (v - from[1]) >= (to[1] - from[1]) * (u - from[0])
    })
}

proptest! {
    #![proptest_config(box_testkit::config(200))]

    #[test]
    fn each_ray_meets_one_part_of_the_nearest_tile(tiles in tiles()) {
        let occluders = Occluders::new(tiles.iter());
        let mut parts = vec![Vec::new(); tiles.len()];
        tiles.iter().zip(&mut parts).for_each(|(tile, seen)| occluders.visible_parts(tile, seen));
        let cells = (-GRID..GRID).flat_map(|u| (-GRID..GRID).map(move |v| [u, v]));
        for [u, v] in cells.flat_map(|cell| [1, 2].map(|third| cell.map(|it| SCALE * it + third))) {
            let depth = |at: usize| Some((hit(&tiles[at], [u + v, v, 0])?, tiles[at].shape, at));
            let nearest = (0..tiles.len()).filter_map(depth).max().map(|(.., at)| at);
            let drawn = parts.iter().enumerate().flat_map(|(at, parts)| {
                parts.iter().filter(|part| contains(part, [u, v])).map(move |_| at)
            });
            prop_assert_eq!(drawn.collect::<Vec<_>>(), Vec::from_iter(nearest));
        }
    }

    #[test]
    fn a_line_is_seen_where_no_tile_lies_before_it(
        tiles in tiles(),
        through in prop::array::uniform3(0..=GRID),
        axis in 0..3_usize,
    ) {
        let mut line = Block { min: through.map(|x| SCALE * x), max: through.map(|x| SCALE * x) };
        (line.min[axis], line.max[axis]) = (0, SCALE * GRID);
        let mut seen = Vec::new();
        Occluders::new(tiles.iter()).visible_stretches(line, axis, &mut seen);
        for along in (0..GRID).map(|cell| SCALE * cell + 1) {
            let mut point = line.min;
            point[axis] = along;
            let is_free = tiles.iter().all(|tile| hit(tile, point).is_none_or(|at| at <= 0));
            let drawn = seen.iter().filter(|[start, end]| (*start..*end).contains(&along));
            prop_assert_eq!(drawn.count(), usize::from(is_free));
        }
    }
}
