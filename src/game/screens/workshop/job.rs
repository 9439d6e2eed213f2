//! A search on threads of its own, and what it has found so far.

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use anyhow::{Result, bail};
use hairpin_evolve::elites::{self, Snapshot};
use hairpin_evolve::{Finds, Settings, stored_finds};
use hairpin_features::Features;
use hairpin_generate::Genome;

const REPORT_EVERY: Duration = Duration::from_millis(300);

#[derive(Clone)]
pub(super) enum Recipe {
    Map(elites::Settings),
    Front(Settings),
}

pub(super) struct Dot {
    pub name: String,
    /// From 0 to 1 along each axis.
    pub at: [f32; 2],
    pub fitness: f64,
    pub genome: Genome,
    pub features: Option<Features>,
}

#[derive(Default)]
pub(super) struct View {
    pub axes: [String; 2],
    /// The cells along each axis of an archive.
    pub side: Option<usize>,
    pub dots: Vec<Dot>,
    pub share_done: f32,
    pub figures: Vec<(&'static str, String)>,
}

/// Only the latest view is kept, since nobody looks during a race.
#[derive(Default)]
struct Shared {
    latest: Mutex<Option<View>>,
    should_stop: AtomicBool,
}

impl Shared {
    fn swap(&self, view: Option<View>) -> Option<View> {
        std::mem::replace(&mut *self.latest.lock().ok()?, view)
    }
}

pub(super) struct Job {
    shared: Arc<Shared>,
    thread: Option<JoinHandle<Result<()>>>,
}

impl View {
    fn of_archive(snapshot: Snapshot, settings: &elites::Settings) -> Self {
        let dot = |elite: elites::Elite| Dot {
            name: format!("cell {}-{}", elite.cell[0] + 1, elite.cell[1] + 1),
            at: elite.cell.map(|place| (place as f32 + 0.5) / snapshot.side as f32),
            fitness: elite.fitness,
            genome: elite.genome,
            features: Some(elite.features),
        };
        Self {
            dots: snapshot.elites.into_iter().map(dot).collect(),
            axes: snapshot.axes,
            side: Some(snapshot.side),
            share_done: snapshot.evaluations as f32 / settings.evaluations.max(1) as f32,
            figures: vec![
                ("Evaluations", snapshot.evaluations.to_string()),
                ("Coverage", format!("{:.1}%", 100.0 * snapshot.coverage)),
                ("QD score", format!("{:.0}", snapshot.qd_score)),
            ],
        }
    }

    /// With one objective, the finds stand in order of rank.
    fn of_finds(Finds { settings, generations_bred, circuits, .. }: Finds) -> Self {
        let place = |index: usize| match circuits[index].1[..] {
            [first, second] => [first, second],
            ref scores => [index as f64 + 1.0, scores.iter().sum()],
        };
        let ends = [0, 1].map(|axis| {
            let values = (0..circuits.len()).map(|index| place(index)[axis]);
            values.fold((f64::INFINITY, f64::NEG_INFINITY), |ends, value| (ends.0.min(value), ends.1.max(value)))
        });
        let dot = |(index, (genome, scores)): (usize, &(Genome, Vec<f64>))| Dot {
            name: format!("find {}", index + 1),
            at: [0, 1].map(|axis| {
                0.04 + 0.92 * ((place(index)[axis] - ends[axis].0) / (ends[axis].1 - ends[axis].0).max(1e-9)) as f32
            }),
            fitness: scores.iter().sum::<f64>() / scores.len() as f64,
            genome: genome.clone(),
            features: None,
        };
        let is_front = settings.goal == hairpin_evolve::Goal::Pareto;
        let names = if is_front { ["curvature entropy", "speed entropy"] } else { ["rank", "fitness"] };
        let axis = |axis: usize| format!("{}, {:.2} to {:.2}", names[axis], ends[axis].0, ends[axis].1);
        Self {
            axes: if circuits.is_empty() { names.map(String::from) } else { [axis(0), axis(1)] },
            side: None,
            dots: circuits.iter().enumerate().map(dot).collect(),
            share_done: generations_bred as f32 / settings.generations.max(1) as f32,
            figures: vec![("Generations", generations_bred.to_string()), ("Circuits", circuits.len().to_string())],
        }
    }
}

/// What a run's folder holds.
pub(super) fn read(folder: &Path) -> Result<(Recipe, View)> {
    if let Some((settings, snapshot)) = elites::stored(folder)? {
        let view = View::of_archive(snapshot, &settings);
        return Ok((Recipe::Map(settings), view));
    }
    let Some(finds) = stored_finds(folder)? else { bail!("{} holds no run of `hairpin evolve`", folder.display()) };
    Ok((Recipe::Front(finds.settings.clone()), View::of_finds(finds)))
}

impl Job {
    /// It goes on from the folder's checkpoint, if there is one.
    pub fn start(recipe: Recipe, folder: PathBuf) -> Self {
        let shared = Arc::new(Shared::default());
        let theirs = shared.clone();
        let work = move || {
            // One core is left to the window.
            let cores = std::thread::available_parallelism().map_or(1, |cores| cores.get().max(2) - 1);
            let ended = rayon::ThreadPoolBuilder::new()
                .num_threads(cores)
                .build()?
                .install(|| search(&recipe, &folder, &theirs));
            theirs.swap(read(&folder).ok().map(|(_, view)| view));
            if theirs.should_stop.load(Ordering::Relaxed) { Ok(()) } else { ended }
        };
        Self { shared, thread: Some(std::thread::spawn(work)) }
    }

    pub fn stop(&self) {
        self.shared.should_stop.store(true, Ordering::Relaxed);
    }

    /// What is new since the last call.
    pub fn view(&self) -> Option<View> {
        self.shared.swap(None)
    }

    /// `None` while it runs.
    pub fn result(&mut self) -> Option<Result<()>> {
        let ended = self.thread.take_if(|thread| thread.is_finished())?.join();
        Some(ended.unwrap_or_else(|_| bail!("the search met a fault; its checkpoint is kept")))
    }
}

/// Closing the window waits for the checkpoint.
impl Drop for Job {
    fn drop(&mut self) {
        self.stop();
        let _ = self.thread.take().map(JoinHandle::join);
    }
}

fn search(recipe: &Recipe, folder: &Path, shared: &Shared) -> Result<()> {
    let (mut last, should_stop) = (Instant::now(), || shared.should_stop.load(Ordering::Relaxed));
    let mut report = |view: &dyn Fn() -> Option<View>| {
        if last.elapsed() >= REPORT_EVERY {
            shared.swap(view());
            last = Instant::now();
        }
    };
    match recipe {
        Recipe::Map(settings) => {
            let progress =
                |snapshot: &dyn Fn() -> Snapshot, _: u32| report(&|| Some(View::of_archive(snapshot(), settings)));
            elites::run(settings, folder, progress, should_stop)?;
        }
        Recipe::Front(settings) => {
            hairpin_evolve::run(
                settings,
                folder,
                |_| report(&|| stored_finds(folder).ok()?.map(View::of_finds)),
                should_stop,
            )?;
        }
    }
    Ok(())
}
