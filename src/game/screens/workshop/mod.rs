//! The workshop: watch a search, draw a circuit, cross two, or breed by taste, and drive any of them.

mod breed_tab;
mod canvas;
mod circuit;
mod cross_tab;
mod design_tab;
mod history;
mod search;
mod search_tab;
mod search_view;
mod tab;
mod widgets;

use std::path::Path;

use bevy::prelude::*;
use bevy_egui::egui::{self, Align2, Rect, vec2};
use hairpin_levels::Level;

use super::page::{AddScreen, Page};
use crate::game::input::Nav;
use crate::game::notices::Notices;
use crate::game::platform::jobs::JobRunner;
use crate::game::platform::storage::Storage;
use crate::game::race::{CircuitRace, RacePurpose, RaceRequest};
use crate::game::schedule::{Exit, Frame};
use crate::game::screen::Screen;
use crate::game::ui;
use crate::game::ui::theme::{self, INK, PAPER};
use crate::seed::draw_seed;
use breed_tab::BreedTab;
use circuit::WorkshopCircuit;
use cross_tab::CrossTab;
use design_tab::DesignTab;
#[cfg(target_family = "wasm")]
pub use search::RunSearch;
use search_tab::SearchTab;
use tab::{GAP_PT, SIDE_PT, TabContext, WorkshopAction};

const BAR_PT: f32 = 64.0;
const PLAYTEST_LAPS: u32 = 2;
const TABS: [(Tab, &str); 4] = [
    (Tab::Search, "Search"),
    (Tab::Design, "Design"),
    (Tab::Cross, "Cross"),
    (Tab::Breed, "Breed"),
];

pub fn plugin(app: &mut App) {
    app.add_systems(OnEnter(Screen::Workshop), enter)
        .add_systems(Update, poll_search.in_set(Frame::Jobs))
        .add_systems(Last, save_search.in_set(Exit::Save))
        .add_screen(Screen::Workshop, draw);
}

#[derive(Clone, Copy, PartialEq)]
enum Tab {
    Search,
    Design,
    Cross,
    Breed,
}

/// The state of all the tabs. It outlives a race, so that the designer comes back to the same place.
#[derive(Resource)]
pub struct Workshop {
    tab: Tab,
    search: SearchTab,
    design: DesignTab,
    cross: CrossTab,
    breed: BreedTab,
}

impl Workshop {
    pub fn new(seed: u64) -> Self {
        Self {
            tab: Tab::Search,
            search: SearchTab::new(seed),
            design: DesignTab::new(seed),
            cross: CrossTab::new(seed),
            breed: BreedTab::new(seed),
        }
    }

    /// Shows the search that a folder holds.
    pub fn open_search(&mut self, folder: &Path) -> anyhow::Result<()> {
        self.search.open(folder)
    }

    /// Shows a circuit in the Design tab.
    pub fn open_level(&mut self, level: Level) {
        self.edit(WorkshopCircuit::of_level(level));
    }

    fn edit(&mut self, circuit: WorkshopCircuit) {
        self.design.replace(circuit);
        self.tab = Tab::Design;
    }
}

fn enter(mut commands: Commands, workshop: Option<ResMut<Workshop>>) {
    match workshop {
        Some(mut workshop) => workshop.breed.forget_ratings(),
        None => commands.insert_resource(Workshop::new(draw_seed())),
    }
}

fn poll_search(mut workshop: If<ResMut<Workshop>>, mut notices: ResMut<Notices>) {
    workshop.search.poll(&mut notices);
}

fn save_search(mut workshop: If<ResMut<Workshop>>, mut notices: ResMut<Notices>) {
    notices.tell_error(workshop.search.stop_and_wait());
}

fn draw(
    mut page: Page,
    workshop: ResMut<Workshop>,
    storage: Res<Storage>,
    runner: Res<JobRunner>,
    mut notices: ResMut<Notices>,
) -> Result {
    let workshop = workshop.into_inner();
    let context = page.context()?;
    let is_typing = context.memory(|memory| memory.focused().is_some());
    let nav = if is_typing { None } else { page.frame.press.nav };
    let is_exit_clicked = draw_bar(&context, &mut workshop.tab);
    if is_exit_clicked || nav == Some(Nav::Back) {
        page.go_to(Screen::Title);
    }

    let screen = context.content_rect();
    let body = screen.shrink(GAP_PT).with_min_y(screen.top() + BAR_PT);
    let mut tab = TabContext {
        egui: context,
        body,
        nav,
        storage: &storage,
        runner: *runner,
        notices: &mut notices,
        action: None,
    };
    match workshop.tab {
        Tab::Search => workshop.search.draw(&mut tab),
        Tab::Design => workshop.design.draw(&mut tab),
        Tab::Cross => workshop.cross.draw(&mut tab, workshop.design.current()),
        Tab::Breed => workshop.breed.draw(&mut tab, workshop.design.current()),
    }
    match tab.action {
        Some(WorkshopAction::Drive(WorkshopCircuit { level: Ok(level), .. })) => {
            let race = CircuitRace {
                purpose: RacePurpose::Workshop,
                ..CircuitRace::new(level, PLAYTEST_LAPS)
            };
            page.request(RaceRequest::Circuit(race));
        }
        Some(WorkshopAction::Edit(circuit)) => workshop.edit(circuit),
        _ => {}
    }
    if workshop.tab == Tab::Search
        && let Some(name) = workshop.search.selected_name()
    {
        page.frame.title = Some(format!("workshop, {name}"));
    }
    Ok(())
}

/// Draws the background and the row of tabs. Gives whether the way out was clicked.
fn draw_bar(context: &egui::Context, open_tab: &mut Tab) -> bool {
    let painter = ui::painter(context);
    let corner = context.content_rect().min;
    painter.rect_filled(context.viewport_rect(), 0.0, INK);
    painter.text(
        corner + vec2(24.0, 0.5 * BAR_PT),
        Align2::LEFT_CENTER,
        "WORKSHOP",
        theme::display(32.0),
        PAPER,
    );
    let top_pt = if ui::fingers::size_pt(context).is_some() {
        8.0
    } else {
        16.0
    };
    let rect = Rect::from_min_size(corner + vec2(SIDE_PT + 2.0 * GAP_PT, top_pt), vec2(700.0, 36.0));
    let mut bar = ui::region(context, "tabs", rect);
    tab::apply_style(&mut bar);
    bar.style_mut().override_font_id = Some(theme::bold(19.0));
    let row = bar.horizontal(|ui| {
        for (tab, name) in TABS {
            ui.selectable_value(open_tab, tab, name);
        }
        ui.add_space(40.0);
        ui.button("Main menu").clicked()
    });
    row.inner
}
