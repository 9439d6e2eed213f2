//! For playtesting: the race starts again when its circuit's file changes.

use std::path::PathBuf;
use std::time::{Duration, SystemTime};

use bevy::prelude::*;
use bevy::time::common_conditions::on_real_timer;
use hairpin_levels::Level;

use super::{Request, Session, Venue};
use crate::game::Draw;
use crate::game::screens::Screen;
use crate::game::ui::Notices;

pub fn plugin(app: &mut App) {
    // Not while a note is being typed or a setting changed.
    let is_free = |screen: Res<Screen>| matches!(*screen, Screen::Race | Screen::Pause | Screen::Results);
    app.add_systems(
        Update,
        watch.run_if(is_free.and_then(on_real_timer(Duration::from_millis(300)))).before(Draw::Decide),
    );
}

fn watch(
    session: Res<Session>,
    mut seen: Local<Option<(PathBuf, SystemTime)>>,
    mut notices: ResMut<Notices>,
    mut requests: MessageWriter<Request>,
) {
    let Some(venue @ Venue { source: Some((path, options)), .. }) = &session.plan.venue else { return };
    // An editor may take the file away for a moment as it saves.
    let Ok(changed) = path.metadata().and_then(|metadata| metadata.modified()) else { return };
    let now = (path.clone(), changed);
    if seen.replace(now.clone()).is_some_and(|before| before == now) {
        return;
    }
    match Level::open(path, options).map(|level| (level.fault(), level)) {
        Ok((_, level)) if level.circuit == venue.level.circuit => {}
        Ok((None, level)) => _ = requests.write(Request::Circuit(Venue { level: level.into(), ..venue.clone() })),
        Ok((Some(fault), _)) => notices.tell(format!("{} cannot be raced: {fault}", path.display())),
        Err(error) => notices.tell(error.to_string()),
    }
}
