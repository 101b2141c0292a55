use klee_cubes::{CrossSection, Options, cross_sections, volume_with};
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::cube;

fn round_trip<V: Serialize + DeserializeOwned>(value: &V) -> V {
    serde_json::from_str(&serde_json::to_string(value).unwrap()).unwrap()
}

#[test]
fn results_survive_a_round_trip() {
    let cubes = [cube([0; 3], 4), cube([2; 3], 4)];
    let report = volume_with(&cubes, &Options::new()).unwrap();
    assert_eq!(round_trip(&report), report);
    let sections = cross_sections(&cubes).unwrap();
    assert_eq!(round_trip(&sections), sections);
}

#[test]
fn a_cross_section_is_validated() {
    let read = |[bottom, top, area]: [f64; 3]| {
        let fields = serde_json::json!({ "bottom": bottom, "top": top, "area": area });
        serde_json::from_value::<CrossSection<f64>>(fields)
    };
    assert!(read([0.0, 1.0, 0.0]).is_ok());
    for fields in [[1.0, 0.0, 1.0], [1.0, 1.0, 1.0], [0.0, 1.0, -1.0]] {
        assert!(read(fields).is_err(), "{fields:?}");
    }
}
