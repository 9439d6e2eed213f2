//! Fitting a player and evolving their track, on a thread so that the window stays alive.

use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering};
use std::thread::{self, JoinHandle};

use anyhow::{Result, anyhow, ensure};
use hairpin_drive::{Style, Trace};
use hairpin_evolve::personal::{Settings, Shape, Tailor, Target};
use hairpin_evolve::{drive_all, mean_and_spread};
use hairpin_fast::End;
use hairpin_levels::Level;
use hairpin_model::Method;

use crate::game::session::Forecast;

pub const LAPS: u32 = 2;
const GENERATIONS: u32 = 40;
const FORECAST_RACES: usize = 128;
/// Of the bar, in per cent.
const FIT_SHARE: u32 = 20;

pub enum Player {
    Known(Style),
    Tested(Vec<Trace>),
}

pub struct Made {
    pub twin: Style,
    pub level: Arc<Level>,
    pub forecast: Forecast,
}

/// Dropping it stops the work.
pub struct Job {
    percent: Arc<AtomicU32>,
    thread: Option<JoinHandle<Result<Made>>>,
}

impl Job {
    pub fn start(name: String, player: Player, target: f64, shape: Shape, seed: u64) -> Self {
        let percent: Arc<AtomicU32> = Arc::default();
        let told = Arc::downgrade(&percent);
        let go_on = move |done: u32| told.upgrade().inspect(|percent| percent.store(done, Ordering::Relaxed)).is_some();
        Self { percent, thread: Some(thread::spawn(move || make(&name, player, target, shape, seed, go_on))) }
    }

    pub fn share_done(&self) -> f32 {
        self.percent.load(Ordering::Relaxed) as f32 / 100.0
    }

    pub fn collect(&mut self) -> Option<Result<Made>> {
        let thread = self.thread.take_if(|thread| thread.is_finished())?;
        Some(thread.join().unwrap_or_else(|_| Err(anyhow!("the search failed"))))
    }
}

fn make(name: &str, player: Player, target: f64, shape: Shape, seed: u64, go_on: impl Fn(u32) -> bool) -> Result<Made> {
    let model = match player {
        Player::Known(style) => style.into(),
        Player::Tested(traces) => {
            hairpin_model::fit(Method::Style, traces, seed, &mut |done| go_on((done * f64::from(FIT_SHARE)) as u32))?
                .model
        }
    };
    let mut settings = Settings::new(name, model.clone(), seed);
    (settings.target, settings.shape, settings.generations) = (Target::Share(target), shape, GENERATIONS);
    let mut tailor = Tailor::new(&settings)?;
    while !tailor.is_finished() {
        ensure!(go_on(FIT_SHARE + (95 - FIT_SHARE) * tailor.generations_done() / GENERATIONS), "stopped");
        tailor.step();
    }
    let mut level = tailor.outcome()?.tracks.swap_remove(0).level;
    level.name = format!("Made for {name}");
    let races = drive_all(&[(&level.circuit, &model, End::Laps(LAPS))], FORECAST_RACES, seed).remove(0);
    let (time_s, spread_s) = mean_and_spread(races.iter().map(|race| race.total_s));
    let wall_hits = mean_and_spread(races.iter().map(|race| race.wall_hits.into())).0;
    Ok(Made { twin: model.style(), level: level.into(), forecast: Forecast { time_s, spread_s, wall_hits } })
}
