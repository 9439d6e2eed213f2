//! What a search has found so far, in the one form that the Search tab plots.

use hairpin_evolve::elites::{self, Snapshot};
use hairpin_evolve::{Finds, Goal};
use hairpin_features::Features;
use hairpin_generate::Genome;
use serde::{Deserialize, Serialize};

use crate::game::ui::plot::{range_of, share_of};

/// One circuit that the search has found.
#[derive(Serialize, Deserialize)]
pub struct Dot {
    pub name: String,
    /// Its place along each axis, from 0 to 1.
    pub at: [f64; 2],
    pub fitness: f64,
    pub genome: Genome,
    pub features: Option<Features>,
}

#[derive(Default, Serialize, Deserialize)]
pub struct SearchView {
    pub axis_names: [String; 2],
    /// The number of cells along each axis, if the search fills an archive.
    pub cells_per_side: Option<usize>,
    pub dots: Vec<Dot>,
    pub share_done: f32,
    /// The name and value of each figure of the whole search.
    pub figures: Vec<(String, String)>,
}

impl SearchView {
    pub fn of_archive(snapshot: Snapshot, settings: &elites::Settings) -> Self {
        let dot = |elite: elites::Elite| Dot {
            name: format!("cell {}-{}", elite.cell[0] + 1, elite.cell[1] + 1),
            at: elite.cell.map(|place| (place as f64 + 0.5) / snapshot.side as f64),
            fitness: elite.fitness,
            genome: elite.genome,
            features: Some(elite.features),
        };
        Self {
            dots: snapshot.elites.into_iter().map(dot).collect(),
            axis_names: snapshot.axes,
            cells_per_side: Some(snapshot.side),
            share_done: snapshot.evaluations as f32 / settings.evaluations.max(1) as f32,
            figures: vec![
                ("Evaluations".into(), snapshot.evaluations.to_string()),
                ("Coverage".into(), format!("{:.1}%", 100.0 * snapshot.coverage)),
                ("QD score".into(), format!("{:.0}", snapshot.qd_score)),
            ],
        }
    }

    /// With two objectives the axes are those. With one, the finds stand in order of rank.
    pub fn of_finds(
        Finds {
            settings,
            generations_bred,
            circuits,
            ..
        }: Finds,
    ) -> Self {
        let values = |index: usize| match circuits[index].1[..] {
            [first, second] => [first, second],
            ref scores => [index as f64 + 1.0, scores.iter().sum()],
        };
        let ranges = [0, 1].map(|axis| range_of((0..circuits.len()).map(|index| values(index)[axis])));
        let dot = |(index, (genome, scores)): (usize, &(Genome, Vec<f64>))| Dot {
            name: format!("find {}", index + 1),
            at: [0, 1].map(|axis| 0.04 + 0.92 * f64::from(share_of(values(index)[axis], &ranges[axis]))),
            fitness: scores.iter().sum::<f64>() / scores.len() as f64,
            genome: genome.clone(),
            features: None,
        };
        let names = if settings.goal == Goal::Pareto {
            ["curvature entropy", "speed entropy"]
        } else {
            ["rank", "fitness"]
        };
        let with_range = |axis: usize| {
            format!(
                "{}, {:.2} to {:.2}",
                names[axis],
                ranges[axis].start(),
                ranges[axis].end()
            )
        };
        Self {
            axis_names: if circuits.is_empty() {
                names.map(String::from)
            } else {
                [0, 1].map(with_range)
            },
            cells_per_side: None,
            dots: circuits.iter().enumerate().map(dot).collect(),
            share_done: generations_bred as f32 / settings.generations.max(1) as f32,
            figures: vec![
                ("Generations".into(), generations_bred.to_string()),
                ("Circuits".into(), circuits.len().to_string()),
            ],
        }
    }
}
