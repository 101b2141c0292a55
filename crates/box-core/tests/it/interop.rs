#[cfg(feature = "serde")]
mod serde {
    use box_core::{Aabb, Cube, Exact, Probability};
    use serde_json::{from_str, to_string};

    #[test]
    fn the_stored_forms_are_stable() {
        let (text, aabb) = (r#"{"min":[0,1],"max":[2,3]}"#, Aabb::new([0, 1], [2, 3]).unwrap());
        assert_eq!((to_string(&aabb).unwrap(), from_str(text).unwrap()), (text.into(), aabb));
        let (text, cube) = (r#"{"min":[0,1],"side":2}"#, Cube::new([0, 1], 2).unwrap());
        assert_eq!((to_string(&cube).unwrap(), from_str(text).unwrap()), (text.into(), cube));
        let (text, exact) = (r#""18446744073709551616""#, Exact::from(1_u128 << 64));
        assert_eq!((to_string(&exact).unwrap(), from_str(text).unwrap()), (text.into(), exact));
    }

    #[test]
    fn invalid_values_are_refused_on_the_way_in() {
        let reversed = from_str::<Aabb<i32, 1>>(r#"{"min":[5],"max":[2]}"#).unwrap_err();
        assert!(reversed.to_string().starts_with("the minimum 5 exceeds the maximum 2"));
        assert!(from_str::<Aabb<i32, 2>>(r#"{"min":[0],"max":[2]}"#).is_err());
        assert!(from_str::<Cube<i32, 1>>(r#"{"min":[0],"side":-1}"#).is_err());
        assert!(from_str::<Probability>("1.5").is_err());
    }
}

#[cfg(feature = "mint")]
#[test]
fn mint_points_convert_both_ways() {
    let corners = (mint::Point2 { x: 0, y: 1 }, mint::Point2 { x: 2, y: 3 });
    let aabb = box_core::Aabb::try_from(corners).unwrap();
    assert_eq!((aabb.min(), aabb.into()), ([0, 1], corners));
    assert!(box_core::Aabb::try_from((corners.1, corners.0)).is_err());
}

#[cfg(feature = "geo-types")]
#[test]
fn geo_rectangles_convert_both_ways() {
    let rect = geo_types::Rect::new([0.0, 1.0], [2.0, 3.0]);
    let aabb = box_core::Aabb::try_from(rect).unwrap();
    assert_eq!((aabb.max(), aabb.into()), ([2.0, 3.0], rect));
    assert!(box_core::Aabb::try_from(geo_types::Rect::new([0.0; 2], [f64::NAN; 2])).is_err());
}
