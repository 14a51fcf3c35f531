//! The command `hilbert`.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use crate::common::{RUNNING_COMPLEX, RUNNING_IDEAL};
use crate::run::{json_of, on, run};

#[test]
fn the_pentagon_has_its_series_values_and_polynomial() {
    // Its independence complex is a pentagon, with h-vector (1, 3, 1).
    let pentagon = "edge_ideal(cycle(5))";
    assert_eq!(
        on(pentagon, "hilbert --upto 4"),
        "Hilbert series of R/I: (1 - 5t^2 + 5t^3 - t^5) / (1 - t)^5\n\
        in lowest terms: (1 + 3t + t^2) / (1 - t)^2\n\
        Hilbert polynomial: 5 d\n\
        dimension: 2\n\
        multiplicity: 5\n\
        values from degree 0: 1, 5, 10, 15, 20\n"
    );
    assert_eq!(json_of(pentagon, "hilbert --upto 2")["values"], json!(["1", "5", "10"]));
    assert_eq!(on(pentagon, "hilbert --upto 1 --to csv"), "degree,value\n0,1\n1,5\n");
    assert_eq!(
        json_of("cycle(5)", "hilbert --stanley-reisner")["numerator"],
        json_of(pentagon, "hilbert")["numerator"]
    );
}

#[test]
fn the_zero_and_unit_ideals_and_an_artinian_one_have_series() {
    // C(d + 2, 2).
    assert!(on("vars x y z", "hilbert").contains("polynomial: 1/2 d^2 + 3/2 d + 1\n"));
    let unit = json_of("vars x y\n1", "hilbert --upto 1");
    assert_eq!([&unit["numerator"], &unit["dimension"]], [&json!([]), &Value::Null]);
    assert_eq!(unit["values"], json!(["0", "0"]));
    assert!(on("x^2, y^2", "hilbert").contains("terms: 1 + 2t + t^2\nHilbert polynomial: 0\n"));
}

#[test]
fn the_multigraded_numerator_is_the_alternating_sum_of_the_betti_numbers() {
    for text in [RUNNING_IDEAL, RUNNING_COMPLEX, "edge_ideal(cycle(9))", "max_power(3, 3)", "xy"] {
        let number = |value: &Value| value.as_str().unwrap().parse::<i64>().unwrap();
        let mut expected = BTreeMap::<String, i64>::new();
        for own in json_of(text, "betti --multigraded")["multigraded"].as_array().unwrap() {
            let sign = 1 - 2 * (own["i"].as_i64().unwrap() % 2);
            *expected.entry(own["multidegree"].to_string()).or_default() +=
                sign * number(&own["rank"]);
        }
        expected.retain(|_, sum| *sum != 0);
        let found = json_of(text, "hilbert --multigraded");
        let terms = found["multigraded"].as_array().unwrap();
        assert_eq!(terms.len(), expected.len(), "{text}");
        for term in terms {
            assert_eq!(number(&term["coefficient"]), expected[&term["multidegree"].to_string()]);
        }
    }
}

#[test]
fn what_would_be_too_long_is_left_out_with_a_note() {
    let (status, out, notes) = run("x^4000000000*y", "hilbert --json");
    let series: Value = serde_json::from_str(&out).unwrap();
    assert_eq!((status, &series["reduced_numerator"]), (0, &Value::Null));
    assert_eq!(series["polynomial"], json!([{"degree": 0, "coefficient": "4000000001"}]));
    assert!(notes.contains("the reduced series is left out"), "{notes}");
    let (status, _, error) = run("xy", "hilbert --upto 18446744073709551615");
    assert!(status == 1 && error.contains("memory budget"), "{error}");
    assert_eq!(run("xy", "hilbert --upto 2 --multigraded --to csv").0, 1);
}
