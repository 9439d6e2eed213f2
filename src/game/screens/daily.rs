//! The calendar of daily roads, with the medal that the player has on each.

use std::collections::BTreeMap;

use bevy::prelude::*;
use bevy_egui::egui::{Align2, Id, Painter, Rect, Sense, Stroke, StrokeKind, pos2, vec2};
use hairpin_career::DailyResult;
use hairpin_levels::{Day, Level};
use hairpin_sound::Cue;

use super::circuits::Preview;
use super::page::{AddScreen, LEFT_PT, Page};
use crate::game::input::Nav;
use crate::game::notices::Notices;
use crate::game::platform::storage::Storage;
use crate::game::race::{CircuitRace, MedalBook, Players, RaceRequest};
use crate::game::screen::Screen;
use crate::game::settings::Settings;
use crate::game::ui::hints::Hint;
use crate::game::ui::theme::{self, BLUE, FAINT, INK, MUTED, PAPER, ROUNDING, SLATE, YELLOW};
use crate::game::ui::{self, medal};

const WIDTH_PT: f32 = 448.0;
const CELL_PT: [f32; 2] = [64.0, 56.0];
const MONTH_ROW_PT: f32 = 100.0;
const WEEKDAYS: [&str; 7] = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];

pub fn plugin(app: &mut App) {
    app.init_resource::<Calendar>()
        .add_systems(OnEnter(Screen::Daily), |mut calendar: ResMut<Calendar>| {
            calendar.preview = None
        })
        .add_screen(Screen::Daily, draw);
}

#[derive(Resource, Default)]
struct Calendar {
    /// The day that the player has moved to. Until they do, it is today.
    chosen: Option<Day>,
    preview: Option<(Day, Preview)>,
}

fn draw(
    mut page: Page,
    calendar: ResMut<Calendar>,
    players: Res<Players>,
    settings: Res<Settings>,
    storage: Res<Storage>,
    time: Res<Time<Real>>,
    mut book: ResMut<MedalBook>,
    mut notices: ResMut<Notices>,
) -> Result {
    let calendar = calendar.into_inner();
    let panel = page.open(WIDTH_PT, "Daily road")?;
    let today = Day::today();
    let before = calendar.chosen.unwrap_or(today);
    let results = players.value.current().dailies();
    let clicked = draw_month(&panel.painter, before, today, results);
    let day = clicked.unwrap_or(moved(before, page.frame.press.nav)).min(today);
    if day != before {
        calendar.chosen = Some(day).filter(|day| *day != today);
        page.play(Some(Cue::MenuMove));
    }

    calendar.preview.take_if(|(shown, _)| *shown != day);
    let (_, preview) = calendar.preview.get_or_insert_with(|| {
        let mut preview = Preview::new(Level::daily(day).into(), None);
        preview.logbook = storage.open_logbook(&preview.level, &mut notices).value;
        // The logbook is everyone's, and the calendar is this player's.
        preview.logbook.best_lap_s = results.get(&day).map(|result| result.time_s);
        (day, preview)
    });
    preview.find_medals(&mut book, time.delta_secs());
    let space = panel.space_beside(700.0);
    let button = space.with_max_y(space.top() + CELL_PT[1]);
    let card = space.with_min_y(button.bottom() + 8.0);
    panel.painter.rect_filled(card, ROUNDING, SLATE);
    preview.draw(&panel.painter, card.shrink(20.0), settings.units);

    let label = if day == today {
        "Race today's road"
    } else {
        "Race this road"
    };
    if ui::button(&panel.painter, button, label, true) || page.frame.press.nav == Some(Nav::Accept) {
        page.request(RaceRequest::Circuit(CircuitRace::new(preview.level.clone(), 1)));
    }
    page.hints(
        &panel,
        &[
            Hint::new("Enter", "A", "Race"),
            Hint::new("← → ↑ ↓", "← → ↑ ↓", "Day"),
            Hint::BACK,
        ],
    );
    if page.is_back() {
        page.go_to(Screen::Title);
    }
    Ok(())
}

fn moved(day: Day, nav: Option<Nav>) -> Day {
    match nav {
        Some(Nav::Left) => day.plus_days(-1),
        Some(Nav::Right) => day.plus_days(1),
        Some(Nav::Up) => day.plus_days(-7),
        Some(Nav::Down) => day.plus_days(7),
        Some(Nav::PreviousTab) => last_of_month_before(day),
        Some(Nav::NextTab) => first_of_month_after(day),
        _ => day,
    }
}

fn last_of_month_before(day: Day) -> Day {
    day.plus_days(-i32::from(day.of_month()))
}

fn first_of_month_after(day: Day) -> Day {
    last_of_month_before(day.plus_days(32 - i32::from(day.of_month()))).plus_days(1)
}

/// Draws the month of the chosen day, and gives the day that a click chose.
fn draw_month(painter: &Painter, chosen: Day, today: Day, results: &BTreeMap<Day, DailyResult>) -> Option<Day> {
    let cell = vec2(CELL_PT[0], CELL_PT[1]);
    let heading = Rect::from_min_size(pos2(LEFT_PT + 12.0, MONTH_ROW_PT), vec2(7.0 * cell.x, cell.y));
    painter.text(
        heading.center(),
        Align2::CENTER_CENTER,
        chosen.month_name(),
        theme::display(24.0),
        PAPER,
    );
    let mut clicked: Option<Day> = None;
    if ui::button(
        painter,
        heading.with_max_x(heading.left() + cell.x).shrink(3.0),
        "‹",
        false,
    ) {
        clicked = Some(last_of_month_before(chosen));
    }
    let next_month = first_of_month_after(chosen);
    if next_month <= today
        && ui::button(
            painter,
            heading.with_min_x(heading.right() - cell.x).shrink(3.0),
            "›",
            false,
        )
    {
        clicked = Some(next_month);
    }
    for (column, name) in (0u8..).zip(WEEKDAYS) {
        theme::caption(
            painter,
            heading.left_bottom() + vec2((f32::from(column) + 0.5) * cell.x, 16.0),
            Align2::CENTER_CENTER,
            name,
        );
    }

    let first = chosen.plus_days(1 - i32::from(chosen.of_month()));
    let days = (0..31)
        .map(|later| first.plus_days(later))
        .take_while(|day| *day < next_month);
    let grid = ui::region(painter.ctx(), "calendar", painter.ctx().content_rect());
    for day in days {
        let week = (first.of_week() + day.of_month() - 1) / 7;
        let corner = heading.left_bottom() + vec2(0.0, 30.0) + cell * vec2(day.of_week().into(), week.into());
        let rect = Rect::from_min_size(corner, cell);
        if day <= today && grid.interact(rect, Id::new(day), Sense::CLICK).clicked() {
            clicked = Some(day);
        }
        draw_day(painter, rect.shrink(3.0), day, [chosen, today], results.get(&day));
    }
    clicked
}

fn draw_day(painter: &Painter, rect: Rect, day: Day, [chosen, today]: [Day; 2], result: Option<&DailyResult>) {
    let (fill, colour) = if day == chosen {
        (YELLOW, INK)
    } else if day > today {
        (INK, MUTED.gamma_multiply(0.4))
    } else {
        (FAINT, PAPER)
    };
    painter.rect_filled(rect, ROUNDING, fill);
    if day == today && day != chosen {
        painter.rect_stroke(rect, ROUNDING, Stroke::new(2.0, BLUE), StrokeKind::Inside);
    }
    painter.text(
        rect.min + vec2(7.0, 5.0),
        Align2::LEFT_TOP,
        day.of_month().to_string(),
        theme::bold(15.0),
        colour,
    );
    let mark = rect.max - vec2(16.0, 16.0);
    match result.map(|result| result.medal) {
        Some(Some(won)) => medal::draw(painter, mark, 12.0, won),
        Some(None) => _ = painter.text(mark, Align2::CENTER_CENTER, "✓", theme::bold(16.0), colour),
        None => {}
    }
}
