//! The constructor from signed corners accepts solids, and nothing else.

use box_testkit::strategy::{grid_box, grid_boxes};
use box_testkit::{aabb, config};
use box_union::{Aabb, Boundary, Error};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::check::signed_corners;

fn from_terms(terms: &[(Aabb<i64, 3>, i32)]) -> Result<Boundary<i64>, Error> {
    let times = |(one, times): &(_, i32)| signed_corners(one).map(|(at, sign)| (at, sign * times));
    Boundary::from_corners(terms.iter().flat_map(times))
}

proptest! {
    #![proptest_config(config(1500))]

    #[test]
    fn a_signed_sum_of_boxes_is_accepted_if_it_is_a_solid(terms in vec((grid_box(5), prop_oneof![2 => Just(1), 1 => Just(-1)]), 0..5)) {
        let cells = (0..125).map(|n| [n % 5, n / 5 % 5, n / 25]).map(|at| aabb(at, at.map(|x| x + 1)));
        let sum = |cell: &_| terms.iter().filter(|term| term.0.contains(cell)).map(|term| term.1).sum::<i32>();
        if cells.clone().all(|cell| matches!(sum(&cell), 0 | 1)) {
            let filled: Vec<_> = cells.filter(|cell| sum(cell) == 1).collect();
            assert_eq!(from_terms(&terms), box_union::boundary(&filled));
        } else {
            assert!(matches!(from_terms(&terms), Err(Error::InvalidArgument { .. })));
        }
    }

    #[test]
    fn one_corner_too_many_is_refused(boxes in grid_boxes(4, 5), at in [0..5_i64, 0..5, 0..5], weight in any::<i32>()) {
        let boundary = box_union::boundary(&boxes).unwrap();
        let result = Boundary::from_corners(boundary.corners().chain([(at, weight), (at, weight)]));
        assert_eq!(result.is_ok(), weight == 0);
    }
}

#[test]
fn a_shell_that_looks_the_wrong_way_is_refused_with_its_place() {
    let (outer, inner) = (aabb([0; 3], [9; 3]), aabb([3; 3], [4; 3]));
    assert_eq!(from_terms(&[(outer, 1), (inner, -1)]).unwrap().cavities(), 1);
    for terms in [&[(outer, 1), (inner, 1)][..], &[(inner, -1)]] {
        let message = from_terms(terms).unwrap_err().to_string();
        assert!(message.contains("[3, 3, 3]"), "{message}");
    }
}

#[test]
fn a_rod_through_a_plate_is_refused() {
    for axis in 0..3 {
        let [mut rod, mut plate] = [[[1; 3], [2; 3]], [[0; 3], [3; 3]]];
        (rod[0][axis], rod[1][axis], plate[0][axis], plate[1][axis]) = (0, 3, 1, 2);
        for sign in [1, -1] {
            assert!(
                from_terms(&[(aabb(plate[0], plate[1]), 1), (aabb(rod[0], rod[1]), sign)]).is_err()
            );
        }
    }
}

#[test]
fn a_solid_without_an_end_is_refused() {
    let corners = signed_corners(&aabb([0; 3], [1; 3]));
    for axis in 0..3 {
        assert!(Boundary::from_corners(corners.into_iter().filter(|c| c.0[axis] == 0)).is_err());
    }
}

#[test]
fn floats_are_checked_and_zero_has_one_form() {
    let result = Boundary::from_corners([([0.0, f64::NAN, 0.0], 1)]);
    assert!(matches!(result, Err(Error::NotFinite { axis: 1, .. })));
    assert!(Boundary::from_corners([([0.0; 3], 1), ([-0.0; 3], -1)]).unwrap().is_empty());
}
