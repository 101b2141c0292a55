//! Comparisons with the voxel oracle, which panic on a mismatch. `cargo xtask oracle` runs them too.

use std::collections::BTreeSet;

use box_testkit::oracle::{self, MeshMeasures, VoxelFace, Voxels};
use box_testkit::{aabb, strategy};
use box_union::{Aabb, Boundary, Direction, Face, Outline, Vertex};
use proptest::collection::vec;
use proptest::prelude::*;

/// Boxes that tie and touch in every way, from a single leaf's worth to many cells'.
pub(crate) fn tangles<const D: usize>() -> impl Strategy<Value = Vec<Aabb<i64, D>>> {
    let wide = if D == 2 { 24 } else { 9 };
    prop_oneof![
        strategy::grid_boxes(5, 8),
        strategy::grid_boxes(wide + 5, 500),
        strategy::small_boxes(5, 2, 60),
        strategy::small_boxes(wide, 4, 200),
        voxels(4),
        voxels(wide - 3),
        (slabs(), strategy::small_boxes(wide, 12, 12)).prop_map(|(a, b)| [a, b].concat()),
        (onion(), strategy::small_boxes(11, 1, 40)).prop_map(|(a, b)| [a, b].concat()),
    ]
}

/// A grid's unit cells, each with the same chance.
fn voxels<const D: usize>(side: i64) -> impl Strategy<Value = Vec<Aabb<i64, D>>> {
    (vec(0..100, side.pow(D as u32) as usize), 30..90).prop_map(move |(draws, chance)| {
        let taken = (0_i64..).zip(draws).filter(|&(_, draw)| draw < chance);
        let corners = taken.map(|(n, _)| std::array::from_fn(|a| n / side.pow(a as u32) % side));
        corners.map(|min: [i64; D]| aabb(min, min.map(|x| x + 1))).collect()
    })
}

/// Thin plates that cross a large common region, mostly along the first axis.
fn slabs<const D: usize>() -> impl Strategy<Value = Vec<Aabb<i64, D>>> {
    let plate = (0..3 * D, 0..14_i64, -2..0_i64).prop_map(|(axis, place, start)| {
        let axis = if axis < D { axis } else { 0 };
        let (mut min, mut max) = ([start; D], [28; D]);
        (min[axis], max[axis]) = (2 * place, 2 * place + 1);
        aabb(min, max)
    });
    vec(plate, 0..90)
}

/// Nested hollow cubes, some without their edges: cavities with islands in them.
fn onion<const D: usize>() -> impl Strategy<Value = Vec<Aabb<i64, D>>> {
    vec((0..5_i64, 0..2_i64), 1..4).prop_map(|layers| {
        let mut walls = Vec::new();
        for (depth, inset) in layers {
            for (axis, start) in (0..D).flat_map(|axis| [(axis, depth), (axis, 10 - depth)]) {
                let (mut min, mut max) = ([depth + inset; D], [11 - depth - inset; D]);
                (min[axis], max[axis]) = (start, start + 1);
                walls.push(aabb(min, max));
            }
        }
        walls
    })
}

/// Every result for 3D `boxes`.
pub(crate) fn solid(boxes: &[Aabb<i64, 3>]) {
    let voxels = Voxels::new(boxes);
    let boundary = box_union::boundary(boxes).unwrap();
    matches_voxels(&boundary, &voxels);
    assert_eq!(box_union::vertices(boxes).unwrap(), boundary.points());
    if boundary.cavities() > 0 {
        matches_voxels(&boundary.fill_cavities(), &voxels.without_cavities());
    }
    let rebuilt = Boundary::from_corners(voxels.cells().iter().flat_map(signed_corners)).unwrap();
    assert_eq!(rebuilt, boundary);
    assert_eq!(rebuilt.mesh(), boundary.mesh());
}

pub(crate) fn signed_corners(one: &Aabb<i64, 3>) -> [([i64; 3], i32); 8] {
    std::array::from_fn(|bits| {
        let point = [0, 1, 2].map(|axis| [one.min(), one.max()][bits >> axis & 1][axis]);
        (point, if bits.count_ones() % 2 == 0 { 1 } else { -1 })
    })
}

fn matches_voxels(boundary: &Boundary<i64>, voxels: &Voxels<3>) {
    let vertices = boundary.vertices().map(|vertex| (vertex.point(), vertex.octants()));
    assert_eq!(vertices.collect::<Vec<_>>(), voxels.vertices());
    let edges = boundary.edges().map(|edge| edge.ends().map(Vertex::point));
    assert_eq!(edges.collect::<Vec<_>>(), voxels.edges());
    let faces = boundary.faces().map(|face| {
        let rings = face.loops().map(|ring| ring.vertices().map(Vertex::point).collect());
        face_of(face.direction(), rings)
    });
    assert_eq!(faces.collect::<Vec<_>>(), voxels.faces());
    assert_eq!(boundary.components(), voxels.components(), "components");
    assert_eq!(boundary.cavities(), voxels.cavities(), "cavities");
    assert_eq!(boundary.volume().unwrap(), voxels.volume());
    assert_eq!(boundary.surface_area().unwrap(), voxels.surface());
    boundary.faces().for_each(incidences);
    consistent(boundary);
}

/// What needs no oracle: the invariants, and a valid mesh with the boundary's own measures.
pub(crate) fn consistent(boundary: &Boundary<i64>) {
    boundary.check_invariants().unwrap();
    let mesh = boundary.mesh();
    let [volume, area] = [boundary.volume(), boundary.surface_area()]
        .map(|measure| measure.unwrap().to_u128().unwrap() as i128);
    assert_eq!(
        oracle::check_mesh(mesh.positions(), mesh.triangles()),
        Ok(MeshMeasures { volume, area })
    );
    assert!(mesh.positions().starts_with(boundary.points()));
    for direction in Direction::ALL {
        for triangle in mesh.triangles_facing(direction) {
            assert!(double_area(&triangle.map(|i| mesh.positions()[i as usize]), direction) > 0);
        }
    }
    let by_direction = Direction::ALL.map(|direction| mesh.triangles_facing(direction));
    assert_eq!(by_direction.concat(), mesh.triangles());
}

fn incidences(face: Face<'_, i64>) {
    assert!(face.loops().eq([face.outer()].into_iter().chain(face.holes())));
    for (vertex, edge) in face.loops().flat_map(|ring| ring.vertices().zip(ring.edges())) {
        assert!(edge.ends().contains(&vertex) && vertex.edges().any(|other| other == edge));
        assert!(edge.faces().any(|other| other == face));
        let through_edges = vertex.edges().flat_map(|edge| edge.faces()).map(Face::index);
        assert!(vertex.faces().map(Face::index).eq(through_edges.collect::<BTreeSet<_>>()));
    }
}

/// Also checks that the rings are simple, and that only the first turns counter-clockwise.
fn face_of(direction: Direction, rings: impl Iterator<Item = Vec<[i64; 3]>>) -> VoxelFace {
    let mut sides = BTreeSet::new();
    for (place, ring) in rings.enumerate() {
        assert_eq!(
            ring.iter().collect::<BTreeSet<_>>().len(),
            ring.len(),
            "{ring:?} is not simple"
        );
        assert_eq!(double_area(&ring, direction) > 0, place == 0, "{ring:?} turns the wrong way");
        sides.extend(sides_of(&ring));
    }
    VoxelFace { axis: direction.axis(), is_positive: direction.is_positive(), sides }
}

fn sides_of(ring: &[[i64; 3]]) -> impl Iterator<Item = [[i64; 3]; 2]> {
    ring.iter().zip(ring.iter().cycle().skip(1)).map(|(&from, &to)| [from, to])
}

fn double_area(ring: &[[i64; 3]], direction: Direction) -> i128 {
    let [u, v] = [1, 2].map(|step| (direction.axis() + step) % 3);
    let sides = sides_of(ring).map(|ends| ends.map(|end| end.map(i128::from)));
    let area: i128 = sides.map(|[from, to]| from[u] * to[v] - from[v] * to[u]).sum();
    area * i128::from(direction.normal()[direction.axis()])
}

/// Every result for `rectangles`.
pub(crate) fn region(rectangles: &[Aabb<i64, 2>]) {
    let pixels = Voxels::new(rectangles);
    let outline = box_union::outline(rectangles).unwrap();
    matches_pixels(&outline, &pixels);
    matches_pixels(&outline.fill_cavities(), &pixels.without_cavities());
}

fn matches_pixels(outline: &Outline<i64>, pixels: &Voxels<2>) {
    outline.check_invariants().unwrap();
    let points: Vec<_> = pixels.vertices().into_iter().map(|(point, _)| point).collect();
    assert_eq!(outline.points(), points);
    assert_eq!(outline.edge_count(), pixels.edges().len());
    assert_eq!(outline.components(), pixels.components(), "components");
    assert_eq!(outline.cavities(), pixels.cavities(), "cavities");
    assert_eq!(outline.area().unwrap(), pixels.volume());
    assert_eq!(outline.perimeter().unwrap(), pixels.surface());
    assert_eq!(*outline, box_union::outline(&pixels.cells()).unwrap());

    // The polygons are the top faces of a prism.
    let lift = |[x, y]: [i64; 2], z| [x, y, z];
    let prism: Vec<_> =
        pixels.cells().iter().map(|c| aabb(lift(c.min(), 0), lift(c.max(), 1))).collect();
    let mut tops = Voxels::new(&prism).faces();
    tops.retain(|face| face.axis == 2 && face.is_positive);
    let polygons = outline.polygons().map(|polygon| {
        let rings = [polygon.outer()].into_iter().chain(polygon.holes());
        face_of(
            Direction::PosZ,
            rings.map(|ring| ring.iter().map(|&point| lift(point, 1)).collect()),
        )
    });
    assert_eq!(polygons.collect::<Vec<_>>(), tops);
}
