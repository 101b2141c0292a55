//! Every method against `box-union`, the sweep against a naive model, and the bounds by counting.

mod boundary;
mod bounds;
mod refusals;
mod spread;
mod sweep;

use cube_union::{Aabb, Error, Method, Options, Scalar};

const METHODS: [Method; 5] = [
    Method::Auto,
    Method::General,
    Method::BoundedDepth,
    Method::Congruent,
    Method::CongruentBoundedDepth,
];

/// The full machinery, with no help from the direct method.
fn full(method: Method) -> Options {
    Options::new().method(method).direct_threshold(1)
}

/// Checks each method that takes `boxes`, at several thresholds, and returns those methods.
fn check<T: Scalar>(boxes: &[Aabb<T, 3>]) -> Vec<Method> {
    let expected = box_union::boundary(boxes).unwrap();
    let takes = |&method: &Method| {
        [1, 3, 32].into_iter().all(|threshold| {
            match cube_union::boundary_with(boxes, &full(method).direct_threshold(threshold)) {
                Ok(report) => assert!(report.boundary == expected, "{method} at {threshold}"),
                Err(Error::Unsupported { .. }) if !METHODS[..2].contains(&method) => return false,
                Err(error) => panic!("{method} at {threshold}: {error}"),
            }
            true
        })
    };
    METHODS.into_iter().filter(takes).collect()
}

fn cube<T: Scalar>(min: [T; 3], side: T) -> Aabb<T, 3> {
    cube_union::Cube::new(min, side).unwrap().into()
}
