//! The workshop: watch a search, draw a circuit, cross two, or breed by taste, and drive any of them.

mod breeding;
mod crossing;
mod drafting;
mod drawing;
mod job;
mod saving;
mod searching;
mod specimen;

use std::path::Path;

use bevy::prelude::*;
use bevy_egui::egui::{self, Align2, Rect, Ui, vec2};
use hairpin_levels::Level;

use super::{Page, Screen};
use crate::game::input::Nav;
use crate::game::session::{Errand, Request, Venue};
use crate::game::ui::theme::{self, INK, PAPER, ROUNDING};
use crate::game::ui::{self, Notices};
use specimen::Specimen;

const BAR_PT: f32 = 64.0;
const SIDE_PT: f32 = 290.0;
const GAP_PT: f32 = 12.0;
const PANEL: egui::Color32 = egui::Color32::from_rgb(0x1b, 0x22, 0x34);
const TABS: [(Tab, &str); 4] =
    [(Tab::Search, "Search"), (Tab::Design, "Design"), (Tab::Cross, "Cross"), (Tab::Breed, "Breed")];

#[derive(Clone, Copy, PartialEq)]
enum Tab {
    Search,
    Design,
    Cross,
    Breed,
}

/// What a tab asks of the workshop.
enum Wish {
    Drive(Specimen),
    Edit(Specimen),
    Tell(String),
}

/// It outlives a race, so that the designer comes back to the same place.
#[derive(Resource)]
pub struct Workshop {
    tab: Tab,
    searching: searching::Searching,
    drafting: drafting::Drafting,
    crossing: crossing::Crossing,
    breeding: breeding::Breeding,
}

/// Where a tab draws.
struct Desk {
    context: egui::Context,
    body: Rect,
    nav: Option<Nav>,
    wishes: Vec<Wish>,
}

impl Workshop {
    pub fn new(seed: u64) -> Self {
        Self {
            tab: Tab::Search,
            searching: searching::Searching::new(seed),
            drafting: drafting::Drafting::new(seed),
            crossing: crossing::Crossing::new(seed),
            breeding: breeding::Breeding::new(seed),
        }
    }

    pub fn open_run(&mut self, folder: &Path) -> anyhow::Result<()> {
        self.searching.open(folder)
    }

    pub fn open_level(&mut self, level: Level) {
        self.edit(Specimen::of_level(level));
    }

    fn edit(&mut self, specimen: Specimen) {
        self.drafting.replace(specimen);
        self.tab = Tab::Design;
    }

    /// For the window's title.
    pub(super) fn place_name(&self) -> String {
        let lit = self.searching.lit_name().filter(|_| self.tab == Tab::Search);
        lit.map_or("workshop".into(), |name| format!("workshop, {name}"))
    }
}

impl Desk {
    /// A card of ordinary widgets, which scrolls if they do not fit.
    fn panel(&self, name: &str, rect: Rect, add: impl FnOnce(&mut Ui)) {
        ui::painter(&self.context).rect_filled(rect, ROUNDING, PANEL);
        let mut ui = ui::region(&self.context, name, rect.shrink(14.0));
        dress(&mut ui);
        egui::ScrollArea::vertical().auto_shrink(false).show(&mut ui, add);
    }

    /// Left, middle and right.
    fn columns(&self) -> [Rect; 3] {
        let (left, right) =
            (self.body.with_max_x(self.body.left() + SIDE_PT), self.body.with_min_x(self.body.right() - SIDE_PT));
        [left, self.body.with_min_x(left.right() + GAP_PT).with_max_x(right.left() - GAP_PT), right]
    }
}

fn dress(ui: &mut Ui) {
    let style = ui.style_mut();
    style.override_font_id = Some(theme::text(15.0));
    (style.spacing.item_spacing, style.spacing.button_padding) = (vec2(6.0, 7.0), vec2(9.0, 5.0));
    (style.spacing.slider_width, style.visuals.extreme_bg_color) = (110.0, INK);
    let idle = &mut style.visuals.widgets.inactive;
    (idle.weak_bg_fill, idle.bg_fill) =
        (egui::Color32::from_rgb(0x35, 0x40, 0x5a), egui::Color32::from_rgb(0x35, 0x40, 0x5a));
}

pub(super) fn draw(
    mut page: Page,
    workshop: Option<ResMut<Workshop>>,
    mut commands: Commands,
    mut notices: ResMut<Notices>,
) -> Result {
    let Some(workshop) = workshop.map(ResMut::into_inner) else {
        commands.insert_resource(Workshop::new(crate::cli::draw_seed()));
        return Ok(());
    };
    let context = page.contexts.ctx_mut()?.clone();
    let (painter, screen) = (ui::painter(&context), context.content_rect());
    painter.rect_filled(context.viewport_rect(), 0.0, INK);
    painter.text(screen.min + vec2(24.0, 0.5 * BAR_PT), Align2::LEFT_CENTER, "WORKSHOP", theme::display(32.0), PAPER);
    let nav = page.turn.press.nav.filter(|_| context.memory(|memory| memory.focused().is_none()));
    let mut bar = ui::region(
        &context,
        "tabs",
        Rect::from_min_size(screen.min + vec2(SIDE_PT + 2.0 * GAP_PT, 16.0), vec2(700.0, 36.0)),
    );
    dress(&mut bar);
    bar.style_mut().override_font_id = Some(theme::bold(19.0));
    let tabs = bar.horizontal(|ui| {
        TABS.into_iter().for_each(|(tab, name)| _ = ui.selectable_value(&mut workshop.tab, tab, name));
        ui.add_space(40.0);
        ui.button("Main menu").clicked()
    });
    if tabs.inner || nav == Some(Nav::Back) {
        page.go(Screen::Title);
    }

    let mut desk =
        Desk { context, body: screen.shrink(GAP_PT).with_min_y(screen.top() + BAR_PT), nav, wishes: Vec::new() };
    if page.turn.is_new {
        workshop.breeding.read_ratings();
    }
    match workshop.tab {
        Tab::Search => workshop.searching.draw(&mut desk),
        Tab::Design => workshop.drafting.draw(&mut desk),
        Tab::Cross => workshop.crossing.draw(&mut desk, workshop.drafting.current()),
        Tab::Breed => workshop.breeding.draw(&mut desk, workshop.drafting.current()),
    }
    for wish in desk.wishes {
        match wish {
            Wish::Drive(specimen) => {
                let venue = |level| Venue { errand: Errand::Workshop, ..Venue::new(level, 2) };
                page.requests.write_batch(specimen.level.ok().map(venue).map(Request::Circuit));
            }
            Wish::Edit(specimen) => workshop.edit(specimen),
            Wish::Tell(message) => notices.tell(message),
        }
    }
    Ok(())
}
