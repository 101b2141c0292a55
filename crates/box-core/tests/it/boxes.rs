use box_core::{Aabb, Cube, Error, Probability, sum_of_volumes};
use box_testkit::{aabb, config, oracle, strategy};
use proptest::prelude::*;

#[test]
fn a_refusal_names_the_value_and_its_axis() {
    let message = |min: [f64; 2], max| Aabb::new(min, max).unwrap_err().to_string();
    assert_eq!(
        message([0.0, f64::NAN], [1.0; 2]),
        "the coordinate NaN on axis 1 is not a finite number"
    );
    assert_eq!(
        message([0.0; 2], [f64::INFINITY, 1.0]),
        "the coordinate inf on axis 0 is not a finite number"
    );
    assert_eq!(message([0.0, 3.0], [1.0; 2]), "the minimum 3.0 exceeds the maximum 1.0 on axis 1");
}

#[test]
fn negative_zero_is_zero() {
    let flat = aabb([0.0_f64], [-0.0]);
    assert!(flat.is_flat() && flat.max()[0].is_sign_positive());
    assert!(Probability::new(-0.0).unwrap().get().is_sign_positive());
}

#[test]
fn a_flat_slice_is_checked_like_single_boxes() {
    assert!(matches!(
        Aabb::<f32, 1>::from_flat(&[0.0, f32::INFINITY]),
        Err(Error::NotFinite { .. })
    ));
    assert!(matches!(Aabb::<u32, 2>::from_flat(&[0, 0, 1]), Err(Error::InvalidArgument { .. })));
    assert!(Aabb::<u32, 2>::from_flat(&[]).unwrap().is_empty());
}

#[test]
fn a_cube_stays_in_range() {
    assert_eq!(Cube::new([i32::MAX - 1], 1).unwrap().max(), [i32::MAX]);
    assert!(Cube::new([i32::MAX], 1).is_err() && Cube::new([0], -1).is_err());
    assert!(Cube::new([f64::MAX], f64::MAX).is_err() && Cube::new([0.0], f64::NAN).is_err());
}

#[test]
fn a_probability_lies_between_0_and_1() {
    for value in [f64::NAN, -f64::MIN_POSITIVE, 1.0 + f64::EPSILON, f64::INFINITY] {
        assert!(matches!(Probability::new(value), Err(Error::InvalidProbability { .. })));
    }
    assert_eq!([0.0, 1.0].map(Probability::new), [Ok(Probability::ZERO), Ok(Probability::ONE)]);
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn relations_agree_with_points(a in strategy::grid_box::<2>(4), b in strategy::grid_box::<2>(4)) {
        let points = || (0..25).map(|at| [at % 5, at / 5]);
        for point in points() {
            let in_both = a.intersection(&b).is_some_and(|both| both.contains_point(point));
            prop_assert_eq!(in_both, a.contains_point(point) && b.contains_point(point));
        }
        prop_assert_eq!(a.contains(&b), points().all(|p| a.contains_point(p) || !b.contains_point(p)));
        prop_assert!(a.hull(&b).contains(&a) && a.hull(&b).contains(&b));
    }

    #[test]
    fn volumes_add_up_over_the_whole_range(
        integers in strategy::extreme_boxes::<i64, 3>(5),
        floats in strategy::extreme_boxes::<f64, 3>(5),
    ) {
        let expected = integers.chunks(1).map(oracle::volume).sum();
        oracle::assert_result(sum_of_volumes(&integers), &expected);
        let expected = floats.chunks(1).map(oracle::volume).sum();
        oracle::assert_result(sum_of_volumes(&floats), &expected);
    }
}
