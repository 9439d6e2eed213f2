//! The way from three test tracks to a track of one's own.

use std::sync::Arc;

use anyhow::Result;
use bevy::prelude::*;
use hairpin_career::Profile;
use hairpin_drive::Trace;
use hairpin_evolve::personal::Shape;
use hairpin_levels::Level;

use super::job::{Job, LAPS, Made, Player};
use crate::game::screens::circuits::keep;
use crate::game::session::{Errand, Players, Session, Venue};
use crate::game::ui::Notices;

#[derive(Resource)]
pub struct Atelier {
    /// Whose all this is.
    owner: String,
    pub test_tracks: Vec<Arc<Level>>,
    /// One for each test track that is done; `None` unless the player is being tested.
    pub traces: Option<Vec<Trace>>,
    pub target: f64,
    pub shape: Shape,
    pub job: Option<Job>,
    pub made: Option<Made>,
}

impl Default for Atelier {
    fn default() -> Self {
        let test_tracks = Level::test_tracks().into_iter().map(Arc::new).collect();
        Self {
            owner: String::new(),
            test_tracks,
            traces: None,
            target: 0.62,
            shape: Shape::Circuit,
            job: None,
            made: None,
        }
    }
}

impl Atelier {
    /// Gives the next test track if the player is not known yet, and otherwise starts the work.
    pub fn order(&mut self, profile: &Profile) -> Option<Venue> {
        let player = match (&self.traces, profile.twin) {
            (Some(traces), _) if traces.len() == self.test_tracks.len() => Player::Tested(traces.clone()),
            (None, Some(twin)) => Player::Known(twin),
            _ => {
                let done = self.traces.get_or_insert_default().len();
                return Some(Venue { errand: Errand::Test(done), ..Venue::new(self.test_tracks[done].clone(), 1) });
            }
        };
        self.job = Some(Job::start(profile.name.clone(), player, self.target, self.shape, crate::cli::draw_seed()));
        None
    }

    pub fn venue(&self, is_against_twin: bool) -> Option<Venue> {
        let Made { twin, level, forecast } = self.made.as_ref()?;
        let (twin, errand) = (is_against_twin.then_some(*twin), Errand::Personal(*forecast));
        Some(Venue { twin, errand, ..Venue::new(level.clone(), LAPS) })
    }

    fn take_delivery(&mut self, made: Result<Made>, players: &mut Players) -> Result<()> {
        (self.job, self.traces) = (None, None);
        let made = self.made.insert(made?);
        players.value.current_mut().twin = Some(made.twin);
        players.save()?;
        keep(&made.level, &format!("personal-{}", made.level.seed.unwrap_or_default())).map(drop)
    }
}

/// A test track that is driven again replaces its earlier trace. After the last, the work starts unasked.
pub fn watch(
    mut atelier: ResMut<Atelier>,
    mut session: ResMut<Session>,
    mut players: ResMut<Players>,
    mut notices: ResMut<Notices>,
) {
    if atelier.owner != players.value.current().name {
        *atelier = Atelier { owner: players.value.current().name.clone(), ..default() };
    }
    if let Some(traces) = &mut atelier.traces
        && let Some((number, trace)) = session.take_test()
    {
        traces.truncate(number);
        traces.push(trace);
        if number + 1 == atelier.test_tracks.len() {
            atelier.order(players.value.current());
        }
    }
    if let Some(made) = atelier.job.as_mut().and_then(Job::collect)
        && let Err(error) = atelier.take_delivery(made, &mut players)
    {
        notices.tell(error.to_string());
    }
}

#[cfg(test)]
mod tests {
    use hairpin_adapt::Rule;
    use hairpin_drive::Preset;
    use hairpin_race::Setup;
    use hairpin_store::Kept;

    use super::*;
    use crate::game::session::Lineup;

    #[test]
    fn a_new_player_drives_the_three_test_tracks_in_turn_and_is_then_modelled() {
        let mut app = App::new();
        let lineup = Lineup { setup: Setup::new(Rule::Flow, 1), is_seed_chosen: true };
        app.init_resource::<Atelier>().init_resource::<Notices>().insert_resource(Players(Kept::in_memory()));
        app.insert_resource(Session::new(lineup.backdrop())).add_systems(Update, watch).update();
        for name in ["Test: curves", "Test: straights", "Test: narrows"] {
            let venue = app.world_mut().resource_mut::<Atelier>().order(&Profile::default()).unwrap();
            assert_eq!(venue.level.name, name);
            let mut session = Session::new(lineup.heat(venue, Some(Preset::Casual.into())));
            session.drive_to_the_end();
            app.insert_resource(session).update();
        }
        let mut job = app.world_mut().resource_mut::<Atelier>().job.take().expect("the work starts unasked");
        let made = std::iter::repeat_with(|| std::thread::sleep(std::time::Duration::from_millis(50)))
            .find_map(|()| job.collect());
        let Made { twin, level, forecast } = made.unwrap().unwrap();
        assert!((twin.grip_share - Preset::Casual.style().grip_share).abs() < 0.1, "{twin:?}");
        let speed_mps = f64::from(LAPS) * level.circuit.length_m() / forecast.time_s;
        assert!(!level.circuit.wraps() && level.fault().is_none() && (20.0..40.0).contains(&speed_mps), "{speed_mps}");
    }
}
