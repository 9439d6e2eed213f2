//! `--benchmark`: drives for a set race time, and measures what the game's own systems cost.

use std::time::Duration;

use bevy::ecs::entity::Entities;
use bevy::prelude::*;
use bevy::time::TimeUpdateStrategy;
use bevy::window::PresentMode;
use bevy_egui::EguiPostUpdateSet;

use super::platform::clock::{Instant, thread_time};
use super::race::CurrentRace;
use super::readiness::Readiness;
use super::schedule::Exit;
use super::summary::{BenchmarkReport, ExitReport, MemoryCount};

/// What the game holds is counted this many times in a run.
const MEMORY_COUNTS: usize = 5;

pub fn plugin(app: &mut App) {
    let Some(benchmark) = app.world().get_resource::<Benchmark>() else {
        return;
    };
    let frame = Duration::from_secs_f64(1.0 / benchmark.frames_per_race_s);
    app.world_mut().resource_mut::<Time<Virtual>>().set_max_delta(frame);
    // Our systems run from `PreUpdate` to `Update` and in egui's pass, all on this thread. The first
    // stretch holds some of Bevy's too, so the figure errs high.
    let around_egui = (
        start_clock.before(EguiPostUpdateSet::EndPass),
        stop_clock
            .after(EguiPostUpdateSet::EndPass)
            .before(EguiPostUpdateSet::ProcessOutput),
    );
    app.insert_resource(TimeUpdateStrategy::ManualDuration(frame))
        .add_systems(Startup, |mut window: Single<&mut Window>| {
            window.present_mode = PresentMode::AutoNoVsync
        })
        .add_systems(First, start_clock)
        .add_systems(SpawnScene, stop_clock)
        .add_systems(PostUpdate, around_egui)
        .add_systems(Last, (close_frame.before(Exit::Save), report.in_set(Exit::Report)));
}

/// A benchmark in progress.
#[derive(Resource)]
pub struct Benchmark {
    race_s: f64,
    frames_per_race_s: f64,
    clock_started: Duration,
    spent_in_frame: Duration,
    frames_ms: Vec<f32>,
    began: Instant,
    counts: Vec<MemoryCount>,
}

impl Benchmark {
    pub fn new(race_s: f64, frames_per_race_s: f64) -> Self {
        Self {
            race_s,
            frames_per_race_s,
            clock_started: Duration::ZERO,
            spent_in_frame: Duration::ZERO,
            frames_ms: Vec::new(),
            began: Instant::now(),
            counts: Vec::new(),
        }
    }
}

fn start_clock(mut benchmark: ResMut<Benchmark>) {
    benchmark.clock_started = thread_time();
}

fn stop_clock(mut benchmark: ResMut<Benchmark>) {
    let elapsed = thread_time().saturating_sub(benchmark.clock_started);
    benchmark.spent_in_frame += elapsed;
}

fn close_frame(
    mut benchmark: ResMut<Benchmark>,
    race: Res<CurrentRace>,
    readiness: Res<Readiness>,
    entities: &Entities,
    meshes: Res<Assets<Mesh>>,
    mut exit: MessageWriter<AppExit>,
) {
    let spent = std::mem::take(&mut benchmark.spent_in_frame);
    if !readiness.has_drawn() {
        benchmark.began = Instant::now();
        return;
    }
    benchmark.frames_ms.push(spent.as_secs_f32() * 1000.0);
    let next_count_s = benchmark.race_s * (benchmark.counts.len() + 1) as f64 / MEMORY_COUNTS as f64;
    if race.time_s() >= next_count_s {
        benchmark.counts.push(MemoryCount {
            time_s: race.time_s(),
            entities: entities.count_spawned(),
            meshes: meshes.len(),
            resident_mb: hairpin_store::resident_mb(),
        });
    }
    if benchmark.counts.len() == MEMORY_COUNTS {
        exit.write(AppExit::Success);
    }
}

fn report(benchmark: Res<Benchmark>, report: Res<ExitReport>) {
    let mut sorted_ms = benchmark.frames_ms.clone();
    sorted_ms.sort_by(f32::total_cmp);
    let percentile = |percent: usize| sorted_ms.get(sorted_ms.len() * percent / 100).copied().unwrap_or(0.0);
    report.set_benchmark(BenchmarkReport {
        frames_per_s: sorted_ms.len() as f64 / benchmark.began.elapsed().as_secs_f64(),
        systems_median_ms: percentile(50),
        systems_p99_ms: percentile(99),
        counts: benchmark.counts.clone(),
    });
}
