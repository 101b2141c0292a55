use approx::assert_relative_eq;
use box_core::{Amount, Error, Exact, Measure, Scalar, Sum, WideAmount, WideFloat};
use box_testkit::strategy::Extreme;
use box_testkit::{config, oracle};
use num_bigint::BigUint;
use proptest::prelude::*;

/// Numbers on both sides of 2^128, where [`Exact`] changes its form.
fn naturals() -> impl Strategy<Value = BigUint> {
    let byte = prop_oneof![Just(0), Just(255), any::<u8>()];
    prop::collection::vec(byte, 0..20).prop_map(|bytes| BigUint::from_bytes_le(&bytes))
}

fn exact(value: &BigUint) -> Exact {
    Exact::from_le_bytes(&value.to_bytes_le())
}

fn check_keys<T: Scalar>(a: T, b: T) {
    assert_eq!(Some(a.key().cmp(&b.key())), a.partial_cmp(&b));
    assert_eq!(T::from_key(a.key()), a);
    if a <= b {
        let length = <T::Measure as Measure>::Wide::between(a.key(), b.key());
        let expected = oracle::rational(b) - oracle::rational(a);
        oracle::assert_result(T::Measure::from_wide(length), &expected);
    }
}

proptest! {
    #![proptest_config(config(1000))]

    #[test]
    fn exact_is_a_natural_number(a in naturals(), b in naturals()) {
        prop_assert_eq!(exact(&a) + exact(&b), exact(&(&a + &b)));
        prop_assert_eq!(exact(&a) * exact(&b), exact(&(&a * &b)));
        prop_assert_eq!(exact(&a).checked_sub(&exact(&b)), (a >= b).then(|| exact(&(&a - &b))));
        prop_assert_eq!(exact(&a).cmp(&exact(&b)), a.cmp(&b));
        prop_assert_eq!(exact(&a).to_string(), a.to_string());
        prop_assert_eq!(a.to_string().parse(), Ok(exact(&a)));
        prop_assert_eq!(BigUint::from_bytes_le(&exact(&a).to_le_bytes()), a);
    }

    #[test]
    fn exact_rounds_to_the_nearest_float(a in naturals(), shift in 0..1000) {
        let scaled = Exact::from_scaled(exact(&a), shift);
        prop_assert_eq!(Ok(scaled.to_f64()), (a << shift).to_string().parse());
    }

    #[test]
    fn a_float_converts_to_the_integer_below_it(value in f64::extreme()) {
        prop_assert_eq!(Exact::from_f64(value.abs()).to_f64(), value.abs().floor());
    }

    #[test]
    fn wide_floats_round_as_floats_do(a in f64::extreme(), b in f64::extreme()) {
        let (wide_a, wide_b) = (WideFloat::from(a), WideFloat::from(b));
        prop_assert_eq!(wide_a.partial_cmp(&wide_b), a.partial_cmp(&b));
        for (wide, plain) in [(wide_a + wide_b, a + b), (wide_a - wide_b, a - b), (wide_a * wide_b, a * b)] {
            if plain.is_infinite() {
                prop_assert!(wide.to_f64().is_err());
            } else {
                // Below the normal range a product is rounded twice.
                let slack = if plain.is_normal() { 0.0 } else { f64::from_bits(1) };
                prop_assert!((wide.to_f64().unwrap() - plain).abs() <= slack);
            }
        }
    }

    #[test]
    fn keys_keep_order_and_distance(
        a in (i32::extreme(), i64::extreme(), u32::extreme(), u64::extreme(), f32::extreme(), f64::extreme()),
        b in (i32::extreme(), i64::extreme(), u32::extreme(), u64::extreme(), f32::extreme(), f64::extreme()),
    ) {
        check_keys(a.0, b.0);
        check_keys(a.1, b.1);
        check_keys(a.2, b.2);
        check_keys(a.3, b.3);
        check_keys(a.4, b.4);
        check_keys(a.5, b.5);
    }
}

#[test]
fn exact_reads_only_digits() {
    for text in ["", "-1", "+1", "1_000", "1.0", " 1"] {
        assert!(matches!(text.parse::<Exact>(), Err(Error::InvalidArgument { .. })), "{text:?}");
    }
}

#[test]
fn a_sum_keeps_terms_that_plain_addition_drops() {
    let terms = [1.0].into_iter().chain(std::iter::repeat_n(1e-17, 100_000));
    assert_relative_eq!(terms.collect::<Sum<f64>>().total(), 1.0 + 1e-12, max_relative = 1e-15);
}

#[test]
fn a_ratio_survives_measures_past_the_range_of_floats() {
    let [part, whole] = [1_u64, 4].map(|digits| Exact::from_scaled(digits.into(), 2000));
    assert_eq!(part.ratio(&whole), Some(0.25));
    assert_eq!(part.ratio(&Exact::ZERO), None);
}
