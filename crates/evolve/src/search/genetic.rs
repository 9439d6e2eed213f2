//! The genetic algorithm, and NSGA-II.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::{Member, Ranking, Score, Search, breeding, ranking};

/// A real-coded genetic algorithm in which parents and children compete to survive. With [`Ranking::Pareto`] it is
/// NSGA-II.
#[derive(Clone, Debug)]
pub struct Genetic {
    ranking: Ranking,
    gene_count: usize,
    population: usize,
    seed: u64,
    breeds: bool,
    /// The number of batches so far. It picks the random stream of the next, so it and the members are the whole state.
    batches_told: u64,
    members: Vec<Member>,
}

impl Genetic {
    /// Makes a search whose first batch is uniformly random.
    pub fn new(ranking: Ranking, gene_count: usize, population: usize, seed: u64) -> Self {
        Self {
            ranking,
            gene_count,
            population,
            seed,
            breeds: true,
            batches_told: 0,
            members: Vec::new(),
        }
    }

    /// Makes every batch uniformly random: the baseline that a search has to beat.
    pub fn without_breeding(self) -> Self {
        Self { breeds: false, ..self }
    }

    /// The survivors, best first.
    pub fn members(&self) -> &[Member] {
        &self.members
    }

    /// The scores of the last front, once the population is full. A score that one of them covers cannot survive.
    pub(crate) fn scores_to_beat(&self) -> Vec<Score> {
        if self.members.len() < self.population {
            return Vec::new();
        }
        let bare = self.members.iter().map(|member| Member {
            genes: Vec::new(),
            score: member.score.clone(),
        });
        ranking::fronts(bare.collect())
            .pop()
            .into_iter()
            .flatten()
            .map(|member| member.score)
            .collect()
    }

    pub(crate) fn restore(&mut self, batches_told: u64, members: Vec<Member>) {
        self.batches_told = batches_told;
        self.members = members;
    }
}

impl Search for Genetic {
    type Candidate = Vec<f64>;
    type Score = Score;

    fn ask(&self) -> Vec<Vec<f64>> {
        let mut rng = ChaCha8Rng::seed_from_u64(self.seed);
        // Stream 0 is left to whatever else is drawn from the same seed.
        rng.set_stream(self.batches_told + 1);
        if self.breeds && !self.members.is_empty() {
            let pairs = std::iter::repeat_with(|| breeding::children(&self.members, &mut rng));
            pairs.flatten().take(self.population).collect()
        } else {
            (0..self.population)
                .map(|_| (0..self.gene_count).map(|_| rng.random()).collect())
                .collect()
        }
    }

    fn tell(&mut self, scored: impl IntoIterator<Item = (Vec<f64>, Score)>) {
        let mut members = std::mem::take(&mut self.members);
        for (genes, score) in scored {
            if !members
                .iter()
                .any(|member| member.score == score && member.genes == genes)
            {
                members.push(Member { genes, score });
            }
        }
        self.members = self.ranking.sorted(members);
        self.members.truncate(self.population);
        self.batches_told += 1;
    }
}
