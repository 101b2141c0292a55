//! Every method of the quadtree engine against `box-union`.

use box_core::{Aabb, Error, Scalar};
use box_testkit::{Family, Random, map_coordinates, strategy, to_floats, veiled};
use cube_union::{Method, Options};
use xtask::{Outcome, Suite};

const METHODS: [Method; 5] = [
    Method::Auto,
    Method::General,
    Method::BoundedDepth,
    Method::Congruent,
    Method::CongruentBoundedDepth,
];

pub(crate) fn checks(suite: &mut Suite) {
    suite.property("tiny grid", strategy::grid_cubes::<3>(6, 5, 40), |cubes| agree(&cubes));
    suite.property("many sizes", strategy::grid_cubes::<3>(200, 120, 150), |cubes| agree(&cubes));
    suite.property("fat boxes", strategy::grid_boxes::<3>(8, 12), |boxes| agree(&boxes));
    suite.property("rounded cubes", strategy::grid_cubes::<3>(24, 16, 60), |cubes| {
        agree(&to_floats(&cubes))?;
        agree(&map_coordinates(&cubes, |at| (at + (1 << 24)) as f32))
    });
    suite.sequence("any spread", at_all_scales, agree);

    let linear = Family::CUBES.into_iter().filter(|&family| family != Family::Comb);
    suite.families::<3>("boundary", linear, 10_000, agree);
    suite.families::<3>("boundary", [Family::Comb], 1_000, agree);
    suite.sequence("boundary/veiled", |seed| veiled(10_000 + (seed % 100) as usize), agree);
}

/// Each method that applies, with no direct method, and the default with it.
fn agree<T: Scalar>(boxes: &[Aabb<T, 3>]) -> Outcome {
    let expected = box_union::boundary(boxes)?;
    let forced = METHODS.map(|method| (method, Options::new().method(method).direct_threshold(1)));
    for (method, options) in forced.into_iter().chain([(Method::Auto, Options::new())]) {
        match cube_union::boundary_with(boxes, &options) {
            Err(Error::Unsupported { .. }) if !METHODS[..2].contains(&method) => {}
            report => assert!(report?.boundary == expected, "{options:?}"),
        }
    }
    Ok(())
}

/// Small clusters of cubes around the origin, at scales from 1e-300 to 1e300.
fn at_all_scales(seed: u64) -> Vec<Aabb<f64, 3>> {
    let mut random = Random::new(seed);
    let mut cubes = Vec::new();
    for _ in 0..100 {
        let scale = 10_f64.powi(random.range(-300..301) as i32);
        for _ in 0..5 {
            let (side, min) = (random.unit(), [(); 3].map(|()| 3.0 * random.unit() - 2.0));
            let [min, max] = [0.0, 0.1 + side].map(|reach| min.map(|at| (at + reach) * scale));
            cubes.push(box_testkit::aabb(min, max));
        }
    }
    cubes
}
