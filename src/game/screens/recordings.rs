//! Opens a recording to be watched, one of its races at a time.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::Context;
use bevy::prelude::*;
use bevy_egui::egui::{Align2, Rect, vec2};
use bevy_egui::{EguiContexts, EguiPrimaryContextPass};
use hairpin_career::Mode;
use hairpin_levels::Level;
use hairpin_race::{Entry, FilmMaker, Recording, Setup};

use super::kiosk::Kiosk;
use crate::game::notices::Notices;
use crate::game::platform::files::{FileDropped, is_recording};
use crate::game::platform::jobs::{self, Job, JobRunner, Progress, Work};
use crate::game::race::{CircuitRace, RacePhase, RacePlan, RaceRequest};
use crate::game::schedule::Frame;
use crate::game::ui::theme::{self, GLASS, PAPER, ROUNDING, YELLOW};
use crate::game::ui::{self, Layer};

pub fn plugin(app: &mut App) {
    app.init_resource::<RecordingViewer>()
        .add_systems(
            Update,
            (take_dropped, film_wanted)
                .chain()
                .in_set(Frame::Recordings)
                .run_if(not(resource_exists::<Kiosk>)),
        )
        .add_systems(
            EguiPrimaryContextPass,
            draw_progress.after(Layer::Prompts).before(Layer::Notices),
        );
}

/// The recording that is being watched, or made ready to be.
#[derive(Resource, Default)]
pub struct RecordingViewer {
    path: PathBuf,
    /// The first job reads it.
    recording: Option<Arc<Recording>>,
    race_index: usize,
    is_wanted: bool,
    job: Option<Job<MakeFilm>>,
}

impl RecordingViewer {
    /// A viewer that shows the first race of a recording as soon as it can. Without `recording` it reads the file.
    pub fn opening(path: &Path, recording: Option<Recording>) -> Self {
        Self {
            path: path.into(),
            recording: recording.map(Arc::new),
            is_wanted: true,
            ..default()
        }
    }

    /// The number of the race that is shown, from one, and how many there are.
    pub(super) fn place(&self) -> (usize, usize) {
        (
            self.race_index + 1,
            self.recording.as_ref().map_or(0, |recording| recording.races().count()),
        )
    }

    pub(super) fn show_next_race(&mut self) {
        self.race_index = (self.race_index + 1) % self.place().1.max(1);
        self.is_wanted = true;
    }
}

struct MakeFilm {
    path: PathBuf,
    recording: Option<Arc<Recording>>,
    race_index: usize,
    /// The race's plan and its film so far, from the first step on.
    making: Option<(RacePlan, FilmMaker)>,
}

impl Work for MakeFilm {
    type Preview = ();

    fn step(&mut self) -> anyhow::Result<Progress> {
        if let Some((_, maker)) = &mut self.making {
            let share_done = maker.advance();
            return Ok(if share_done < 1.0 {
                Progress::Working(share_done)
            } else {
                Progress::Done
            });
        }
        let recording = match &self.recording {
            Some(recording) => recording,
            None => self.recording.insert(Recording::read(&self.path)?.into()),
        };
        let entries = recording.races().nth(self.race_index);
        let making = entries.and_then(|entries| plan_of(&entries[0]).zip(FilmMaker::new(entries.to_vec())));
        self.making = Some(making.with_context(|| format!("{} holds no race", self.path.display()))?);
        Ok(Progress::Working(0.0))
    }
}

/// A plan that gives a recorded race its scenery and its cars.
fn plan_of(first: &Entry) -> Option<RacePlan> {
    match first {
        Entry::Run { setup, .. } => Some(RacePlan::new(Mode::Cruise, (**setup).clone())),
        Entry::Heat { heat, .. } => {
            let mut setup = Setup::new(hairpin_adapt::Rule::Control, heat.seed);
            setup.car = heat.car;
            let level = Level::new(&heat.name, heat.circuit.clone());
            Some(RacePlan {
                circuit: Some(CircuitRace::new(level.into(), 1)),
                ..RacePlan::new(Mode::Circuit, setup)
            })
        }
        _ => None,
    }
}

fn take_dropped(
    mut drops: MessageReader<FileDropped>,
    plan: Res<RacePlan>,
    phase: Res<RacePhase>,
    mut viewer: ResMut<RecordingViewer>,
    mut notices: ResMut<Notices>,
) {
    let Some(FileDropped(path)) = drops.read().filter(|FileDropped(path)| is_recording(path)).last() else {
        return;
    };
    if phase.is_played() || plan.is_study() {
        notices.tell("Leave this race before you open a recording.");
    } else {
        *viewer = RecordingViewer::opening(path, None);
    }
}

fn film_wanted(
    viewer: ResMut<RecordingViewer>,
    phase: Res<RacePhase>,
    runner: Res<JobRunner>,
    mut requests: MessageWriter<RaceRequest>,
    mut notices: ResMut<Notices>,
) {
    let viewer = viewer.into_inner();
    if phase.is_played() {
        // The player has begun a race of their own meanwhile.
        *viewer = RecordingViewer::default();
    }
    if std::mem::take(&mut viewer.is_wanted) {
        let work = MakeFilm {
            path: viewer.path.clone(),
            recording: viewer.recording.clone(),
            race_index: viewer.race_index,
            making: None,
        };
        viewer.job = Some(runner.for_waiting_player().start(work));
    }
    match jobs::collect(&mut viewer.job) {
        Some(Ok(MakeFilm {
            recording,
            making: Some((plan, maker)),
            ..
        })) => {
            viewer.recording = recording;
            requests.write(RaceRequest::Planned(
                RacePlan {
                    film: Some(maker.into_film().into()),
                    ..plan
                }
                .into(),
            ));
        }
        Some(Err(error)) => notices.tell(error),
        _ => {}
    }
}

fn draw_progress(mut contexts: EguiContexts, viewer: Res<RecordingViewer>) -> Result {
    let Some(job) = &viewer.job else { return Ok(()) };
    let context = contexts.ctx_mut()?;
    let painter = ui::painter(context);
    let card = Rect::from_center_size(context.content_rect().center(), vec2(300.0, 70.0));
    painter.rect_filled(card, ROUNDING, GLASS);
    painter.text(
        card.center() - vec2(0.0, 10.0),
        Align2::CENTER_CENTER,
        "Opening the recording",
        theme::display(21.0),
        PAPER,
    );
    theme::meter(
        &painter,
        Rect::from_center_size(card.center() + vec2(0.0, 18.0), vec2(250.0, 5.0)),
        job.share_done(),
        YELLOW,
    );
    Ok(())
}
