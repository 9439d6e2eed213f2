//! Each page of the kiosk, and where its buttons lead.

use anyhow::{Context, Result};
use bevy_egui::egui::vec2;
use hairpin_study::{Origin, Step, Words};

use super::board::Board;
use super::{Kiosk, Slate, Stage, question};
use crate::game::input::Nav;
use crate::game::ui::theme::{self, MUTED, PAPER, YELLOW};
use crate::trial::Trial;

/// The lobby offers the last of them; `--participant` resumes any.
const MOST_RESUMABLE: usize = 8;

/// Draws the page. Gives the next stage if a button has been pressed and what it asks for is on disk.
pub(super) fn turn(kiosk: &mut Kiosk, board: &mut Board) -> Result<Option<Stage>> {
    let words = kiosk.study.protocol.words.clone();
    let wants_out = matches!(board.press.nav, Some(Nav::Back | Nav::Pause));
    let (choose, pause) = (("← →  Enter", "A", words.choose.as_str()), ("Esc", "Start", words.pause.as_str()));
    let hints = if kiosk.stage == Stage::Sitting { &[choose, pause][..] } else { &[choose] };
    board.hints(hints);
    Ok(match kiosk.stage.clone() {
        Stage::Lobby(completed, unfinished) => lobby(kiosk, board, completed, &unfinished)?,
        Stage::Consent(id) => {
            board.prose(&kiosk.study.protocol.consent);
            match board.actions(&[&words.agree, &words.decline], |_| true) {
                Some(0) => {
                    kiosk.sitting = Some(kiosk.study.begin(&id, kiosk.origin, kiosk.seed)?);
                    Some(Stage::Sitting)
                }
                declined => declined.map(|_| kiosk.lobby()).transpose()?,
            }
        }
        Stage::Sitting if wants_out => Some(Stage::Paused),
        Stage::Sitting => step(kiosk, board, &words)?.then_some(Stage::Sitting),
        Stage::Paused => paused(kiosk, board, &words, wants_out)?,
        Stage::Withdrawing => match notice(board, &words.confirm_withdrawal, &[&words.back, &words.withdraw]) {
            Some(1) => {
                let id = kiosk.sitting.take().context("nobody is sitting")?.id().to_owned();
                kiosk.study.withdraw(&id)?;
                Some(Stage::Erased)
            }
            pressed => (wants_out || pressed.is_some()).then_some(Stage::Paused),
        },
        Stage::Thanks(id) => {
            let lines = [
                (kiosk.study.protocol.thanks.as_str(), 250.0, theme::bold(32.0), PAPER),
                (&words.your_id, 60.0, theme::text(21.0), MUTED),
                (&id, 100.0, theme::display(64.0), YELLOW),
            ];
            for (text, height_pt, font, ink) in lines {
                let strip = board.take(height_pt);
                board.fitted(strip, text, font, ink);
            }
            // Unlit, so that the press which ended the questions cannot take the code away.
            board.actions(&[&words.finish], |_| true).map(|_| kiosk.lobby()).transpose()?
        }
        Stage::Erased => notice(board, &words.erased, &[&words.finish]).map(|_| kiosk.lobby()).transpose()?,
        Stage::Halted(cause) => {
            board.heading(&words.halted);
            board.prose(&format!(
                "{cause}\n\nAll that was confirmed is saved. Put this right and run the study again to resume."
            ));
            board.actions(&["Close"], |_| true).map(|_| Stage::Closed)
        }
        Stage::Closed => None,
    })
}

/// Words, and buttons of which the first is lit.
fn notice(board: &mut Board, text: &str, buttons: &[&str]) -> Option<usize> {
    board.prose(text);
    board.focus.lit.get_or_insert((0, 0));
    board.actions(buttons, |_| true)
}

fn list(board: &mut Board, labels: &[&str]) -> Option<usize> {
    let height_pt = (70.0 * labels.len() as f32).min(board.body.height() + 60.0);
    let area = board.take(height_pt);
    board.focus.lit.get_or_insert((0, 0));
    board.labelled(area.shrink2(vec2(0.22 * area.width(), 0.0)), labels, 1, None)
}

fn lobby(kiosk: &mut Kiosk, board: &mut Board, completed: usize, unfinished: &[String]) -> Result<Option<Stage>> {
    board.take(40.0);
    let kind = if kiosk.origin == Origin::Pilot { "Pilots" } else { "Participants" };
    board.heading(&format!("{kind} so far: {completed}"));
    let unfinished = &unfinished[unfinished.len().saturating_sub(MOST_RESUMABLE)..];
    let resumes: Vec<String> = unfinished.iter().map(|id| format!("Resume {id}, who was interrupted")).collect();
    let labels: Vec<&str> =
        ["New participant"].into_iter().chain(resumes.iter().map(String::as_str)).chain(["Close"]).collect();
    let next = |index: usize| match index.checked_sub(1).map(|row| unfinished.get(row)) {
        None => Ok(Stage::Consent(kiosk.study.unused_id(kiosk.seed))),
        Some(Some(id)) => kiosk.resume(id),
        Some(None) => Ok(Stage::Closed),
    };
    Ok(list(board, &labels).map(next).transpose()?)
}

fn paused(kiosk: &mut Kiosk, board: &mut Board, words: &Words, wants_out: bool) -> Result<Option<Stage>> {
    board.take(90.0);
    board.heading(&words.pause);
    Ok(match list(board, &[&words.resume, &words.stop, &words.withdraw]) {
        Some(1) => {
            let mut sitting = kiosk.sitting.take().context("nobody is sitting")?;
            sitting.stop()?;
            Some(Stage::Thanks(sitting.id().into()))
        }
        Some(2) => Some(Stage::Withdrawing),
        pressed => (wants_out || pressed.is_some()).then_some(Stage::Sitting),
    })
}

/// True once the step is done or, for a track, begun.
fn step(kiosk: &mut Kiosk, board: &mut Board, words: &Words) -> Result<bool> {
    let (protocol, sitting) = (&kiosk.study.protocol, kiosk.sitting.as_mut().context("nobody is sitting")?);
    let Some(step) = sitting.step().cloned().filter(|_| kiosk.trial.is_none()) else { return Ok(false) };
    match step {
        Step::Instructions => notice(board, &protocol.instructions, &[&words.next]).map(|_| sitting.instructed()),
        Step::Drive(slot) => {
            let numbered = |number: usize| format!("{} {number} / {}", words.track, protocol.conditions.len());
            let name = sitting.recall(&slot.condition).number.map_or(words.warm_up.clone(), numbered);
            board.fitted(board.body, &name, theme::display(72.0), PAPER);
            board.focus.lit.get_or_insert((0, 0));
            if board.actions(&[&words.start], |_| true).is_none() {
                return Ok(false);
            }
            kiosk.trial = Some((Trial::new(protocol, &slot)?, Slate::default()));
            Some(sitting.begin_drive())
        }
        Step::Ask(asked, about) => {
            let slate = &mut kiosk.slate;
            let value = question::ask(board, &mut slate.draft, &asked, about.as_deref(), sitting, words);
            value.map(|value| sitting.answer(value, (100.0 * slate.time_s).round() / 100.0, slate.rig(board.device)))
        }
    }
    .transpose()
    .map(|done| done.is_some())
    .map_err(From::from)
}
