//! Every coordinate type over its whole range.

use box_testkit::oracle::{self, Rational, assert_result, rational};
use box_testkit::strategy::{extreme_boxes, wild_floats};
use box_testkit::{aabb, config, map_coordinates};
use box_union::{Aabb, Boundary, Error, Scalar};
use proptest::prelude::*;

/// The shape is that of the boxes' ranks, and the measures are those of exact fractions.
fn matches_ranks<T: Scalar>(boxes: &[Aabb<T, 3>]) {
    let mut keys: Vec<_> =
        boxes.iter().flat_map(|b| [b.min(), b.max()]).flatten().map(T::key).collect();
    keys.sort_unstable();
    let rank = |value: T| keys.partition_point(|&key| key < value.key()) as i64;
    let (boundary, ranked) = (box_union::boundary(boxes).unwrap(), map_coordinates(boxes, rank));
    let corners = boundary.corners().map(|(point, weight)| (point.map(rank), weight));
    assert_eq!(Boundary::from_corners(corners), box_union::boundary(&ranked));
    assert_eq!(Boundary::from_corners(boundary.corners()).unwrap(), boundary);

    let mesh = boundary.mesh();
    assert_eq!(mesh.triangles(), box_union::boundary(&ranked).unwrap().mesh().triangles());
    assert_result(boundary.volume(), &oracle::volume(boxes));
    let area = |triangle: &[u32; 3]| {
        let [a, b, c] = triangle.map(|index| mesh.positions()[index as usize].map(rational));
        let term = |u: usize, v: usize| (&b[u] - &a[u]) * (&c[v] - &a[v]);
        let twice: Rational = (0..3).map(|u| term(u, (u + 1) % 3) - term((u + 1) % 3, u)).sum();
        twice.clone().max(-twice) / rational(2)
    };
    assert_result(boundary.surface_area(), &mesh.triangles().iter().map(area).sum());
}

fn plane_measures_are_exact<T: Scalar>(rectangles: &[Aabb<T, 2>]) {
    let outline = box_union::outline(rectangles).unwrap();
    assert_result(outline.area(), &oracle::volume(rectangles));
    let rings = outline.polygons().flat_map(|polygon| polygon.rings());
    let sides = rings.flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)));
    let moves = sides.flat_map(|(from, to)| [0, 1].map(|a| rational(to[a]) - rational(from[a])));
    assert_result(outline.perimeter(), &moves.map(|step| step.clone().max(-step)).sum());
}

macro_rules! whole_ranges {
    ($($name:ident: $type:ty, $cases:expr;)*) => {$(
        proptest! {
            #![proptest_config(config($cases))]

            #[test]
            fn $name(boxes in extreme_boxes::<$type, 3>(4), flat in extreme_boxes::<$type, 2>(6)) {
                matches_ranks(&boxes);
                plane_measures_are_exact(&flat);
            }
        }
    )*};
}
whole_ranges! {
    any_i32: i32, 20;
    any_i64: i64, 20;
    any_u32: u32, 20;
    any_u64: u64, 20;
    any_f32: f32, 15;
    any_f64: f64, 10;
}

proptest! {
    #![proptest_config(config(15))]

    #[test]
    fn tiny_boxes_far_apart_keep_their_digits(boxes in wild_floats(90, 4)) {
        matches_ranks(&boxes);
    }
}

#[test]
fn the_shape_is_right_where_the_volume_overflows() {
    let boxes = [aabb([1e-300; 3], [1e300; 3]), aabb([-1e-300; 3], [2e-300; 3])];
    matches_ranks(&boxes);
    let boundary = box_union::boundary(&boxes).unwrap();
    assert_eq!(
        (boundary.vertices().len(), boundary.edges().len(), boundary.faces().len()),
        (20, 30, 12)
    );
    assert!(matches!(boundary.volume(), Err(Error::Overflow { decimal_exponent: 899 | 900 })));
}
