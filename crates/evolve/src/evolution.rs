//! A search for circuits, a generation at a time, with no files.

use hairpin_stats::mean_of;
use serde::{Deserialize, Serialize};

use crate::error::Result;
use crate::polar::{Encoding, judge};
use crate::{Genetic, Goal, Member, Ranking, Search, Settings, finds};

/// How a generation went. Fitness is in bits; with two objectives, it is their mean.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Generation {
    /// The best fitness of any valid circuit so far, or zero before the first.
    pub best_fitness: f64,
    /// The mean fitness of the survivors.
    pub mean_fitness: f64,
    /// The share of this generation's candidates that could be delivered.
    pub feasible_share: f64,
}

/// A search for circuits, in memory. [`FolderRun`](crate::FolderRun) keeps one in a folder.
#[derive(Clone, Debug)]
pub struct Evolution {
    pub(crate) settings: Settings,
    pub(crate) encoding: Encoding,
    pub(crate) search: Genetic,
    pub(crate) finds: Vec<Member>,
    pub(crate) history: Vec<Generation>,
}

impl Evolution {
    /// Checks the settings, and makes a search with no generation yet.
    pub fn new(settings: &Settings) -> Result<Self> {
        settings.check()?;
        let encoding = Encoding::new(settings)?;
        let ranking = if settings.goal == Goal::Pareto {
            Ranking::Pareto
        } else {
            Ranking::Fitness
        };
        let search = Genetic::new(ranking, encoding.gene_count(), settings.population, settings.seed);
        let search = if settings.is_random {
            search.without_breeding()
        } else {
            search
        };
        Ok(Self {
            settings: settings.clone(),
            encoding,
            search,
            finds: Vec::new(),
            history: Vec::new(),
        })
    }

    /// Makes and judges the next generation, on the current rayon pool.
    pub fn step(&mut self) {
        let batch = self.search.ask();
        let verdicts = judge(&batch, &self.search, &self.encoding, &self.settings);
        let mut valid_count = 0.0;
        for (genes, verdict) in batch.iter().zip(&verdicts).filter(|(_, verdict)| verdict.is_valid) {
            finds::offer(
                &mut self.finds,
                genes,
                &verdict.score,
                self.settings.goal,
                &self.encoding,
            );
            valid_count += 1.0;
        }
        self.search
            .tell(batch.into_iter().zip(verdicts.into_iter().map(|verdict| verdict.score)));
        let fitness = |member: &Member| member.score.fitness();
        self.history.push(Generation {
            best_fitness: self.finds.iter().map(fitness).fold(0.0, f64::max),
            mean_fitness: mean_of(self.search.members().iter().map(fitness)),
            feasible_share: valid_count / self.settings.population as f64,
        });
    }

    /// Replaces the score of every survivor and find with today's.
    pub(crate) fn judge_again(&mut self) {
        let survivors: Vec<Vec<f64>> = self
            .search
            .members()
            .iter()
            .map(|member| member.genes.clone())
            .collect();
        let found: Vec<Vec<f64>> = self.finds.drain(..).map(|member| member.genes).collect();
        // With no members left, `judge` can copy no old score.
        self.search.restore(0, Vec::new());
        for (genes, verdict) in found
            .iter()
            .zip(judge(&found, &self.search, &self.encoding, &self.settings))
        {
            if verdict.is_valid {
                finds::offer(
                    &mut self.finds,
                    genes,
                    &verdict.score,
                    self.settings.goal,
                    &self.encoding,
                );
            }
        }
        let verdicts = judge(&survivors, &self.search, &self.encoding, &self.settings);
        self.search.tell(
            survivors
                .into_iter()
                .zip(verdicts.into_iter().map(|verdict| verdict.score)),
        );
        self.search
            .restore(self.history.len() as u64, self.search.members().to_vec());
    }

    /// How each generation went, from generation 0 on.
    pub fn history(&self) -> &[Generation] {
        &self.history
    }

    /// Whether it has bred all the generations that were asked for.
    pub fn is_finished(&self) -> bool {
        self.history.len() > self.settings.generations as usize
    }

    /// The number of generations so far, without generation 0, which is random and not bred.
    pub(crate) fn generations_bred(&self) -> u32 {
        self.history.len().saturating_sub(1) as u32
    }

    pub(crate) fn evaluations(&self) -> u64 {
        self.history.len() as u64 * self.settings.population as u64
    }
}
