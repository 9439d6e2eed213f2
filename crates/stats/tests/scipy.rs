//! The statistics against closed forms and against SciPy's values, which `scripts/scipy-values.py` prints.

use hairpin_stats::{
    binomial, cronbach_alpha, difference_of_means, friedman, holm, kruskal_wallis, mann_whitney, mean,
    mean_and_deviation, mean_of, pearson, population_variance, quartiles, spearman, wilcoxon, wilcoxon_of_pairs,
};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

fn assert_equals_scipy<I: DeserializeOwned, O: Serialize>(name: &str, ours: impl Fn(I) -> O) {
    let samples = [
        include_str!("samples/scipy.json"),
        include_str!("samples/scipy-groups.json"),
    ];
    let samples: [Value; 2] = samples.map(|text| serde_json::from_str(text).unwrap());
    let all = samples.iter().find(|sample| sample[name].is_array()).unwrap();
    let numbers = |value: &Value| value.as_array().cloned().unwrap_or(vec![value.clone()]);
    assert!(all[name].as_array().unwrap().len() >= 3);
    for case in all[name].as_array().unwrap() {
        let input = serde_json::from_value(case["input"].clone()).unwrap();
        let result = serde_json::to_value(ours(input)).unwrap();
        for (field, expected) in case.as_object().unwrap().iter().filter(|(field, _)| *field != "input") {
            for (expected, actual) in numbers(expected).iter().zip(numbers(&result[field])) {
                let expected = expected.as_f64().unwrap();
                let actual = actual.as_f64().unwrap();
                assert!(
                    (actual - expected).abs() <= 1e-7 * expected.abs() + 1e-14,
                    "{field} is {actual} in {case}"
                );
            }
        }
    }
}

#[test]
fn every_statistic_equals_scipys() {
    assert_equals_scipy("friedman", |rows: Vec<Vec<f64>>| friedman(&rows));
    assert_equals_scipy("wilcoxon", |differences: Vec<f64>| wilcoxon(&differences));
    assert_equals_scipy("binomial", |(count, n, chance)| binomial(count, n, chance));
    assert_equals_scipy("pearson", |points: Vec<(f64, f64)>| pearson(&points));
    assert_equals_scipy("spearman", |points: Vec<(f64, f64)>| spearman(&points));
    assert_equals_scipy("mean", |values: Vec<f64>| mean(&values));
}

#[test]
fn the_statistics_of_groups_and_scales_equal_scipys_and_pingouins() {
    assert_equals_scipy("mann_whitney", |[a, b]: [Vec<f64>; 2]| mann_whitney(&a, &b));
    assert_equals_scipy("kruskal_wallis", |groups: Vec<Vec<f64>>| kruskal_wallis(&groups));
    assert_equals_scipy("quartiles", |values: Vec<f64>| quartiles(&values));
    assert_equals_scipy("difference_of_means", |[a, b]: [Vec<f64>; 2]| {
        difference_of_means(&a, &b)
    });
    assert_equals_scipy(
        "alpha",
        |rows: Vec<Vec<f64>>| json!({ "alpha": cronbach_alpha(&rows).unwrap() }),
    );
}

#[test]
fn fifty_values_of_two_kinds_give_fishers_exact_test_and_fifty_one_are_approximated() {
    let first = [vec![1.0; 17], vec![0.0; 8]].concat();
    let mut second = [vec![1.0; 9], vec![0.0; 16]].concat();
    let choose = |n: u32, k: u32| (0..k).map(|i| f64::from(n - i) / f64::from(i + 1)).product::<f64>();
    let splits_as_high: f64 = (17..=25).map(|ones| choose(26, ones) * choose(24, 25 - ones)).sum();
    let result = mann_whitney(&first, &second);
    assert!(result.exact);
    assert!((result.p.unwrap() - 2.0 * splits_as_high / choose(50, 25)).abs() < 1e-12);
    second.push(0.0);
    assert!(!mann_whitney(&first, &second).exact);
}

#[test]
fn rounding_neither_parts_equal_differences_nor_makes_one() {
    let whole = [
        [33.0, 34.0],
        [69.0, 68.0],
        [64.0, 63.0],
        [48.0, 45.0],
        [78.0, 76.0],
        [64.0, 65.0],
    ];
    let expected = wilcoxon_of_pairs(&whole);
    for divisor in [3.0, 10.0, 1e7] {
        let divided = whole.map(|pair| pair.map(|value| value / divisor));
        assert_eq!(wilcoxon(&divided.map(|[a, b]| a - b)), expected);
    }
    let large_tenths = whole.map(|pair| pair.map(|value| 1e6 + value / 10.0));
    assert_eq!(wilcoxon_of_pairs(&large_tenths), expected);
    assert_eq!(wilcoxon_of_pairs(&[[0.1 + 0.2, 0.3]]).n_differing, 0);
    assert_eq!(mann_whitney(&[0.1 + 0.2, 1.0], &[0.3]).statistic, Some(1.5));
}

#[test]
fn alpha_is_undefined_without_two_rows_two_items_and_a_score_that_varies() {
    assert!(cronbach_alpha(&[vec![1.0, 2.0]]).is_err());
    assert!(cronbach_alpha(&[vec![1.0], vec![2.0]]).is_err());
    assert!(cronbach_alpha(&[vec![1.0, 2.0], vec![2.0]]).is_err());
    assert!(cronbach_alpha(&[vec![0.1, 0.2], vec![0.3, 0.0]]).is_err());
}

#[test]
fn the_counts_of_loiacono_2011_give_their_known_chances() {
    assert!((binomial(30, 42, 0.5).p.unwrap() - 0.003958).abs() < 5e-7);
    assert!((binomial(210, 349, 0.5).p.unwrap() - 8.535e-5).abs() < 5e-9);
}

#[test]
fn fifty_tied_differences_make_a_sign_test_and_fifty_one_are_approximated() {
    let mut differences = [vec![1.0; 33], vec![-1.0; 17], vec![0.0; 9]].concat();
    let result = wilcoxon(&differences);
    let sign_test = binomial(33, 50, 0.5);
    assert!(result.exact);
    assert!((result.p.unwrap() - sign_test.p_two_sided.unwrap()).abs() < 1e-12);
    assert!((result.rank_biserial.unwrap() - 16.0 / 50.0).abs() < 1e-12);
    differences.push(1.0);
    assert!(!wilcoxon(&differences).exact);
}

#[test]
fn full_agreement_has_a_w_of_one_and_holm_never_reorders() {
    assert_eq!(friedman(&vec![vec![1.0, 2.0, 5.0]; 4]).kendall_w, Some(1.0));
    let adjusted = holm(&[Some(0.25), None, Some(0.0625), Some(0.75), Some(0.078125)]);
    assert_eq!(adjusted, [Some(0.5), None, Some(0.25), Some(0.75), Some(0.25)]);
}

#[test]
fn undefined_results_have_a_reason_and_no_number() {
    let results = [
        serde_json::to_value(friedman(&vec![vec![3.0; 4]; 5])),
        serde_json::to_value(friedman(&[vec![1.0, 2.0]])),
        serde_json::to_value(friedman(&[])),
        serde_json::to_value(wilcoxon(&[0.0; 4])),
        serde_json::to_value(mann_whitney(&[], &[1.0])),
        serde_json::to_value(mann_whitney(&[1.0], &[1.0])),
        serde_json::to_value(kruskal_wallis(&[vec![1.0, 2.0], Vec::new()])),
        serde_json::to_value(kruskal_wallis(&[vec![1.0], vec![1.0]])),
        serde_json::to_value(binomial(0, 0, 0.5)),
        serde_json::to_value(pearson(&[(0.1, 1.0), (0.1, 2.0), (0.1, 3.0)])),
        serde_json::to_value(spearman(&[])),
    ];
    assert!(
        results
            .iter()
            .flatten()
            .all(|result| result["p"].is_null() && result["reason"].is_string())
    );
    assert_eq!(mean(&[]).mean, None);
    assert_eq!(mean(&[2.0]).mean, Some(2.0));
    assert_eq!(mean(&[2.0]).ci95, None);
}

#[test]
fn the_sample_deviation_divides_by_one_less_than_the_population_variance() {
    let values = [2.0, 4.0, 4.0, 4.0, 5.0, 5.0, 7.0, 9.0];
    assert_eq!(mean_of(values), 5.0);
    assert_eq!(mean_and_deviation(values), (5.0, (32.0_f64 / 7.0).sqrt()));
    assert_eq!(population_variance(&values), 32.0 / 8.0);
}

#[test]
fn too_few_values_give_a_zero_that_prints_without_a_sign() {
    assert_eq!(format!("{:?}", wilcoxon(&[-1.0]).statistic), "Some(0.0)");
    assert_eq!(format!("{:?}", mean_of([])), "0.0");
    assert_eq!(format!("{:?}", mean_and_deviation([])), "(0.0, 0.0)");
    assert_eq!(format!("{:?}", mean_and_deviation([3.0])), "(3.0, 0.0)");
    assert_eq!(format!("{:?}", population_variance(&[])), "0.0");
}
