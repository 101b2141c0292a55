use box_core::{Error, Measure, Result, Scalar};
use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive, Zero};

/// An exact fraction. Every coordinate is one, floats included, and so is every volume.
pub type Rational = num_rational::BigRational;

/// The relative error that a float result may have.
const TOLERANCE: f64 = 1e-12;

/// The exact value of a finite number.
pub fn rational<T: Scalar>(value: T) -> Rational {
    if T::Measure::IS_EXACT {
        parse_integer(&value.to_string())
    } else {
        Rational::from_float(value.to_f64()).expect("only finite floats have an exact value")
    }
}

/// The `f64` nearest to `value`, or infinity if it is too large.
pub fn to_f64(value: &Rational) -> f64 {
    value.to_f64().expect("a fraction is never NaN")
}

/// Whether `actual` is within a relative 1e-12 of `exact`.
///
/// Zero must be met exactly. Any other value may also be off by the smallest subnormal, because
/// no `f64` need be closer.
pub fn is_close(actual: f64, exact: &Rational) -> bool {
    if exact.is_zero() || !actual.is_finite() {
        return actual == 0.0;
    }
    let allowed = exact.abs() * rational(TOLERANCE) + rational(f64::from_bits(1));
    (rational(actual) - exact).abs() <= allowed
}

/// Panics unless `actual` [is close](is_close) to `exact`.
#[track_caller]
pub fn assert_close(actual: f64, exact: &Rational) {
    assert!(is_close(actual, exact), "got {actual:e}, expected {:e}", to_f64(exact));
}

/// Panics unless an integer measure equals `exact`, or a float measure [is close](is_close) to it.
#[track_caller]
pub fn assert_measure<M: Measure>(actual: &M, exact: &Rational) {
    if M::IS_EXACT {
        assert!(parse_integer(&actual.to_string()) == *exact, "got {actual}, expected {exact}");
    } else {
        assert_close(actual.to_f64(), exact);
    }
}

/// Like [`assert_measure`], but a float result that [overflows] must be the error that says so.
#[track_caller]
pub fn assert_result<M: Measure>(actual: Result<M>, exact: &Rational) {
    match actual {
        Ok(measure) => assert_measure(&measure, exact),
        Err(Error::Overflow { .. }) if overflows::<M>(exact) => {}
        Err(error) => panic!("got the error \"{error}\", expected {:e}", to_f64(exact)),
    }
}

/// Whether an engine may find `exact` too large for the measure `M`.
pub fn overflows<M: Measure>(exact: &Rational) -> bool {
    !M::IS_EXACT && to_f64(exact) >= f64::MAX * (1.0 - TOLERANCE)
}

fn parse_integer(digits: &str) -> Rational {
    digits.parse::<BigInt>().expect("an integer prints as its digits").into()
}
