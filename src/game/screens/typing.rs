//! Typing a seed, a name or a note.

use bevy::prelude::*;
use bevy_egui::egui::{Align2, Painter, Rect, Stroke, pos2, vec2};
use hairpin_career::Profile;
use hairpin_sound::Cue;

use super::page::{AddScreen, LEFT_PT, Page};
use crate::game::input::Nav;
use crate::game::notices::Notices;
use crate::game::race::{LapTracker, Players, RaceDefaults};
use crate::game::screen::{Screen, TextField};
use crate::game::ui::button_grid::{ButtonGrid, GAP_PT, GridFocus};
use crate::game::ui::fingers;
use crate::game::ui::hints::Hint;
use crate::game::ui::keyboard::{Keystroke, OnScreenKeyboard};
use crate::game::ui::theme::{self, INK, MUTED, PAPER, ROUNDING, YELLOW};

const WIDTH_PT: f32 = 520.0;
const KEY_ROW_PT: f32 = 48.0;
/// Fingers need larger keys.
const TOUCH_WIDTH_PT: f32 = 800.0;
const TOUCH_KEY_ROW_PT: f32 = 64.0;
/// The number of digits in the largest seed.
const MAX_SEED_DIGITS: usize = 20;
const MAX_NOTE_LETTERS: usize = 240;
const DIGITS: OnScreenKeyboard = OnScreenKeyboard {
    letters: "1234567890",
    columns: 5,
    erase_label: "Erase",
};
const LETTERS: OnScreenKeyboard = OnScreenKeyboard {
    letters: "1234567890ABCDEFGHIJKLMNOPQRSTUVWXYZ-. ",
    columns: 10,
    erase_label: "⌫",
};

pub fn plugin(app: &mut App) {
    for field in [
        TextField::Seed,
        TextField::NewPlayerName,
        TextField::PlayerName,
        TextField::CircuitNote,
    ] {
        let screen = Screen::Typing(field);
        app.add_systems(OnEnter(screen), spawn_draft).add_screen(screen, draw);
    }
}

/// The text so far. Its entity lasts as long as the screen.
#[derive(Component)]
struct Draft {
    field: TextField,
    text: String,
    error: Option<&'static str>,
    focus: GridFocus,
}

/// How the screen looks and behaves for one field.
struct Form {
    heading: &'static str,
    advice: &'static str,
    keyboard: OnScreenKeyboard<'static>,
    max_letters: usize,
    parent: Screen,
}

impl Form {
    fn of(field: TextField) -> Self {
        match field {
            TextField::Seed => Self {
                heading: "Seed",
                advice: "Leave it empty for a new road each time.",
                keyboard: DIGITS,
                max_letters: MAX_SEED_DIGITS,
                parent: Screen::RoadAndCar,
            },
            TextField::CircuitNote => Self {
                heading: "Note",
                advice: "Kept with this circuit's rating and best lap.",
                keyboard: LETTERS,
                max_letters: MAX_NOTE_LETTERS,
                parent: Screen::CircuitResults,
            },
            TextField::NewPlayerName | TextField::PlayerName => Self {
                heading: "Name",
                advice: "",
                keyboard: LETTERS,
                max_letters: Profile::LONGEST_NAME,
                parent: Screen::Players,
            },
        }
    }
}

/// Where each field's text is kept.
#[derive(bevy::ecs::system::SystemParam)]
struct Fields<'w> {
    defaults: ResMut<'w, RaceDefaults>,
    players: ResMut<'w, Players>,
    laps: Option<ResMut<'w, LapTracker>>,
    notices: ResMut<'w, Notices>,
}

impl Fields<'_> {
    fn read(&self, field: TextField) -> String {
        match (field, &self.laps) {
            (TextField::Seed, _) if self.defaults.is_seed_chosen => self.defaults.setup.seed.to_string(),
            (TextField::PlayerName, _) => self.players.value.current().name.clone(),
            (TextField::CircuitNote, Some(laps)) => laps.logbook.value.note.clone(),
            _ => String::new(),
        }
    }

    /// Stores the text, or says why it cannot be accepted.
    fn write(&mut self, field: TextField, text: &str) -> Result<(), &'static str> {
        match field {
            TextField::Seed => {
                if !text.is_empty() {
                    self.defaults.setup.seed = text.parse().map_err(|_| "That number is too large for a seed.")?;
                }
                self.defaults.is_seed_chosen = !text.is_empty();
                self.defaults.renew_seed();
            }
            TextField::CircuitNote => {
                if let Some(laps) = &mut self.laps {
                    laps.logbook.value.note = text.trim().into();
                    self.notices.tell_error(laps.logbook.save());
                }
            }
            TextField::NewPlayerName => {
                self.players.value.add(text)?;
                self.notices.tell_error(self.players.save());
            }
            TextField::PlayerName => {
                self.players.value.rename(text)?;
                self.notices.tell_error(self.players.save());
            }
        }
        Ok(())
    }
}

fn spawn_draft(mut commands: Commands, screen: Res<State<Screen>>, fields: Fields) {
    let Screen::Typing(field) = *screen.get() else { return };
    let draft = Draft {
        field,
        text: fields.read(field),
        error: None,
        focus: GridFocus::default(),
    };
    commands.spawn((Name::new("Typed text"), draft, DespawnOnExit(*screen.get())));
}

fn draw(mut page: Page, mut draft: Single<&mut Draft>, mut fields: Fields) -> Result {
    let form = Form::of(draft.field);
    let (width_pt, row_pt) = match fingers::size_pt(&page.context()?) {
        Some(_) => (TOUCH_WIDTH_PT, TOUCH_KEY_ROW_PT),
        None => (WIDTH_PT, KEY_ROW_PT),
    };
    let panel = page.open(width_pt, form.heading)?;
    draw_field(&panel.painter, width_pt, &draft, form.advice);
    page.hints(&panel, &[Hint::new("Enter", "Start", "Done"), Hint::back_to("Cancel")]);

    let press = page.frame.press;
    let mut grid = ButtonGrid::new(panel.painter.clone(), press, &mut draft.focus);
    let keys_size = vec2(width_pt - 44.0, row_pt * form.keyboard.rows() as f32);
    let keys = Rect::from_min_size(pos2(LEFT_PT + 20.0, 224.0), keys_size);
    let keystroke = form.keyboard.show(&mut grid, keys);
    let actions = Rect::from_min_size(keys.left_bottom() + vec2(0.0, GAP_PT), vec2(keys.width(), row_pt));
    let action = grid.add_labelled(actions, &["Done", "Cancel"], 2, &[]);
    page.play(if keystroke.is_some() {
        Some(Cue::MenuMove)
    } else {
        grid.cue
    });

    match keystroke {
        Some(Keystroke::Letter(letter)) if draft.field == TextField::Seed && !letter.is_ascii_digit() => {
            draft.error = Some("A seed has only digits.");
        }
        Some(keystroke) => {
            keystroke.apply(&mut draft.text, form.max_letters);
            draft.error = None;
        }
        None => {}
    }
    if action == Some(0) || press.nav == Some(Nav::Pause) {
        match fields.write(draft.field, &draft.text) {
            Ok(()) => page.go_to(form.parent),
            Err(error) => draft.error = Some(error),
        }
    } else if action.is_some() || page.is_back() {
        page.go_to(form.parent);
    }
    Ok(())
}

fn draw_field(painter: &Painter, width_pt: f32, draft: &Draft, advice: &str) {
    let field = Rect::from_min_size(pos2(LEFT_PT + 20.0, 116.0), vec2(width_pt - 44.0, 58.0));
    painter.rect_filled(field, ROUNDING, PAPER);
    // Text that is too long slides out at the left, so that its end stays in view.
    let words = painter.layout_no_wrap(draft.text.clone(), theme::bold(27.0), INK);
    let end_pt = (field.left() + 16.0 + words.size().x).min(field.right() - 16.0);
    let corner = pos2(end_pt - words.size().x, field.center().y - 0.5 * words.size().y);
    painter.with_clip_rect(field.shrink(6.0)).galley(corner, words, INK);
    painter.vline(end_pt + 3.0, field.shrink(14.0).y_range(), Stroke::new(2.0, INK));
    let colour = if draft.error.is_some() { YELLOW } else { MUTED };
    let under = field.left_bottom() + vec2(0.0, 10.0);
    painter.text(
        under,
        Align2::LEFT_TOP,
        draft.error.unwrap_or(advice),
        theme::text(15.0),
        colour,
    );
}
