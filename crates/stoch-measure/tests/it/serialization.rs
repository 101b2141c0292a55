use box_testkit::aabb;
use serde_json::{from_str, to_string};
use stoch_measure::{Distribution, Probability, Report, Tail, distribution, probability_at_least};

#[test]
fn results_keep_their_stored_form() {
    let boxes = [(aabb([0.0], [2.0]), Probability::new(0.25).unwrap())];
    let (text, outcomes) =
        (r#"{"outcomes":[[0.0,0.75],[2.0,0.25]]}"#, distribution(&boxes).unwrap());
    assert_eq!((to_string(&outcomes).unwrap(), from_str(text).unwrap()), (text.into(), outcomes));
    let tail = probability_at_least(&boxes, 1.0).unwrap();
    let text = to_string(&tail).unwrap();
    assert!(text.starts_with(r#"{"probability":0.25,"method":"exact","#), "{text}");
    assert_eq!(from_str::<Tail>(&text).unwrap(), tail);
}

#[test]
fn impossible_results_are_refused() {
    assert!(from_str::<Report>(r#"{"volume":-1.0,"operations":0}"#).is_err());
    assert!(from_str::<Tail>(r#"{"probability":1.5,"method":"exact","operations":0}"#).is_err());
    for outcomes in ["[]", "[[2,0.5],[1,0.5]]", "[[1,0.5],[2,0.6]]", "[[1,-1],[2,2]]", "[[-1,1]]"] {
        let text = format!(r#"{{"outcomes":{outcomes}}}"#);
        assert!(from_str::<Distribution<f64>>(&text).is_err(), "{text}");
    }
}
