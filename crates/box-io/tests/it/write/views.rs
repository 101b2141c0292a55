//! Pictures of solids, against rays through the boxes themselves.

use std::collections::HashMap;

use box_io::OutputFormat::Svg;
use box_io::{Aabb, Grid, Shape, WriteOptions};
use box_testkit::strategy::small_boxes;
use box_testkit::{Family, Random, aabb, config, map_coordinates, with_threads};
use box_union::{Scalar, boundary, outline};
use proptest::prelude::*;

use super::{text, written};

/// Unit vectors to the eye, and to the right and down on the canvas.
const EYE: [f64; 3] = [0.519_615_242, -0.692_820_323, 0.5];
const RIGHT: [f64; 3] = [0.8, 0.6, 0.0];
const DOWN: [f64; 3] = [0.3, -0.4, -0.866_025_404];
/// The canvas's units in the longest side of the solid.
const ZOOM: f64 = 327_680.0;

fn picture<T: Scalar>(boxes: &[Aabb<T, 3>]) -> String {
    text(&[Shape::solid(&boundary(boxes).unwrap())], Svg, &Grid::default())
}

/// Each filled piece, with its colour.
fn pieces(svg: &str) -> Vec<(String, Vec<[f64; 2]>)> {
    let (document, mut pieces) = (roxmltree::Document::parse(svg).unwrap(), Vec::new());
    for (fill, data) in
        document.descendants().flat_map(|it| it.attribute("fill").zip(it.attribute("d")))
    {
        for piece in data.split_terminator('z') {
            let corners = piece[1..].split('l').scan([0.0; 2], |at, step| {
                let (x, y) = step.split_once(' ')?;
                *at = [at[0] + x.parse::<f64>().ok()?, at[1] + y.parse::<f64>().ok()?];
                Some(*at)
            });
            pieces.push((fill.to_owned(), corners.collect()));
        }
    }
    pieces
}

fn contains(corners: &[[f64; 2]], [x, y]: [f64; 2]) -> bool {
    let sides = corners.iter().zip(corners.iter().cycle().skip(1));
    sides.into_iter().all(|(a, b)| (b[0] - a[0]) * (y - a[1]) > (b[1] - a[1]) * (x - a[0]))
}

/// The axis of the first face that a ray from the eye meets, through this point of the canvas.
fn seen(boxes: &[Aabb<f64, 3>], [x, y]: [f64; 2]) -> Option<usize> {
    let hit = |aabb: &Aabb<f64, 3>| {
        let ends = [0, 1, 2].map(|axis| {
            let distance =
                |corner: [f64; 3]| (corner[axis] - x * RIGHT[axis] - y * DOWN[axis]) / EYE[axis];
            let (a, b) = (distance(aabb.min()), distance(aabb.max()));
            (a.min(b), a.max(b), axis)
        });
        let (_, front, axis) = ends.into_iter().min_by(|a, b| a.1.total_cmp(&b.1))?;
        ends.iter().all(|end| end.0 < front).then_some((front, axis))
    };
    boxes.iter().filter_map(hit).max_by(|a, b| a.0.total_cmp(&b.0)).map(|hit| hit.1)
}

proptest! {
    #![proptest_config(config(64))]

    #[test]
    fn each_point_has_the_shade_of_the_nearest_face(mut boxes in small_boxes(6, 3, 16)) {
        boxes.extend([aabb([0; 3], [1; 3]), aabb([7; 3], [8; 3])]);
        let pieces = pieces(&picture(&boxes));
        let boxes = map_coordinates(&boxes, |x| x as f64 * ZOOM / 8.0);
        let (mut random, mut shades) = (Random::new(1), HashMap::new());
        for _ in 0..400 {
            let [x, y] = [1.4 * ZOOM * random.unit(), ZOOM * (0.3 - 1.6 * random.unit())];
            let around = [[-99.0, -99.0], [99.0, -99.0], [99.0, 99.0], [-99.0, 99.0]];
            let axis = seen(&boxes, [x, y]);
            // The picture is rounded, so a point beside an edge may fall either way.
            if around.iter().all(|step| seen(&boxes, [x + step[0], y + step[1]]) == axis) {
                let drawn = pieces.iter().filter(|(_, corners)| contains(corners, [x, y]));
                let drawn: Vec<_> = drawn.map(|(fill, _)| fill).collect();
                prop_assert_eq!(drawn.len(), axis.iter().len());
                prop_assert_eq!(shades.entry(drawn).or_insert(axis), &axis);
            }
        }
        prop_assert!(shades.len() <= 4);
    }
}

#[test]
fn a_cube_is_three_faces_and_nine_edges_at_any_scale() {
    let svg = picture(&[aabb([0; 3], [1; 3])]);
    assert_eq!((pieces(&svg).len(), svg.matches('M').count()), (3, 3 + 9));
    assert_eq!(svg, picture(&[aabb([u64::MAX - 1; 3], [u64::MAX; 3])]));
    assert_eq!(svg, picture(&[aabb([f64::MIN; 3], [f64::MAX; 3])]));
    assert_eq!(svg, picture(&[aabb([0.0; 3], [5e-324; 3])]));
}

#[test]
fn what_is_too_thin_to_see_still_gives_a_picture() {
    assert_eq!(pieces(&picture(&[aabb([0.0; 3], [1.0, 1.0, 1e-9])])).len(), 1);
    assert_eq!(pieces(&picture::<i32>(&[])).len(), 0);
    let specks = picture(&[aabb([0; 3], [1; 3]), aabb([1 << 30; 3], [(1 << 30) + 1; 3])]);
    assert!(pieces(&specks).is_empty() && !specks.contains("NaN"));
}

#[test]
fn threads_change_no_byte() {
    let solid = boundary(&Family::Cubes.boxes(3000, 1)).unwrap();
    let [one, three] = [1, 3].map(|it| with_threads(it, || written(&[Shape::solid(&solid)], Svg)));
    assert!(one == three);
}

#[test]
fn long_tags_have_text_between_them_for_libxml2() {
    let svg = picture(&Family::Cubes.boxes(3000, 1));
    let after_long: Vec<_> = svg
        .split('<')
        .filter(|tag| tag.matches('M').count() > 2000)
        .flat_map(|tag| tag.split_once('>'))
        .collect();
    assert!(!after_long.is_empty() && after_long.iter().all(|(_, text)| text.len() > 4000));
}

#[test]
fn crossed_rods_that_leave_too_many_pieces_are_refused() {
    let rods = (0..9000)
        .step_by(6)
        .flat_map(|at| [aabb([at, 0, 0], [at + 1, 9000, 1]), aabb([0, at, 2], [9000, at + 1, 3])]);
    let solid = boundary(&rods.collect::<Vec<_>>()).unwrap();
    let error = box_io::write(&[Shape::solid(&solid)], Svg, Vec::new(), &WriteOptions::new());
    assert!(error.unwrap_err().to_string().ends_with("pieces, above the limit of 4000000"));
}

#[test]
fn a_picture_has_one_dimension() {
    let (solid, outline) = (boundary::<i32>(&[]).unwrap(), outline(&[]).unwrap());
    let shapes = [Shape::solid(&solid), Shape::outline(&outline)];
    let error = box_io::write(&shapes, Svg, Vec::new(), &WriteOptions::new()).unwrap_err();
    assert_eq!(
        error.to_string(),
        "the picture's dimension is both 2 and 3, but must be one of them"
    );
}
