use box_io::{Coordinates, Values};
use proptest::prelude::*;

use super::{check, number, plain, read, spell};

fn is_exact(coordinates: &Coordinates) -> bool {
    matches!(coordinates.values(), Values::Exact(..))
}

#[test]
fn decimals_are_scaled_before_sizes_are_added() {
    check("x,w\n0.7,0.1\n0.8,0.2\n", &plain(), "0.7,0.8 0.8,1");
    check("x,w\n0.7,0.1\n0.8,0.2\n", &plain().float(true), "0.7,0.7999999999999999 0.8,1");
    // One long fraction makes all floats, but the other sums are still rounded only once.
    check(
        "x,w\n0,1e-20\n0.7,0.1\n0.8,0.2\n0,0\n",
        &plain(),
        "0,0.00000000000000000001 0.7,0.8 0.8,1 0,0",
    );
}

#[test]
fn whole_ranges_of_integers_and_twelve_places_are_exact() {
    for row in [
        "-9223372036854775808,9223372036854775807",
        "0,18446744073709551615",
        "0.000000000001,1000000.5",
        "1700000000000.000000001,1700000000001",
    ] {
        let table = check(format!("start,end\n{row}\n"), &plain(), row);
        assert!(is_exact(&table.coordinates), "{row}");
    }
    for row in ["-1,18446744073709551615", "0,0.0000000000001", "0,1e300"] {
        assert!(!is_exact(&read(format!("start,end\n{row}\n"), &plain()).unwrap().coordinates));
    }
}

#[test]
fn integers_stay_integers_in_any_notation() {
    let table = check("start,end\n-0.0,1.000e3\n1.,200e-2\n", &plain(), "0,1000 1,2");
    assert!(table.is_from_integers());
    assert!(check("cx,w\n0,1\n", &plain(), "-0.5,0.5").is_from_integers());
    assert!(!check("cx,w\n0.5,1\n0.5,2\n", &plain(), "0,1 -0.5,1.5").is_from_integers());
}

#[test]
fn tables_are_joined_on_one_grid() {
    let mut table = check("0,18446744073709551615", &plain(), "0,18446744073709551615");
    table.append(&check("5,6", &plain(), "5,6")).unwrap();
    assert_eq!(spell(&table.coordinates), "0,18446744073709551615 5,6");

    let mut table = check("1,2", &plain(), "1,2");
    table.append(&check("0.25,3", &plain(), "0.25,3")).unwrap();
    assert!(table.append(&check("0,0,1,1", &plain(), "0,0,1,1")).is_err());
    assert!(table.coordinates.push(&[number("2")], &[number("1")]).is_err());
    assert_eq!(spell(&table.coordinates), "1,2 0.25,3");
}

fn float_text() -> impl Strategy<Value = String> {
    prop_oneof![
        "-?[0-9]{1,22}",
        "-?[0-9]{1,7}\\.[0-9]{0,20}",
        "-?0\\.0{0,12}[0-9]{14,19}",
        "-?[0-9]\\.[0-9]{0,19}[eE][-+]?[0-2]?[0-9]",
        // Halfway between two floats, and just beside that.
        (1_u64 << 52..1 << 53, "5|499|501|50").prop_map(|(whole, part)| format!("{whole}.{part}")),
        proptest::num::f64::NORMAL.prop_map(|value| format!("{value:e}")),
    ]
}

proptest! {
    #![proptest_config(box_testkit::config(300))]

    #[test]
    fn floats_are_the_nearest(texts in proptest::collection::vec(float_text(), 1..40)) {
        let rows: String = texts.iter().map(|text| format!("{text},{text}\n")).collect();
        let table = read(format!("start,end\n{rows}"), &plain().float(true)).unwrap();
        let Values::Float(values) = table.coordinates.values() else { panic!("not floats") };
        for (text, found) in texts.iter().zip(values.chunks(2)) {
            let nearest = text.parse::<f64>().unwrap() + 0.0;
            prop_assert_eq!([found[0].to_bits(), found[1].to_bits()], [nearest.to_bits(); 2], "{}", text);
        }
    }
}
