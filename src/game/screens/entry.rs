//! Typing a seed, a name or a note, with keys on the screen for pad and mouse.

use bevy::prelude::*;
use bevy_egui::egui::{self, Align2, Painter, Rect, Sense, Stroke, pos2, vec2};
use hairpin_career::Profile;
use hairpin_sound::Cue;

use super::{LEFT_PT, Page, Screen};
use crate::game::input::{Nav, Press};
use crate::game::session::{Lineup, Players, Session};
use crate::game::ui::theme::{self, FAINT, INK, MUTED, PAPER, ROUNDING, YELLOW};
use crate::game::ui::{self, Notices};

const WIDTH_PT: f32 = 520.0;
/// The digits of the largest seed.
const LONGEST_SEED: usize = 20;
const LONGEST_NOTE: usize = 240;
const LETTERS: &[&str] = &["1234567890", "ABCDEFGHIJ", "KLMNOPQRST", "UVWXYZ-.' "];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    Seed,
    NewName,
    Rename,
    Note,
}

#[derive(Clone, Copy, PartialEq)]
enum Key {
    Letter(char),
    Erase,
    Cancel,
    Done,
}

#[derive(Default)]
pub(super) struct Draft {
    text: String,
    error: &'static str,
    /// The row and column of the lit key.
    lit: (usize, usize),
}

pub(super) fn draw(
    mut page: Page,
    screen: Res<Screen>,
    mut lineup: ResMut<Lineup>,
    mut players: ResMut<Players>,
    mut session: ResMut<Session>,
    mut notices: ResMut<Notices>,
    mut draft: Local<Draft>,
) -> Result {
    let Screen::Entry(purpose) = *screen else { return Ok(()) };
    let (heading, advice, back, rows): (&str, &str, Screen, &[&str]) = match purpose {
        Purpose::Seed => ("Seed", "Leave it empty for a new road each time.", Screen::Title, &["12345", "67890"]),
        Purpose::Note => ("Note", "Kept with this circuit's rating and best lap.", Screen::Results, LETTERS),
        _ => ("Name", "", Screen::Profiles, LETTERS),
    };
    if page.turn.is_new {
        let text = match purpose {
            Purpose::Seed if lineup.is_seed_chosen => lineup.setup.seed.to_string(),
            Purpose::Rename => players.value.current().name.clone(),
            Purpose::Note => session.lapping.iter().map(|lapping| lapping.logbook.value.note.clone()).collect(),
            _ => String::new(),
        };
        *draft = Draft { text, ..default() };
    }
    let (painter, _) = page.open(WIDTH_PT, heading)?;
    draw_field(&painter, &draft, advice);
    let letters = rows.iter().map(|row| row.chars().map(Key::Letter).collect());
    let keys: Vec<Vec<Key>> = letters.chain([vec![Key::Erase, Key::Cancel, Key::Done]]).collect();
    let clicked = draw_keys(&painter, &keys, &mut draft, page.presses.is_on_pad());
    page.hints(&painter, &[("Enter", "Start", "Done"), ("Esc", "B", "Cancel")]);

    let Some(key) = clicked.or_else(|| draft.read(page.turn.press, &keys)) else { return Ok(()) };
    (page.turn.focus.cue, draft.error) = (Some(Cue::MenuMove), "");
    let longest = match purpose {
        Purpose::Seed => LONGEST_SEED,
        Purpose::Note => LONGEST_NOTE,
        Purpose::NewName | Purpose::Rename => Profile::LONGEST_NAME,
    };
    match key {
        Key::Letter(letter) if purpose == Purpose::Seed && !letter.is_ascii_digit() => {
            draft.error = "A seed has only digits."
        }
        Key::Letter(letter) if draft.text.chars().count() < longest => draft.text.push(letter),
        Key::Letter(_) => {}
        Key::Erase => _ = draft.text.pop(),
        Key::Cancel => page.go(back),
        Key::Done => {
            let accepted = match purpose {
                Purpose::Seed => choose_seed(&mut lineup, &draft.text),
                Purpose::Note => {
                    if let Some(lapping) = &mut session.lapping {
                        lapping.logbook.value.note = draft.text.trim().into();
                        notices.tell_error(lapping.logbook.save());
                    }
                    Ok(())
                }
                Purpose::NewName => players.value.add(&draft.text).map(|()| notices.tell_error(players.save())),
                Purpose::Rename => players.value.rename(&draft.text).map(|()| notices.tell_error(players.save())),
            };
            match accepted {
                Ok(()) => page.go(back),
                Err(error) => draft.error = error,
            }
        }
    }
    Ok(())
}

fn choose_seed(lineup: &mut Lineup, text: &str) -> Result<(), &'static str> {
    if !text.is_empty() {
        lineup.setup.seed = text.parse().map_err(|_| "That number is too large for a seed.")?;
    }
    lineup.is_seed_chosen = !text.is_empty();
    lineup.draw_seed();
    Ok(())
}

impl Draft {
    fn read(&mut self, press: Press, keys: &[Vec<Key>]) -> Option<Key> {
        let (row, column) = self.lit;
        let to_row = |next: usize| (next, (2 * column + 1) * keys[next].len() / (2 * keys[row].len()));
        match press.nav {
            Some(Nav::Up) => self.lit = to_row((row + keys.len() - 1) % keys.len()),
            Some(Nav::Down) => self.lit = to_row((row + 1) % keys.len()),
            Some(Nav::Left) => self.lit.1 = (column + keys[row].len() - 1) % keys[row].len(),
            Some(Nav::Right) => self.lit.1 = (column + 1) % keys[row].len(),
            Some(Nav::Accept) if press.pad.is_some() => return Some(keys[row][column]),
            Some(Nav::Accept | Nav::Pause) => return Some(Key::Done),
            Some(Nav::Back) => return Some(Key::Cancel),
            _ if press.key == Some(KeyCode::Backspace) => return Some(Key::Erase),
            _ => return press.letter.map(Key::Letter),
        }
        None
    }
}

fn draw_field(painter: &Painter, draft: &Draft, advice: &str) {
    let field = Rect::from_min_size(pos2(LEFT_PT + 20.0, 116.0), vec2(WIDTH_PT - 44.0, 58.0));
    painter.rect_filled(field, ROUNDING, PAPER);
    // Text that is too long slides out at the left, so that its end stays in view.
    let words = painter.layout_no_wrap(draft.text.clone(), theme::bold(27.0), INK);
    let end_pt = (field.left() + 16.0 + words.size().x).min(field.right() - 16.0);
    let corner = pos2(end_pt - words.size().x, field.center().y - 0.5 * words.size().y);
    painter.with_clip_rect(field.shrink(6.0)).galley(corner, words, INK);
    painter.vline(end_pt + 3.0, field.shrink(14.0).y_range(), Stroke::new(2.0, INK));
    let (note, colour) = if draft.error.is_empty() { (advice, MUTED) } else { (draft.error, YELLOW) };
    painter.text(field.left_bottom() + vec2(0.0, 10.0), Align2::LEFT_TOP, note, theme::text(15.0), colour);
}

/// Gives the key that was clicked.
fn draw_keys(painter: &Painter, keys: &[Vec<Key>], draft: &mut Draft, is_on_pad: bool) -> Option<Key> {
    let ui = ui::region(painter.ctx(), "keys", painter.ctx().content_rect());
    let mut clicked = None;
    for (row, line) in keys.iter().enumerate() {
        let pitch = vec2((WIDTH_PT - 40.0) / line.len() as f32, 48.0);
        for (column, key) in line.iter().enumerate() {
            let cap = Rect::from_min_size(
                pos2(LEFT_PT + 20.0, 224.0) + pitch * vec2(column as f32, row as f32),
                pitch - vec2(4.0, 4.0),
            );
            let response = ui.interact(cap, egui::Id::new(("key", row, column)), Sense::CLICK);
            if response.clicked() {
                (clicked, draft.lit) = (Some(*key), (row, column));
            }
            let is_lit = if is_on_pad { draft.lit == (row, column) } else { response.hovered() };
            let label: String = match key {
                Key::Letter(' ') => "␣".into(),
                Key::Letter(letter) => letter.to_string(),
                Key::Erase => "Erase".into(),
                Key::Cancel => "Cancel".into(),
                Key::Done => "Done".into(),
            };
            painter.rect_filled(cap, 6.0, if is_lit { YELLOW } else { FAINT });
            painter.text(
                cap.center(),
                Align2::CENTER_CENTER,
                label,
                theme::bold(18.0),
                if is_lit { INK } else { PAPER },
            );
        }
    }
    clicked
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::game::input::PadInput;

    #[test]
    fn a_pad_reaches_every_key_across_rows_of_different_lengths() {
        let keys = vec!["12345".chars().map(Key::Letter).collect(), vec![Key::Erase, Key::Cancel, Key::Done]];
        let mut draft = Draft::default();
        let mut walk = |navs: &[Nav]| {
            let pad = Some(PadInput::Button(GamepadButton::South));
            navs.iter()
                .chain(&[Nav::Accept])
                .filter_map(|nav| draft.read(Press { nav: Some(*nav), pad, ..default() }, &keys))
                .last()
        };
        assert!(walk(&[Nav::Left]) == Some(Key::Letter('5')));
        assert!(walk(&[Nav::Down]) == Some(Key::Done));
        assert!(walk(&[Nav::Left, Nav::Up]) == Some(Key::Letter('3')));
    }
}
