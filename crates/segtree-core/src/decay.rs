//! 1 − e^−x for a fixed-point x, from a table and a short series. A push-up tree takes one for each
//! node that it visits. Unlike a library's `expm1`, this has no branch and no division.

/// The argument counts units of 2^−122.
pub(crate) const FRACTION_BITS: u32 = 122;

/// From 38 on, e^−x is below half an ulp of 1.
pub(crate) const SATURATED: u128 = 38 << FRACTION_BITS;

/// The table has 2^4 entries for each unit of x.
const STEP_BITS: u32 = 4;
const REST_BITS: u32 = FRACTION_BITS - STEP_BITS;
const STEPS: usize = (SATURATED >> REST_BITS) as usize;

/// The function at each step, as a float and the remainder of its rounding.
static TABLE: [[f64; 2]; STEPS] = {
    const ONE: u128 = 1 << 64;
    let (mut factor, mut term, mut order) = (ONE * ONE.isqrt(), ONE * ONE.isqrt(), 1);
    while term > 0 {
        term /= order << STEP_BITS;
        factor = if order % 2 == 1 { factor - term } else { factor + term };
        order += 1;
    }
    let factor = factor / ONE.isqrt();
    let (mut table, mut left, mut step) = ([[0.0; 2]; STEPS], ONE, 0);
    while step < STEPS {
        let gone = (ONE - left) as i128;
        let remainder = gone - gone as f64 as i128;
        table[step] = [gone as f64 / ONE as f64, remainder as f64 / ONE as f64];
        left = left * factor / ONE;
        step += 1;
    }
    table
};

/// 1 − e^−x, within two ulps, for an x below [`SATURATED`].
#[inline]
pub(crate) fn decayed(x: u128) -> f64 {
    const UNIT: f64 = 1.0 / (1_u128 << FRACTION_BITS) as f64;
    const UPPER_UNIT: f64 = UNIT * (1_u128 << 59) as f64;
    let [whole, remainder] = TABLE[(x >> REST_BITS) as usize];
    // Two pieces of 59 bits, because signed integers convert faster.
    let [upper, lower] = [x >> 59, x].map(|piece| (piece as i64 & ((1 << 59) - 1)) as f64);
    let r = upper * UPPER_UNIT + lower * UNIT;
    let square = r * r;
    let pair = |even: f64, odd: f64| 1.0 / even - r * (1.0 / odd);
    let early = pair(2.0, 6.0) + square * pair(24.0, 120.0);
    let late = pair(720.0, 5_040.0) + square * pair(40_320.0, 362_880.0);
    let series = r - square * (early + square * square * late);
    whole + (remainder + (1.0 - whole) * series)
}
