//! Every method against `box-union`, the sweep against a naive model, and the bounds by counting.

mod sweep;

use cube_union::{Aabb, Method, Options, Scalar};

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

fn cube<T: Scalar>(min: [T; 3], side: T) -> Aabb<T, 3> {
    cube_union::Cube::new(min, side).unwrap().into()
}
