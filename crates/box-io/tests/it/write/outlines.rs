use box_io::OutputFormat::{GeoJson, Svg};
use box_io::{Grid, Shape, WriteOptions};
use box_testkit::strategy::small_boxes;
use box_testkit::{aabb, config, oracle};
use box_union::{Scalar, outline};
use proptest::prelude::*;
use serde_json::Value;

use super::{AWKWARD_LABEL, stored, text, written, written_with};

fn doubled_area(ring: &[[i64; 2]]) -> i64 {
    ring.windows(2).map(|side| side[0][0] * side[1][1] - side[0][1] * side[1][0]).sum()
}

/// The value of each `name` attribute of an SVG file.
fn attributes(svg: &str, name: &str) -> Vec<String> {
    let document = roxmltree::Document::parse(svg).unwrap();
    document.descendants().filter_map(|it| it.attribute(name)).map(str::to_owned).collect()
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn geojson_rings_are_closed_and_wind_as_specified(boxes in small_boxes(7, 2, 40)) {
        let outline = outline(&boxes)?;
        let json: Value = serde_json::from_slice(&written(&[Shape::outline(&outline)], GeoJson))?;
        let geometry = &json["features"][0]["geometry"];
        prop_assert_eq!([&json["type"], &geometry["type"]], ["FeatureCollection", "MultiPolygon"]);
        let polygons: Vec<Vec<Vec<[i64; 2]>>> = serde_json::from_value(geometry["coordinates"].clone())?;
        for (index, ring) in polygons.iter().flat_map(|rings| rings.iter().enumerate()) {
            prop_assert_eq!(ring.first(), ring.last());
            prop_assert_eq!(doubled_area(ring) > 0, index == 0);
        }
        let area = polygons.iter().flatten().map(|ring| doubled_area(ring)).sum::<i64>() / 2;
        prop_assert_eq!(oracle::rational(area), oracle::volume(&boxes));
    }
}

#[test]
fn decimals_come_back_as_they_were_read() {
    let (boxes, grid) = stored(["-0.7", "1"], ["0.1", "2.25"]);
    let outline = outline(&boxes).unwrap();
    let shapes = [Shape::outline_over(&outline, &boxes)];
    let ring = "[[-0.7,1],[0.1,1],[0.1,2.25],[-0.7,2.25],[-0.7,1]]";
    assert!(text(&shapes, GeoJson, &grid).contains(ring));
    assert_eq!(attributes(&text(&shapes, Svg, &grid), "d"), ["M-0.7 1H0.1V2.25H-0.7Z"; 2]);
}

#[test]
fn y_points_up_unless_it_is_asked_to_point_down() {
    let outline = outline(&[aabb([0, 100], [640, 200])]).unwrap();
    for (y_down, view, flips) in [(false, "-8 -208 656 116", 1), (true, "-8 92 656 116", 0)] {
        let options = WriteOptions::new().y_down(y_down);
        let svg = written_with(&[Shape::outline(&outline)], Svg, &options).0;
        let svg = str::from_utf8(&svg).unwrap();
        assert_eq!(attributes(svg, "viewBox"), [view]);
        assert_eq!(attributes(svg, "transform"), vec!["scale(1,-1)"; flips]);
    }
}

#[test]
fn what_viewers_cannot_draw_is_scaled() {
    fn check<T: Scalar>(min: [T; 2], max: [T; 2]) {
        let outline = outline(&[aabb(min, max)]).unwrap();
        let svg = text(&[Shape::outline(&outline)], Svg, &Grid::default());
        assert_eq!(attributes(&svg, "d"), ["M0 0H640V320H0Z"]);
    }
    check([u64::MAX - 2, 0], [u64::MAX, 1]);
    check([f64::MIN, 0.0], [f64::MAX, f64::MAX]);
    check([0.0, 0.0], [1e-323, 5e-324]);
}

#[test]
fn labels_stay_text_and_outlines_may_be_empty() {
    let outlines = [outline(&[aabb([0, 0], [1, 1])]).unwrap(), outline(&[]).unwrap()];
    let shapes = outlines.each_ref().map(|it| Shape::outline(it).label(AWKWARD_LABEL));
    let json: Value = serde_json::from_slice(&written(&shapes, GeoJson)).unwrap();
    assert_eq!(json["features"][1]["properties"]["name"], AWKWARD_LABEL);
    for shapes in [&shapes[..], &shapes[1..], &[]] {
        let svg = text(shapes, Svg, &Grid::default());
        let svg = roxmltree::Document::parse(&svg).unwrap();
        let titles =
            svg.descendants().filter(|it| it.has_tag_name("title")).flat_map(|it| it.text());
        let expected = AWKWARD_LABEL.replace(['\0', '\u{ffff}'], "\u{fffd}");
        assert_eq!(titles.collect::<Vec<_>>(), vec![expected; shapes.len()]);
    }
}
