//! `--benchmark`: drives for a set race time, and measures what the game's own systems cost.

use std::fmt;
use std::time::{Duration, Instant};

use bevy::prelude::*;
use bevy::time::TimeUpdateStrategy;
use bevy::window::PresentMode;
use bevy_egui::EguiPostUpdateSet;
use cpu_time::ThreadTime;
use serde::Serialize;

use super::capture::Readiness;
use super::session::{Session, Summary};
use super::{Outbox, WindUp};

/// What the game holds is counted this many times in a run.
const COUNTS: usize = 5;

pub fn plugin(app: &mut App) {
    let Some(benchmark) = app.world().get_resource::<Benchmark>() else { return };
    let frame = Duration::from_secs_f64(1.0 / benchmark.frames_per_race_s);
    app.world_mut().resource_mut::<Time<Virtual>>().set_max_delta(frame);
    // Our systems run from `PreUpdate` to `Update` and in egui's pass, all on this thread. The first
    // stretch holds some of Bevy's too, so the figure errs high.
    app.insert_resource(TimeUpdateStrategy::ManualDuration(frame))
        .add_systems(Startup, |mut window: Single<&mut Window>| window.present_mode = PresentMode::AutoNoVsync)
        .add_systems(First, start_clock)
        .add_systems(SpawnScene, stop_clock)
        .add_systems(
            PostUpdate,
            (
                start_clock.before(EguiPostUpdateSet::EndPass),
                stop_clock.after(EguiPostUpdateSet::EndPass).before(EguiPostUpdateSet::ProcessOutput),
            ),
        )
        .add_systems(Last, (close_frame.before(WindUp::Save), report.in_set(WindUp::Report)));
}

#[derive(Resource)]
pub struct Benchmark {
    race_s: f64,
    frames_per_race_s: f64,
    clock: Duration,
    spent: Duration,
    frames_ms: Vec<f32>,
    began: Instant,
    counts: Vec<Count>,
}

#[derive(Clone, Debug, Serialize)]
struct Count {
    time_s: f64,
    entities: u32,
    meshes: usize,
    /// Linux only.
    resident_mb: Option<f64>,
}

#[derive(Debug, Serialize)]
pub struct Report {
    frames_per_s: f64,
    systems_median_ms: f32,
    systems_p99_ms: f32,
    counts: Vec<Count>,
}

impl Benchmark {
    pub fn new(race_s: f64, frames_per_race_s: f64) -> Self {
        let (clock, spent) = (Duration::ZERO, Duration::ZERO);
        Self {
            race_s,
            frames_per_race_s,
            clock,
            spent,
            frames_ms: Vec::new(),
            began: Instant::now(),
            counts: Vec::new(),
        }
    }

    fn report(&self) -> Report {
        let mut sorted_ms = self.frames_ms.clone();
        sorted_ms.sort_by(f32::total_cmp);
        let percentile = |percent: usize| sorted_ms.get(sorted_ms.len() * percent / 100).copied().unwrap_or(0.0);
        Report {
            frames_per_s: sorted_ms.len() as f64 / self.began.elapsed().as_secs_f64(),
            systems_median_ms: percentile(50),
            systems_p99_ms: percentile(99),
            counts: self.counts.clone(),
        }
    }
}

impl fmt::Display for Report {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { frames_per_s, systems_median_ms: median, systems_p99_ms: p99, counts } = self;
        writeln!(
            formatter,
            "{frames_per_s:.1} frames/s; own systems {median:.2} ms a frame, {p99:.2} ms at the 99th percentile"
        )?;
        counts.iter().try_for_each(|Count { time_s, entities, meshes, resident_mb }| {
            let memory = resident_mb.map_or(String::new(), |mb| format!(", {mb:.0} MB"));
            writeln!(formatter, "at {time_s:.0} s: {entities} entities, {meshes} meshes{memory}")
        })
    }
}

fn report(benchmark: Res<Benchmark>, outbox: Res<Outbox>) {
    outbox.report(Summary::of_benchmark(benchmark.report()));
}

fn start_clock(mut benchmark: ResMut<Benchmark>) {
    benchmark.clock = ThreadTime::now().as_duration();
}

fn stop_clock(mut benchmark: ResMut<Benchmark>) {
    let elapsed = ThreadTime::now().as_duration().saturating_sub(benchmark.clock);
    benchmark.spent += elapsed;
}

fn close_frame(
    mut benchmark: ResMut<Benchmark>,
    session: Res<Session>,
    readiness: Res<Readiness>,
    entities: &bevy::ecs::entity::Entities,
    meshes: Res<Assets<Mesh>>,
    mut exit: MessageWriter<AppExit>,
) {
    let spent = std::mem::take(&mut benchmark.spent);
    if !readiness.has_drawn() {
        benchmark.began = Instant::now();
        return;
    }
    benchmark.frames_ms.push(spent.as_secs_f32() * 1000.0);
    let time_s = session.race.time_s();
    if time_s >= benchmark.race_s * (benchmark.counts.len() + 1) as f64 / COUNTS as f64 {
        let resident_mb = hairpin_store::resident_mb();
        benchmark.counts.push(Count { time_s, entities: entities.count_spawned(), meshes: meshes.len(), resident_mb });
    }
    if benchmark.counts.len() == COUNTS {
        exit.write(AppExit::Success);
    }
}
