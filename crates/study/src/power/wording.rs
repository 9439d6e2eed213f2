//! The result of a power simulation and its assumptions, in words.

use super::model::{Model, SCALE_SPAN_SD, SIMULATED_STUDIES};
use crate::{Design, Protocol};

impl Model {
    pub fn sentence(&self, participants: usize, power: f64, measure: &str) -> String {
        let who = match self.design {
            Design::Within => format!("who each drive all {} conditions", self.conditions),
            Design::Between if participants.is_multiple_of(self.conditions) => {
                format!("in {} groups of {}", self.conditions, participants / self.conditions)
            }
            Design::Between => format!("in {} groups", self.conditions),
        };
        let test = match self.design {
            Design::Within => "Wilcoxon signed-rank test",
            Design::Between => "Mann-Whitney test",
        };
        let correction = match self.pairs() {
            1 => String::new(),
            pairs => format!(", Holm-corrected for {pairs} pairs"),
        };
        format!(
            "{participants} participants {who} give {:.0}% power to find an effect of d = {} on “{measure}” \
             (two-sided {test} at α = .05{correction}; {SIMULATED_STUDIES} simulated studies).",
            100.0 * power,
            self.effect
        )
    }

    pub fn assumptions(&self, protocol: &Protocol) -> Vec<String> {
        let first = &protocol.conditions[0].name;
        let second = &protocol.conditions[1].name;
        let mut lines = vec![format!(
            "d is the difference between the means of {first} and {second}, in standard deviations of one condition."
        )];
        if self.conditions > 2 {
            lines.push(format!(
                "The other conditions are like {second}. Only this one pair counts as a find."
            ));
        }
        if self.design == Design::Within {
            lines
                .push("A participant's values correlate at 0.5 between conditions, so d equals the paired d_z.".into());
        }
        lines.push("Values are normally distributed, with the same spread in each condition.".into());
        if let Some(levels) = self.levels {
            lines.push(format!(
                "They are then rounded to the measure's {levels} possible values, which span {SCALE_SPAN_SD} standard \
                 deviations. Answers that crowd at one end give less power."
            ));
        }
        lines.push("Everyone is analysed. Recruit more, for those who stop or are excluded.".into());
        lines
    }
}
