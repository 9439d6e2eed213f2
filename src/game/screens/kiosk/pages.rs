//! Each page of the kiosk, and where its buttons lead. A page turns only once what it asked for is on disk.

use anyhow::{Context, Result};
use hairpin_study::{Origin, Slot, Step, Words};
use hairpin_trials::Trial;

use super::layout::PageLayout;
use super::question::{self, Reply};
use super::state::{Kiosk, Stage};
use crate::game::input::Nav;
use crate::game::ui::hints::Hint;
use crate::game::ui::theme::{self, MUTED, PAPER, YELLOW};

/// The lobby offers to resume this many of the latest participants; `--participant` resumes any.
const MAX_RESUMABLE: usize = 8;

/// What one frame of a page has led to.
pub(super) enum PageResult {
    Stay,
    Turn(Stage),
    Drive(Slot, Box<Trial>),
}

pub(super) fn draw(kiosk: &mut Kiosk, layout: &mut PageLayout) -> Result<PageResult> {
    let words = kiosk.study.protocol.words.clone();
    let choose = Hint::new("← →  Enter", "A", &words.choose);
    if kiosk.stage == Stage::Sitting {
        layout.hints(&[choose, Hint::new("Esc", "Start", &words.pause)]);
    } else {
        layout.hints(&[choose]);
    }
    match kiosk.stage.clone() {
        Stage::Lobby { completed, unfinished } => lobby(kiosk, layout, completed, &unfinished),
        Stage::Consent(id) => consent(kiosk, layout, &words, &id),
        Stage::Sitting if is_escape(layout) => Ok(PageResult::Turn(Stage::Paused)),
        Stage::Sitting => sitting_step(kiosk, layout, &words),
        Stage::Paused => paused(kiosk, layout, &words),
        Stage::Withdrawing => withdrawing(kiosk, layout, &words),
        Stage::Thanks(id) => thanks(kiosk, layout, &words, &id),
        Stage::Erased => match notice(layout, &words.erased, &[&words.finish]) {
            Some(_) => Ok(PageResult::Turn(kiosk.dismiss_participant()?)),
            None => Ok(PageResult::Stay),
        },
        Stage::Halted(cause) => Ok(halted(layout, &words, &cause)),
        Stage::Closed => Ok(PageResult::Stay),
    }
}

fn is_escape(layout: &PageLayout) -> bool {
    matches!(layout.grid.press.nav, Some(Nav::Back | Nav::Pause))
}

/// Shows a text, and buttons of which the first has the focus. Gives the one that was pressed.
fn notice(layout: &mut PageLayout, text: &str, buttons: &[&str]) -> Option<usize> {
    layout.prose(text);
    layout.grid.focus_first_by_default();
    layout.actions(buttons)
}

fn lobby(kiosk: &mut Kiosk, layout: &mut PageLayout, completed: usize, unfinished: &[String]) -> Result<PageResult> {
    layout.take(40.0);
    let kind = if kiosk.origin == Origin::Pilot {
        "Pilots"
    } else {
        "Participants"
    };
    layout.heading(&format!("{kind} so far: {completed}"));
    let unfinished = &unfinished[unfinished.len().saturating_sub(MAX_RESUMABLE)..];
    let resumes: Vec<String> = unfinished
        .iter()
        .map(|id| format!("Resume {id}, who was interrupted"))
        .collect();
    let mut labels: Vec<&str> = vec!["New participant"];
    labels.extend(resumes.iter().map(String::as_str));
    labels.push("Close");
    let next = match layout.list(&labels) {
        None => return Ok(PageResult::Stay),
        Some(0) => Stage::Consent(kiosk.study.unused_id(kiosk.seed)),
        Some(row) if row <= unfinished.len() => kiosk.resume(&unfinished[row - 1])?,
        Some(_) => Stage::Closed,
    };
    Ok(PageResult::Turn(next))
}

fn consent(kiosk: &mut Kiosk, layout: &mut PageLayout, words: &Words, id: &str) -> Result<PageResult> {
    layout.prose(&kiosk.study.protocol.consent);
    match layout.actions(&[&words.agree, &words.decline]) {
        None => Ok(PageResult::Stay),
        Some(0) => {
            kiosk.sitting = Some(kiosk.study.begin(id, kiosk.origin, kiosk.seed)?);
            Ok(PageResult::Turn(Stage::Sitting))
        }
        Some(_) => Ok(PageResult::Turn(kiosk.dismiss_participant()?)),
    }
}

fn sitting_step(kiosk: &mut Kiosk, layout: &mut PageLayout, words: &Words) -> Result<PageResult> {
    let protocol = &kiosk.study.protocol;
    let sitting = kiosk.sitting.as_mut().context("nobody is sitting")?;
    let Some(step) = sitting.step().cloned() else {
        return Ok(PageResult::Stay);
    };
    match step {
        Step::Instructions => {
            if notice(layout, &protocol.instructions, &[&words.next]).is_none() {
                return Ok(PageResult::Stay);
            }
            sitting.instructed()?;
        }
        Step::Drive(slot) => {
            let name = match sitting.recall(&slot.condition).number {
                Some(number) => format!("{} {number} / {}", words.track, protocol.conditions.len()),
                None => words.warm_up.clone(),
            };
            theme::fitted(&layout.grid.painter, layout.body, &name, theme::display(72.0), PAPER);
            layout.grid.focus_first_by_default();
            if layout.actions(&[&words.start]).is_none() {
                return Ok(PageResult::Stay);
            }
            let trial = Trial::new(protocol, &slot)?;
            sitting.begin_drive()?;
            return Ok(PageResult::Drive(slot, trial.into()));
        }
        Step::Ask(asked, about) => {
            let page = &mut kiosk.page;
            let answer = match question::ask(layout, &mut page.draft, &asked, about.as_deref(), sitting, words) {
                Reply::NotYet => return Ok(PageResult::Stay),
                Reply::Skipped => None,
                Reply::Answered(value) => Some(value),
            };
            let time_s = (100.0 * page.frames.time_s).round() / 100.0;
            sitting.answer(answer, time_s, page.frames.rig(layout.device()))?;
        }
    }
    Ok(PageResult::Turn(Stage::Sitting))
}

fn paused(kiosk: &mut Kiosk, layout: &mut PageLayout, words: &Words) -> Result<PageResult> {
    layout.take(90.0);
    layout.heading(&words.pause);
    match layout.list(&[&words.resume, &words.stop, &words.withdraw]) {
        Some(1) => {
            let mut sitting = kiosk.sitting.take().context("nobody is sitting")?;
            sitting.stop()?;
            Ok(PageResult::Turn(Stage::Thanks(sitting.id().into())))
        }
        Some(2) => Ok(PageResult::Turn(Stage::Withdrawing)),
        None if !is_escape(layout) => Ok(PageResult::Stay),
        _ => Ok(PageResult::Turn(Stage::Sitting)),
    }
}

fn withdrawing(kiosk: &mut Kiosk, layout: &mut PageLayout, words: &Words) -> Result<PageResult> {
    match notice(layout, &words.confirm_withdrawal, &[&words.back, &words.withdraw]) {
        Some(1) => {
            let sitting = kiosk.sitting.take().context("nobody is sitting")?;
            let id = sitting.id().to_owned();
            // The sitting holds a lock on the record that is about to be erased.
            drop(sitting);
            kiosk.study.withdraw(&id)?;
            Ok(PageResult::Turn(Stage::Erased))
        }
        None if !is_escape(layout) => Ok(PageResult::Stay),
        _ => Ok(PageResult::Turn(Stage::Paused)),
    }
}

fn thanks(kiosk: &mut Kiosk, layout: &mut PageLayout, words: &Words, id: &str) -> Result<PageResult> {
    layout.line(250.0, &kiosk.study.protocol.thanks, theme::bold(32.0), PAPER);
    layout.line(60.0, &words.your_id, theme::text(21.0), MUTED);
    layout.line(100.0, id, theme::display(64.0), YELLOW);
    // The button has no focus at first, so that the press which ended the questions cannot take the id away.
    match layout.actions(&[&words.finish]) {
        Some(_) => Ok(PageResult::Turn(kiosk.dismiss_participant()?)),
        None => Ok(PageResult::Stay),
    }
}

fn halted(layout: &mut PageLayout, words: &Words, cause: &str) -> PageResult {
    layout.heading(&words.halted);
    layout.prose(&format!(
        "{cause}\n\nAll that was confirmed is saved. Put this right and run the study again to resume."
    ));
    match layout.actions(&["Close"]) {
        Some(_) => PageResult::Turn(Stage::Closed),
        None => PageResult::Stay,
    }
}
