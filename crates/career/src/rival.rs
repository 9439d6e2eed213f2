//! The simulated driver who is a match for a player.

use hairpin_drive::{Preset, Style};

/// The skill at which the `flow` rule settles for each preset.
const PRESET_SKILLS: [(Preset, f64); 5] = [
    (Preset::Novice, 0.23),
    (Preset::Casual, 0.40),
    (Preset::Intermediate, 0.60),
    (Preset::Skilled, 0.83),
    (Preset::Expert, 0.96),
];

/// The style of a driver whom the rule would give this skill.
pub fn style_at_skill(skill: f64) -> Style {
    let above = PRESET_SKILLS
        .partition_point(|(_, preset_skill)| *preset_skill < skill)
        .clamp(1, PRESET_SKILLS.len() - 1);
    let (weaker, weaker_skill) = PRESET_SKILLS[above - 1];
    let (stronger, stronger_skill) = PRESET_SKILLS[above];
    let share = (skill - weaker_skill) / (stronger_skill - weaker_skill);
    // A little beyond either end is still a sound driver.
    weaker.style().towards(stronger.style(), share.clamp(-0.5, 1.3))
}
