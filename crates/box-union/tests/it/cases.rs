//! Small inputs that trip other tools, and published answers.

use box_testkit::{Family, aabb};
use box_union::{Aabb, Boundary, Direction, Exact};

use crate::check;

fn solid(rows: &[[i64; 6]]) -> Boundary<i64> {
    let boxes: Vec<_> = rows.iter().map(|&[a, b, c, x, y, z]| aabb([a, b, c], [x, y, z])).collect();
    check::solid(&boxes);
    box_union::boundary(&boxes).unwrap()
}

/// Checks the volume and the surface area, and the numbers of vertices, edges, faces, components and
/// cavities.
#[track_caller]
fn expect(boundary: &Boundary<i64>, measures: [u64; 2], counts: [usize; 5]) {
    assert_eq!([boundary.volume(), boundary.surface_area()], measures.map(|m| Ok(m.into())));
    let parts = [boundary.vertices().len(), boundary.edges().len(), boundary.faces().len()];
    assert_eq!([&parts[..], &[boundary.components(), boundary.cavities()]].concat(), counts);
}

fn unit_cubes(side: i64, keep: impl Fn([i64; 3]) -> bool) -> Vec<[i64; 6]> {
    let corners = (0..side.pow(3)).map(|n| [n % side, n / side % side, n / side / side]);
    corners.filter(|&at| keep(at)).map(|[x, y, z]| [x, y, z, x + 1, y + 1, z + 1]).collect()
}

#[test]
fn no_boxes_and_flat_boxes_have_no_boundary() {
    for rows in [&[][..], &[[0, 0, 0, 4, 4, 0], [1, 1, 1, 1, 1, 1]]] {
        let boundary = solid(rows);
        expect(&boundary, [0, 0], [0; 5]);
        assert!(boundary.is_empty() && boundary.mesh().triangles().is_empty());
        assert_eq!(boundary, Boundary::default());
    }
    check::region(&[]);
    assert!(box_union::outline(&[aabb([0, 0], [0, 5])]).unwrap().is_empty());
}

#[test]
fn a_shared_face_vanishes() {
    expect(&solid(&[[0, 0, 0, 1, 1, 1], [1, 0, 0, 2, 1, 1]]), [2, 10], [8, 12, 6, 1, 0]);
}

#[test]
fn a_shared_edge_is_one_edge_with_four_faces() {
    let boundary = solid(&[[0, 0, 0, 1, 1, 1], [1, 1, 0, 2, 2, 1]]);
    expect(&boundary, [2, 12], [14, 23, 12, 2, 0]);
    assert_eq!(boundary.edges().filter(|edge| edge.faces().len() == 4).count(), 1);
}

#[test]
fn a_shared_corner_is_one_vertex() {
    expect(&solid(&[[0, 0, 0, 1, 1, 1], [1, 1, 1, 2, 2, 2]]), [2, 12], [15, 24, 12, 2, 0]);
}

#[test]
fn a_shared_edge_joined_at_both_ends_is_parted_in_the_mesh() {
    let boundary =
        solid(&[[0, 0, 0, 2, 2, 1], [0, 0, 2, 2, 2, 3], [0, 0, 1, 1, 1, 2], [1, 1, 1, 2, 2, 2]]);
    expect(&boundary, [10, 36], [22, 35, 14, 1, 0]);
    assert_eq!(boundary.mesh().positions()[22..], [[1, 1, 1], [1, 1, 2]]);
}

/// Two cubes share an edge, and the layers at its ends take every shape.
#[test]
fn a_shared_edge_is_parted_whatever_lies_at_its_ends() {
    for (axis, middle) in (0..3).flat_map(|axis| [(axis, 0b0110), (axis, 0b1001)]) {
        for ends in 0..256 {
            check::solid(&column(axis, &[ends & 15, middle, ends >> 4]));
        }
    }
}

/// Parting one edge changes the fans at an end of the next.
#[test]
fn shared_edges_in_a_row_are_all_parted() {
    for turns in 0..16 {
        let pinches = (0..4).map(|layer| [0b0110, 0b1001][turns >> layer & 1]);
        for (first, last) in [(15, 15), (15, 0), (7, 13), (0, 11)] {
            let layers: Vec<_> = [first].into_iter().chain(pinches.clone()).chain([last]).collect();
            (0..3).for_each(|axis| check::solid(&column(axis, &layers)));
        }
    }
}

/// Shared edges meet the centre from up to six sides, and their far ends are all joined.
#[test]
fn shared_edges_that_meet_are_all_parted() {
    for bits in 0..256 {
        let is_kept = |at: [i64; 3]| match at.map(|x| x - 1) {
            [x @ 0..2, y @ 0..2, z @ 0..2] => bits >> (x + 2 * y + 4 * z) & 1 == 1,
            _ => true,
        };
        solid(&unit_cubes(4, is_kept));
    }
}

/// Unit cubes around one line along `axis`, from the filled quadrants of each layer.
fn column(axis: usize, layers: &[i64]) -> Vec<Aabb<i64, 3>> {
    let cells = layers.iter().zip(0..).flat_map(|(bits, height)| {
        let quadrants = (0..4).filter(move |quadrant| bits >> quadrant & 1 == 1);
        quadrants.map(move |quadrant| [height, quadrant & 1, quadrant >> 1])
    });
    let turned = cells.map(|at| [0, 1, 2].map(|other| at[(other + 3 - axis) % 3]));
    turned.map(|min| aabb(min, min.map(|x| x + 1))).collect()
}

/// At each inner vertex of a lattice of bars, two faces of one direction meet in a single fan.
#[test]
fn a_lattice_is_one_component_on_many_threads() {
    let is_bar = |at: [i64; 3]| at.iter().filter(|&&x| x % 2 == 1).count() <= 1;
    let cubes = unit_cubes(27, is_bar).into_iter();
    let cubes: Vec<_> = cubes.map(|[a, b, c, x, y, z]| aabb([a, b, c], [x, y, z])).collect();
    let lattice = box_testkit::with_threads(5, || box_union::boundary(&cubes).unwrap());
    assert_eq!((lattice.components(), lattice.cavities()), (1, 0));
}

#[test]
fn a_t_junction_leaves_no_vertex() {
    expect(&solid(&[[0, 0, 0, 2, 1, 1], [0, 1, 0, 1, 2, 1]]), [3, 14], [12, 18, 8, 1, 0]);
}

#[test]
fn a_cavity_can_be_filled() {
    let hollow = solid(&unit_cubes(3, |at| at != [1; 3]));
    expect(&hollow, [26, 60], [16, 24, 12, 1, 1]);
    expect(&hollow.fill_cavities(), [27, 54], [8, 12, 6, 1, 0]);
}

#[test]
fn cubes_that_only_touch_can_enclose_a_cavity() {
    let cross = solid(&unit_cubes(3, |at| at.iter().filter(|&&x| x != 1).count() == 1));
    assert_eq!((cross.components(), cross.cavities()), (6, 1));
    expect(&cross.fill_cavities(), [7, 30], [32, 60, 30, 1, 0]);
}

#[test]
fn filling_swallows_islands() {
    let depth = |at: [i64; 3]| at.map(|x| (x - 4).abs()).into_iter().max().unwrap();
    let nested = solid(&unit_cubes(9, |at| depth(at) % 2 == 0));
    assert_eq!((nested.components(), nested.cavities()), (3, 2));
    assert_eq!(nested.fill_cavities(), solid(&[[0, 0, 0, 9, 9, 9]]));
}

#[test]
fn a_tower_leaves_a_hole_in_the_face_below() {
    let boundary = solid(&[[0, 0, 0, 3, 3, 1], [1, 1, 0, 2, 2, 5]]);
    let ground = boundary.faces().find(|face| face.holes().len() > 0).unwrap();
    assert_eq!((ground.direction(), ground.plane()), (Direction::PosZ, 1));
    let hole: Vec<_> = ground.holes().flat_map(|hole| hole.vertices()).map(|v| v.point()).collect();
    assert_eq!(hole, [[1, 1, 1], [1, 2, 1], [2, 2, 1], [2, 1, 1]]);
}

#[test]
fn handles_belong_to_one_boundary() {
    let cube = solid(&[[0, 0, 0, 1, 1, 1]]);
    assert_eq!(cube.vertex(7), cube.vertices().last());
    assert_eq!((cube.edge(11), cube.face(5)), (cube.edges().last(), cube.faces().last()));
    assert_eq!((cube.vertex(8), cube.edge(12), cube.face(6)), (None, None, None));
    assert_ne!(cube.vertex(0), cube.clone().vertex(0));
}

#[test]
fn a_volume_past_64_bits_is_exact() {
    let cube = box_union::boundary(&[aabb([0; 3], [4_194_304; 3])]).unwrap();
    assert_eq!(cube.volume(), "73786976294838206464".parse::<Exact>());
}

#[test]
fn decimal_boxes_touch_once_they_are_scaled() {
    expect(&solid(&[[0, 0, 7, 10, 10, 8], [0, 0, 8, 10, 10, 10]]), [300, 320], [8, 12, 6, 1, 0]);
}

#[test]
fn a_triple_overlap_counts_once() {
    let outline = box_union::outline(&[0, 1, 2].map(|at| aabb([at; 2], [at + 4; 2]))).unwrap();
    assert_eq!([outline.area(), outline.perimeter()], [30_u64, 24].map(|m| Ok(m.into())));
}

#[test]
fn a_hole_that_touches_the_rim_is_a_ring_of_its_own() {
    let pixels = [[0, 0], [1, 0], [2, 0], [0, 1], [2, 1], [0, 2], [1, 2]];
    let rectangles: [Aabb<i64, 2>; 7] = pixels.map(|[x, y]| aabb([x, y], [x + 1, y + 1]));
    check::region(&rectangles);
    let outline = box_union::outline(&rectangles).unwrap();
    let rings: Vec<_> =
        outline.polygons().flat_map(|polygon| polygon.rings()).map(<[_]>::len).collect();
    assert_eq!((rings, outline.points().len(), outline.cavities()), (vec![6, 4], 9, 1));
}

#[test]
fn project_euler_212() {
    for (n, volume) in [(100, 723_581_599_u64), (50_000, 328_968_937_309)] {
        let boundary = box_union::boundary(&Family::Euler212.boxes(n, 0)).unwrap();
        assert_eq!(boundary.volume().unwrap(), volume);
    }
}
