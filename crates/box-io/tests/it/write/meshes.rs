use box_io::OutputFormat::{self, Glb, Obj, Ply, Stl, ThreeMf};
use box_io::{Grid, Shape, WriteError, WriteOptions};
use box_testkit::strategy::{boxes_from, grid_boxes};
use box_testkit::{Family, aabb, config, map_coordinates, oracle, with_threads};
use box_union::{Boundary, Scalar, boundary};
use proptest::prelude::*;
use proptest::sample::select;

use super::decode::{self, Triangle};
use super::{AWKWARD_LABEL, stored, text, written, written_with};

const FORMATS: [OutputFormat; 5] = [Obj, Ply, Stl, ThreeMf, Glb];

fn triangles<T: Scalar>(solid: &Boundary<T>) -> Vec<Triangle> {
    let mesh = solid.mesh();
    let corner = |index: u32| mesh.positions()[index as usize].map(T::to_f64);
    mesh.triangles().iter().map(|triangle| triangle.map(corner)).collect()
}

/// The volume under the triangles that face up, less that under those that face down.
fn volume(triangles: &[Triangle]) -> f64 {
    let area = |[a, b, c]: &Triangle| (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
    triangles.iter().map(|triangle| area(triangle) / 2.0 * triangle[0][2]).sum()
}

fn merged<T: Scalar>(solid: &Boundary<T>, format: OutputFormat) -> usize {
    written_with(&[Shape::solid(solid)], format, &WriteOptions::new()).1.merged_vertices
}

proptest! {
    #![proptest_config(config(64))]

    #[test]
    fn every_format_holds_the_meshes(groups in prop::collection::vec(grid_boxes(4, 5), 0..4)) {
        let groups: Vec<_> = groups.iter().map(|it| map_coordinates(it, |x| x as i32 - 2)).collect();
        let solids: Vec<_> = groups.iter().map(|boxes| boundary(boxes).unwrap()).collect();
        let shapes: Vec<_> = solids.iter().map(Shape::solid).collect();
        let total: f64 = groups.iter().map(|boxes| oracle::to_f64(&oracle::volume(boxes))).sum();
        for format in FORMATS {
            let (bytes, report) = written_with(&shapes, format, &WriteOptions::new());
            let found = decode::mesh(format, &bytes).triangles;
            prop_assert_eq!((volume(&found), report.merged_vertices), (total, 0));
            prop_assert_eq!(found, solids.iter().flat_map(triangles).collect::<Vec<_>>());
        }
    }

    #[test]
    fn merged_vertices_are_counted(
        boxes in boxes_from(select(&[-1e-60, 0.0, 1e-60, 1.0, 1.000_000_001, 1.000_000_002, 2.0][..]), 6),
    ) {
        let solid = boundary::<f64>(&boxes)?;
        let rounded = solid.points().iter().map(|point| point.map(|x| (x as f32).key()));
        let lost = solid.points().len() - rounded.collect::<std::collections::HashSet<_>>().len();
        prop_assert_eq!(FORMATS.map(|format| merged(&solid, format)), [0, 0, lost, 0, lost]);
        for format in [Obj, Ply, ThreeMf] {
            let found = decode::mesh(format, &written(&[Shape::solid(&solid)], format));
            prop_assert_eq!(found.triangles, triangles(&solid));
        }
    }
}

#[test]
fn many_blocks_give_the_same_bytes_on_any_threads() {
    let solid = boundary(&Family::Cubes.boxes(1500, 1)).unwrap();
    let shapes = [Shape::solid(&solid)];
    for format in FORMATS {
        let [one, three] = [1, 3].map(|threads| with_threads(threads, || written(&shapes, format)));
        assert!(one == three, "{format}");
        assert!(decode::mesh(format, &one).triangles == triangles(&solid), "{format}");
    }
}

#[test]
fn decimals_come_back_as_they_were_read() {
    let far = "123456789012345678901234";
    let (boxes, grid) = stored(["-0.7", "0.000000001", far], ["0.1", "20", &format!("{far}.5")]);
    let solid = boundary(&boxes).unwrap();
    let (shapes, options) = ([Shape::solid(&solid)], WriteOptions::new().grid(&grid));

    let obj = text(&shapes, Obj, &grid);
    assert!(obj.starts_with(&format!("v -0.7 0.000000001 {far}\n")), "{obj}");
    assert!(obj.contains(&format!("v 0.1 20 {far}.5\nf ")), "{obj}");
    let model = decode::unzip(&written_with(&shapes, ThreeMf, &options).0, "3D/3dmodel.model");
    assert!(model.contains(&format!(r#"<vertex x="-0.7" y="20" z="{far}.5"/>"#)), "{model}");

    let (bytes, report) = written_with(&shapes, Ply, &options);
    let least = [-0.7, 1e-9, far.parse().unwrap()];
    assert!(decode::mesh(Ply, &bytes).triangles.as_flattened().contains(&least));
    assert_eq!(report.merged_vertices, 4);
}

#[test]
fn text_holds_the_extremes_of_each_type() {
    fn first_and_last<T: Scalar>(min: T, max: T) -> [String; 2] {
        let solid = boundary(&[aabb([min; 3], [max; 3])]).unwrap();
        let obj = text(&[Shape::solid(&solid)], Obj, &Grid::default());
        [0, 7].map(|line| obj.lines().nth(line).unwrap().split(' ').nth(1).unwrap().to_owned())
    }
    assert_eq!(first_and_last(0, u64::MAX), ["0", "18446744073709551615"]);
    assert_eq!(first_and_last(i64::MIN, -1), ["-9223372036854775808", "-1"]);
    assert_eq!(first_and_last(-2.0_f32, 0.5), ["-2", "0.5"]);
    assert_eq!(first_and_last(5e-324, f64::MAX).map(|it| it.parse()), [Ok(5e-324), Ok(f64::MAX)]);
}

#[test]
fn a_coordinate_beyond_32_bit_floats_is_refused_before_the_first_byte() {
    let solid = boundary(&[aabb([0.0, -1e39, 0.0], [1.0; 3])]).unwrap();
    for format in [Stl, Glb] {
        let mut bytes = Vec::new();
        let result =
            box_io::write(&[Shape::solid(&solid)], format, &mut bytes, &WriteOptions::new());
        let error = result.unwrap_err();
        assert!(matches!(error, WriteError::OutOfRange { .. }) && bytes.is_empty());
        assert!(error.to_string().starts_with("the coordinate -1e39 is too large"), "{error}");
    }
}

#[test]
fn labels_stay_text() {
    let solid = boundary(&[aabb([0; 3], [1; 3])]).unwrap();
    let shapes = [AWKWARD_LABEL, ""].map(|label| Shape::solid(&solid).label(label));
    let names = |format| decode::mesh(format, &written(&shapes, format)).names;
    assert_eq!(names(Glb), [AWKWARD_LABEL, ""]);
    assert_eq!(names(ThreeMf), ["<a b=\"c\">&amp;'\\  v 1 2 3 #]]>\u{fffd}\u{fffd}ü", ""]);
    assert!(!decode::unzip(&written(&shapes, ThreeMf), "3D/3dmodel.model").contains("&#"));
    assert_eq!(names(Obj), ["<a_b=\"c\">&amp;'___v_1_2_3__]]>_\u{ffff}ü", "_"]);
}
