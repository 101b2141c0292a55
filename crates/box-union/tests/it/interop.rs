//! The optional features.

use box_testkit::Family;

#[cfg(feature = "serde")]
#[test]
fn results_come_back_from_json() {
    use box_union::{Options, Outline, Report};

    let report = box_union::boundary_with(&Family::Voxels.boxes(100, 1), &Options::new()).unwrap();
    let text = serde_json::to_string(&report).unwrap();
    assert_eq!(serde_json::from_str::<Report<_>>(&text).unwrap(), report);

    let mesh = report.boundary.mesh();
    assert_eq!(
        serde_json::to_value(&mesh).unwrap()["triangles"],
        serde_json::json!(mesh.triangles())
    );

    for n in [0, 100] {
        let outline = box_union::outline(&Family::Voxels.boxes(n, 1)).unwrap();
        let text = serde_json::to_string(&outline).unwrap();
        assert_eq!(serde_json::from_str::<Outline<i64>>(&text).unwrap(), outline);
    }
}

#[cfg(feature = "serde")]
#[test]
fn corners_that_are_no_solid_are_refused() {
    let solid = serde_json::from_str::<box_union::Boundary<i32>>(r#"{"corners":[[[1,2,3],1]]}"#);
    assert!(solid.unwrap_err().to_string().contains("[1, 2, 3]"));
    let inside_out = r#"{"corners":[[[0,0],-1],[[0,1],1],[[1,0],1],[[1,1],-1]]}"#;
    assert!(serde_json::from_str::<box_union::Outline<i32>>(inside_out).is_err());
}

#[cfg(feature = "geo-types")]
#[test]
fn an_outline_becomes_closed_rings() {
    let outline = box_union::outline(&Family::Scattered.boxes(100, 1)).unwrap();
    let converted = geo_types::MultiPolygon::from(&outline);
    assert!(converted.0.len() == outline.components() && outline.cavities() > 0);
    for (theirs, ours) in converted.iter().zip(outline.polygons()) {
        let lines = [theirs.exterior()].into_iter().chain(theirs.interiors());
        let rings = lines.map(|line| line.coords().map(|c| [c.x, c.y]).collect::<Vec<_>>());
        assert!(rings.eq(ours.rings().map(|ring| [ring, &ring[..1]].concat())));
    }
}
