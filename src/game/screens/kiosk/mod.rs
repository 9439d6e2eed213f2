//! The kiosk of a study: one participant after another, from consent to thanks.

mod drive;
mod driving;
mod layout;
#[cfg(target_family = "wasm")]
mod online;
mod pages;
mod questions;
mod state;

use bevy::prelude::*;
use hairpin_study::Sitting;

use super::page::{AddScreen, Page};
use crate::game::platform::display::KeepScreenOn;
use crate::game::race::RaceRequest;
use crate::game::screen::Screen;
use crate::game::settings::Settings;
use crate::game::summary::ExitReport;
use crate::game::ui;
use crate::game::ui::theme::{self, BLUE, INK};
use layout::PageLayout;
#[cfg(target_family = "wasm")]
pub use online::OnlineDrive;
use pages::PageResult;
pub use state::Kiosk;
use state::Stage;

pub fn plugin(app: &mut App) {
    if !app.world().contains_resource::<Kiosk>() {
        return;
    }
    app.world_mut()
        .spawn((Name::new("Screen kept on for the study"), KeepScreenOn));
    app.add_plugins(driving::plugin)
        .add_systems(OnEnter(Screen::Study), pause_drive)
        .add_screen(Screen::Study, draw);
}

/// A drive that is left before its end has been paused.
fn pause_drive(mut kiosk: ResMut<Kiosk>) {
    if kiosk.drive.is_some() {
        kiosk.go_to(Stage::Paused);
    }
}

fn draw(
    mut page: Page,
    kiosk: ResMut<Kiosk>,
    mut settings: ResMut<Settings>,
    time: Res<Time<Real>>,
    report: Res<ExitReport>,
    mut exit: MessageWriter<AppExit>,
) -> Result {
    let kiosk = kiosk.into_inner();
    let context = page.context()?;
    let painter = ui::painter(&context);
    painter.rect_filled(context.viewport_rect(), 0.0, INK);
    if let Some((done, all)) = kiosk.sitting.as_ref().map(Sitting::progress) {
        let screen = context.content_rect();
        theme::meter(
            &painter,
            screen.with_max_y(screen.top() + 6.0),
            done as f32 / all as f32,
            BLUE,
        );
    }
    // The time on the pause page is no part of an answer's.
    if kiosk.stage == Stage::Sitting {
        kiosk.page.frames.count(time.delta_secs_f64(), page.is_on_pad());
        kiosk.page.draft.count_time(time.delta_secs_f64());
    }

    // The title names the page that this frame draws, not one that is yet to take presses.
    page.frame.title = Some(kiosk.page_name());
    let mut view = std::mem::take(&mut kiosk.page.view);
    let mut layout = PageLayout::new(painter, page.frame.press, &mut view, page.is_on_pad());
    let result = pages::draw(kiosk, &mut layout);
    page.play(layout.grid.cue);
    kiosk.page.view = view;

    page.frame.has_turned_page = !matches!(result, Ok(PageResult::Stay));
    match result {
        Ok(PageResult::Stay) => {}
        Ok(PageResult::Turn(next)) => {
            kiosk.go_to(next);
            if kiosk.stage == Stage::Sitting && kiosk.drive.is_some() {
                page.go_to(Screen::Race);
            }
        }
        Ok(PageResult::Drive(slot, drive)) => {
            let plan = driving::begin(kiosk, &slot, *drive, &mut settings);
            page.request(RaceRequest::Planned(plan.into()));
        }
        Err(error) => kiosk.halt(error, &report),
    }
    if kiosk.stage == Stage::Closed {
        exit.write(AppExit::Success);
    }
    Ok(())
}
