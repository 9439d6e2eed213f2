//! What every screen draws with, and what happens before and after it draws.

use bevy::ecs::system::{ScheduleSystem, SystemParam};
use bevy::prelude::*;
use bevy::window::CursorOptions;
use bevy_egui::egui::{self, Align2, Painter, Rect, pos2, vec2};
use bevy_egui::{EguiContexts, EguiPrimaryContextPass};
use hairpin_sound::Cue;

use crate::game::audio::Sound;
use crate::game::input::{Nav, Press, Presses};
use crate::game::race::{RacePhase, RaceRequest};
use crate::game::readiness::Readiness;
use crate::game::screen::Screen;
use crate::game::ui::hints::{self, Hint};
use crate::game::ui::menu::{self, Menu, MenuFocus};
use crate::game::ui::theme::{self, MUTED, PAPER};
use crate::game::ui::{self, Layer};

/// The left edge of every menu.
pub const LEFT_PT: f32 = 56.0;
/// The height kept free at the bottom for help and hints.
const FOOT_PT: f32 = 96.0;
/// Fingers get no hints, so only the help needs room.
const TOUCH_FOOT_PT: f32 = 52.0;

pub fn plugin(app: &mut App) {
    // A screen's first frame takes no press, since its rows are not laid out yet.
    let takes_press = not(state_changed::<Screen>).and_then(not(in_state(Screen::Race)));
    let before = (
        restore_focus.run_if(state_changed::<Screen>),
        take_press.run_if(takes_press),
    );
    let after = (name_window, end_frame);
    app.init_resource::<PageFrame>()
        .init_resource::<ScreenHistory>()
        .add_systems(
            EguiPrimaryContextPass,
            before.chain().after(Layer::Hud).before(Layer::Screen),
        )
        .add_systems(
            EguiPrimaryContextPass,
            after.chain().after(Layer::Screen).before(Layer::Prompts),
        );
}

/// Registers screens with an app.
pub trait AddScreen {
    /// Runs a system that takes a [`Page`] in every frame in which the screen is shown.
    fn add_screen<M>(&mut self, screen: Screen, draw: impl IntoScheduleConfigs<ScheduleSystem, M>) -> &mut Self;
}

impl AddScreen for App {
    fn add_screen<M>(&mut self, screen: Screen, draw: impl IntoScheduleConfigs<ScheduleSystem, M>) -> &mut Self {
        // Only one screen is drawn in a frame, so screens need no order among themselves.
        let system = draw
            .run_if(in_state(screen))
            .in_set(Layer::Screen)
            .ambiguous_with(Layer::Screen);
        self.add_systems(EguiPrimaryContextPass, system)
    }
}

/// The input and output of the screen in this frame.
#[derive(Resource, Default)]
pub struct PageFrame {
    pub press: Press,
    pub focus: MenuFocus,
    /// What the window's title says in place of the screen's name.
    pub title: Option<String>,
    /// Whether the screen has just turned to another page of its own. Like a new screen, that takes no press at first.
    pub has_turned_page: bool,
}

/// The screens that led to this one, and then this one, each with the row that had the focus.
#[derive(Resource, Default)]
struct ScreenHistory(Vec<(Screen, usize)>);

/// The one parameter that every screen's system takes.
#[derive(SystemParam)]
pub struct Page<'w, 's> {
    pub frame: ResMut<'w, PageFrame>,
    contexts: EguiContexts<'w, 's>,
    presses: Res<'w, Presses>,
    next_screen: ResMut<'w, NextState<Screen>>,
    requests: MessageWriter<'w, RaceRequest>,
}

/// The dark panel at the left of the window, on which a menu stands.
pub struct Panel {
    pub painter: Painter,
    /// The whole window.
    pub screen: Rect,
    width_pt: f32,
}

impl Panel {
    pub fn is_for_fingers(&self) -> bool {
        ui::fingers::size_pt(self.painter.ctx()).is_some()
    }

    /// The space to the right of the panel, for a card that is at most this far from the window's right edge.
    pub fn space_beside(&self, max_reach_pt: f32) -> Rect {
        let left_pt = (LEFT_PT + self.width_pt + 90.0).max(self.screen.right() - max_reach_pt);
        self.screen.shrink(36.0).with_min_x(left_pt)
    }
}

impl Page<'_, '_> {
    pub fn context(&mut self) -> Result<egui::Context> {
        Ok(self.contexts.ctx_mut()?.clone())
    }

    /// Darkens the left of the window, and writes a heading there.
    pub fn open(&mut self, width_pt: f32, heading: &str) -> Result<Panel> {
        let context = self.context()?;
        let painter = ui::painter(&context);
        theme::scrim(&painter, LEFT_PT + width_pt + 12.0);
        painter.text(
            pos2(LEFT_PT + 16.0, 36.0),
            Align2::LEFT_TOP,
            heading.to_uppercase(),
            theme::display(44.0),
            PAPER,
        );
        Ok(Panel {
            painter,
            screen: context.content_rect(),
            width_pt,
        })
    }

    /// Draws the menu whose rows `add_rows` adds, and under it the focused row's help.
    /// A row that is pressed says where it leads through the [`Choice`].
    pub fn menu(&mut self, panel: &Panel, top_pt: f32, add_rows: impl FnOnce(&mut Menu, &mut Choice)) {
        let foot_pt = if panel.is_for_fingers() { TOUCH_FOOT_PT } else { FOOT_PT };
        let bottom_pt = panel.screen.bottom() - foot_pt;
        let rect = Rect::from_min_max(pos2(LEFT_PT, top_pt), pos2(LEFT_PT + panel.width_pt, bottom_pt));
        let nav = self.frame.press.nav;
        let mut choice = Choice::default();
        menu::show(panel.painter.ctx(), rect, &mut self.frame.focus, nav, |menu| {
            add_rows(menu, &mut choice)
        });
        let help = panel.painter.layout(
            self.frame.focus.help.into(),
            theme::text(15.0),
            MUTED,
            panel.width_pt - 20.0,
        );
        panel.painter.galley(pos2(LEFT_PT + 20.0, bottom_pt + 8.0), help, MUTED);
        if let Some(screen) = choice.screen {
            self.go_to(screen);
        }
        if let Some(request) = choice.request {
            self.request(request);
        }
    }

    /// Writes the hints at the foot of the panel. Fingers get a button for going back instead, if that is among them.
    pub fn hints(&mut self, panel: &Panel, all: &[Hint]) {
        if panel.is_for_fingers() {
            let corner = Rect::from_min_size(pos2(6.0, 30.0), vec2(LEFT_PT + 2.0, 66.0));
            if all.iter().any(Hint::is_back) && ui::button(&panel.painter, corner, "←", false) {
                self.frame.press.nav = Some(Nav::Back);
            }
            return;
        }
        let left = panel.screen.left_bottom() + vec2(LEFT_PT + 20.0, -28.0);
        hints::draw(&panel.painter, left, &hints::for_device(all, self.is_on_pad()));
    }

    pub fn is_on_pad(&self) -> bool {
        self.presses.is_on_pad()
    }

    /// Whether Esc, or the pad's button for it, was pressed.
    pub fn is_back(&self) -> bool {
        self.frame.press.nav == Some(Nav::Back)
    }

    /// Shows another screen from the next frame on.
    pub fn go_to(&mut self, screen: Screen) {
        self.next_screen.set(screen);
    }

    /// Begins or ends a race, which also changes the screen.
    pub fn request(&mut self, request: RaceRequest) {
        self.requests.write(request);
    }

    pub fn play(&mut self, cue: Option<Cue>) {
        self.frame.focus.cue = cue;
    }
}

/// Where the row that was pressed leads.
#[derive(Default)]
pub struct Choice {
    screen: Option<Screen>,
    request: Option<RaceRequest>,
}

impl Choice {
    /// Shows another screen from the next frame on.
    pub fn go_to(&mut self, screen: Screen) {
        self.screen = Some(screen);
    }

    /// Begins or ends a race, which also changes the screen.
    pub fn request(&mut self, request: RaceRequest) {
        self.request = Some(request);
    }
}

/// Going back to a screen gives the focus to the row that it was left by. A race forgets all that.
fn restore_focus(
    screen: Res<State<Screen>>,
    mut history: ResMut<ScreenHistory>,
    mut frame: ResMut<PageFrame>,
    mut presses: ResMut<Presses>,
) {
    let screen = *screen.get();
    let history = &mut history.0;
    if let Some((_, row)) = history.last_mut() {
        *row = frame.focus.row;
    }
    if screen == Screen::Race {
        history.clear();
    }
    match history.iter().position(|(earlier, _)| *earlier == screen) {
        Some(index) => history.truncate(index + 1),
        None => history.push((screen, 0)),
    }
    frame.focus = MenuFocus::default();
    frame.focus.jump_to(history.last().map_or(0, |(_, row)| *row));
    presses.stop_repeats();
}

fn take_press(mut presses: ResMut<Presses>, mut frame: ResMut<PageFrame>) {
    if std::mem::take(&mut frame.has_turned_page) {
        return;
    }
    frame.press = presses.next().unwrap_or_default();
}

/// The title names the screen, for task bars and screen readers. The pointer hides during a race.
fn name_window(
    screen: Res<State<Screen>>,
    frame: Res<PageFrame>,
    phase: Res<RacePhase>,
    readiness: Res<Readiness>,
    window: Single<(&mut Window, &mut CursorOptions)>,
) {
    let is_racing = *screen == Screen::Race;
    let name = if !readiness.has_drawn() {
        "loading"
    } else if is_racing && phase.count().is_some() {
        "countdown"
    } else {
        frame.title.as_deref().unwrap_or(screen.name())
    };
    let (window, cursor) = window.into_inner();
    window
        .map_unchanged(|window| &mut window.title)
        .set_if_neq(format!("Hairpin: {name}"));
    cursor
        .map_unchanged(|cursor| &mut cursor.visible)
        .set_if_neq(!is_racing);
}

fn end_frame(mut frame: ResMut<PageFrame>, sound: Res<Sound>) {
    frame.press = Press::default();
    frame.title = None;
    if let Some(cue) = frame.focus.cue.take() {
        sound.play(cue);
    }
}
