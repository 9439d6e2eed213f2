//! Results as sentences that are ready to quote, with numbers in the style of the APA.

use hairpin_stats::{Binomial, Correlation, Friedman, KruskalWallis};

use super::cohort::Cohort;
use super::pairs::{Pair, PairTest};
use super::ratings::Summary;

pub(crate) const SIGNIFICANT_BELOW: f64 = 0.05;

/// A number to two decimal places, or a dash.
pub(crate) fn two_places(value: Option<f64>) -> String {
    let Some(value) = value else { return "–".into() };
    // A half rounds up, as readers expect of 2.125. Adding zero turns a negative zero into a positive one.
    let rounded = (100.0 * value).round() / 100.0 + 0.0;
    format!("{rounded:.2}").replace('-', "−")
}

/// A number that cannot exceed 1, which is written without its leading zero.
pub(super) fn fraction(value: Option<f64>) -> String {
    let text = two_places(value);
    if value.is_some_and(|value| value.abs() < 1.0) {
        text.replacen("0.", ".", 1)
    } else {
        text
    }
}

fn p_clause(p: Option<f64>) -> String {
    let Some(p) = p else { return "p undefined".into() };
    if p < 0.001 {
        return "p < .001".into();
    }
    if p > 0.999 {
        return "p > .999".into();
    }
    // Three places would not show on which side of .05 such a p lies.
    let places = if (p - SIGNIFICANT_BELOW).abs() < 0.0005 { 4 } else { 3 };
    format!("p = {p:.places$}").replacen("0.", ".", 1)
}

fn is_significant(p: Option<f64>) -> bool {
    p.is_some_and(|p| p < SIGNIFICANT_BELOW)
}

fn verdict(p: Option<f64>) -> &'static str {
    if is_significant(p) {
        "differed significantly"
    } else {
        "did not differ significantly"
    }
}

/// Writes the sentences about one thing.
pub(super) struct Wording {
    /// What the sentences are about, in lower case.
    noun: String,
    is_simulated: bool,
}

impl Wording {
    pub fn new(noun: String, cohort: &Cohort) -> Self {
        Self {
            noun,
            is_simulated: cohort.is_simulated,
        }
    }

    /// A sentence that begins with the noun. It says so if the participants are simulated.
    pub fn sentence(&self, predicate: &str) -> String {
        if self.is_simulated {
            return format!("Among simulated participants, {} {predicate}.", self.noun);
        }
        let mut letters = self.noun.chars();
        let initial: String = letters.next().into_iter().flat_map(char::to_uppercase).collect();
        format!("{initial}{} {predicate}.", letters.as_str())
    }

    fn undefined(&self, between: &str, reason: &str) -> String {
        self.sentence(&format!("could not be compared between {between}: {reason}"))
    }

    pub fn description(&self, summary: Option<&Summary>) -> String {
        let Some(summary) = summary.filter(|summary| summary.mean.n > 0) else {
            return self.sentence("are all missing");
        };
        self.sentence(&format!(
            "had a median of {} (quartiles {} and {}; M = {}, SD = {}, n = {})",
            two_places(summary.quartiles.median),
            two_places(summary.quartiles.q1),
            two_places(summary.quartiles.q3),
            two_places(summary.mean.mean),
            two_places(summary.mean.sd),
            summary.mean.n
        ))
    }

    /// `compared` names what the test's columns are, in the plural.
    pub fn friedman(&self, test: &Friedman, compared: &str) -> String {
        let Some(df) = test.df else {
            return self.undefined(&format!("the {compared}"), test.reason.unwrap_or_default());
        };
        self.sentence(&format!(
            "{} between the {} {compared}, Friedman's χ²({df}, N = {}) = {}, {}, Kendall's W = {}",
            verdict(test.p),
            df + 1,
            test.n,
            two_places(test.statistic),
            p_clause(test.p),
            fraction(test.kendall_w)
        ))
    }

    pub fn kruskal_wallis(&self, test: &KruskalWallis) -> String {
        let Some(df) = test.df else {
            return self.undefined("the groups", test.reason.unwrap_or_default());
        };
        self.sentence(&format!(
            "{} between the {} groups, Kruskal-Wallis H({df}, N = {}) = {}, {}, ε² = {}",
            verdict(test.p),
            df + 1,
            test.n,
            two_places(test.statistic),
            p_clause(test.p),
            fraction(test.epsilon_squared)
        ))
    }

    pub fn pair(&self, pair: &Pair, is_corrected: bool) -> String {
        let result = pair.test.result();
        let Some(statistic) = result.statistic else {
            let names = format!("{} and {}", pair.a, pair.b);
            return self.undefined(&names, result.reason.unwrap_or_default());
        };
        let side = |index: usize, name: &str| {
            let median = two_places(pair.medians[index]);
            match &pair.test {
                PairTest::Wilcoxon(_) => format!("{name} (Mdn = {median})"),
                PairTest::MannWhitney(test) => format!("{name} (Mdn = {median}, n = {})", test.sizes[index]),
            }
        };
        let a = side(0, &pair.a);
        let b = side(1, &pair.b);
        let finding = if !is_significant(pair.p_holm) {
            format!("did not differ significantly between {a} and {b}")
        } else if result.rank_biserial.is_some_and(|effect| effect > 0.0) {
            format!("were significantly higher in {a} than in {b}")
        } else {
            format!("were significantly lower in {a} than in {b}")
        };
        let test = match &pair.test {
            PairTest::Wilcoxon(test) => format!(
                "Wilcoxon's T = {statistic} (n = {}, of whom {} differed)",
                pair.difference.n, test.n_differing
            ),
            PairTest::MannWhitney(_) => format!("Mann-Whitney U = {statistic}"),
        };
        let mut clauses = vec![finding, test];
        if result.is_exact {
            clauses.push(format!("exact {}", p_clause(result.p)));
        } else {
            clauses.push(format!("z = {}, {}", two_places(result.z), p_clause(result.p)));
        }
        if is_corrected {
            clauses.push(format!("Holm-corrected {}", p_clause(pair.p_holm)));
        }
        clauses.push(format!("rank-biserial r = {}", fraction(result.rank_biserial)));
        self.sentence(&clauses.join(", "))
    }

    pub fn choice(&self, test: &Binomial, chance: f64) -> String {
        let Some([low, high]) = test.ci95 else {
            return self.sentence("could not be tested, for lack of choices");
        };
        self.sentence(&format!(
            "made up {} of {} choices ({:.0}%, 95% CI {:.0}% to {:.0}%), exact binomial test against {:.0}%, two-sided {}",
            test.count,
            test.n,
            100.0 * test.count as f64 / test.n as f64,
            100.0 * low,
            100.0 * high,
            100.0 * chance,
            p_clause(test.p_two_sided)
        ))
    }

    pub fn correlation_with_skill(&self, test: &Correlation) -> String {
        if let Some(reason) = test.reason {
            return self.sentence(&format!("could not be correlated with skill: {reason}"));
        }
        let finding = if is_significant(test.p) {
            "correlated significantly"
        } else {
            "did not correlate significantly"
        };
        self.sentence(&format!(
            "{finding} with estimated skill across participants, r({}) = {}, {}",
            test.n - 2,
            fraction(test.r),
            p_clause(test.p)
        ))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_p_value_never_rounds_to_zero_to_one_or_onto_the_threshold() {
        let written = [0.0004, 0.02857, 0.0496, 1.0].map(|p| p_clause(Some(p)));
        assert_eq!(written, ["p < .001", "p = .029", "p = .0496", "p > .999"]);
    }

    #[test]
    fn only_a_leading_zero_is_dropped() {
        let written = [0.5, -0.25, 0.999, -10.5].map(|value| fraction(Some(value)));
        assert_eq!(written, [".50", "−.25", "1.00", "−10.50"]);
    }
}
