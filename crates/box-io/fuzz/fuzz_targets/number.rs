#![no_main]

use box_io::Number;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let expected = text.trim().parse().ok().filter(|value: &f64| value.is_finite());
    let number = text.parse::<Number>().ok();
    // A zero may be written with an exponent past `i32`, which is refused.
    if number.is_some() || expected.is_some_and(|value| value != 0.0) {
        assert_eq!(number.map(Number::to_f64), expected);
    }
    if let Some(number) = number {
        assert!(number.to_f64().is_finite());
        assert_eq!(number.to_string().parse::<Number>().ok(), Some(number));
    }
});
