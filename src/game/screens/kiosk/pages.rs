//! Each page of the kiosk, and where its buttons lead. A page turns only once what it asked for is on disk.

use anyhow::{Context, Result};
use bevy_egui::egui::vec2;
use hairpin_study::{Origin, Slot, StudyPage, Unfinished, Words};

use super::drive::Drive;
use super::driving;
use super::layout::{Action, PageLayout};
use super::questions::{self, PageChoice};
use super::state::{Arrival, Kiosk, Stage};
use crate::game::input::Nav;
use crate::game::ui::hints::Hint;
use crate::game::ui::theme::{self, MUTED, PAPER, YELLOW};

/// The lobby offers to resume this many of the latest participants; `--participant` resumes any.
const MAX_RESUMABLE: usize = 8;
/// The room for the participant's id under a long last text.
const ID_HEIGHT_PT: f32 = 120.0;

/// What one frame of a page has led to.
pub(super) enum PageResult {
    Stay,
    Turn(Stage),
    Drive(Slot, Box<Drive>),
}

pub(super) fn draw(kiosk: &mut Kiosk, layout: &mut PageLayout) -> Result<PageResult> {
    let words = kiosk.study.protocol.words.clone();
    let mut hints = vec![Hint::new("← →  Enter", "A", &words.choose)];
    if layout.scrolls() {
        hints.push(Hint::new("↑ ↓", "↑ ↓", &words.scroll));
    }
    if kiosk.stage == Stage::Sitting {
        hints.push(Hint::new("Esc", "Start", &words.pause));
    }
    layout.hints(&hints);
    match kiosk.stage.clone() {
        Stage::Lobby { completed, unfinished } => lobby(kiosk, layout, completed, &unfinished),
        Stage::Returning(id, ending) => returning(kiosk, layout, &words, &id, ending),
        Stage::Consent(arrival) => consent(kiosk, layout, &words, &arrival),
        Stage::Sitting if is_escape(layout) => Ok(PageResult::Turn(Stage::Paused)),
        Stage::Sitting => sitting_page(kiosk, layout, &words),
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
        Some(0) => Stage::Consent(Arrival::Anonymous),
        Some(row) if row <= unfinished.len() => {
            let id = &unfinished[row - 1];
            // Another kiosk on this folder may have taken them since the lobby was drawn up.
            if kiosk.study.unfinished(kiosk.origin)?.contains(id) {
                kiosk.resume(id)?
            } else {
                kiosk.dismiss_participant()?
            }
        }
        Some(_) => Stage::Closed,
    };
    Ok(PageResult::Turn(next))
}

/// The id may have been typed by mistake, so nothing is resumed unasked.
fn returning(
    kiosk: &mut Kiosk,
    layout: &mut PageLayout,
    words: &Words,
    id: &str,
    ending: Unfinished,
) -> Result<PageResult> {
    layout.take(110.0);
    layout.line(100.0, id, theme::display(64.0), YELLOW);
    layout.heading(&words.confirm_resuming);
    let next = match layout.actions(&[&words.resume, &words.finish]) {
        None => return Ok(PageResult::Stay),
        Some(0) if ending == Unfinished::Interrupted => kiosk.resume(id)?,
        Some(0) => Stage::Consent(Arrival::Returned(id.into())),
        Some(_) => kiosk.dismiss_participant()?,
    };
    Ok(PageResult::Turn(next))
}

fn consent(kiosk: &mut Kiosk, layout: &mut PageLayout, words: &Words, arrival: &Arrival) -> Result<PageResult> {
    layout.prose(&kiosk.study.protocol.consent);
    match layout.actions(&[&words.agree, &words.decline]) {
        None => Ok(PageResult::Stay),
        Some(0) => {
            kiosk.sitting = Some(match arrival {
                Arrival::Anonymous => kiosk.study.begin_with_new_id(kiosk.origin, kiosk.seed)?,
                Arrival::Named(id) => kiosk.study.begin(id, kiosk.origin, kiosk.seed)?,
                Arrival::Returned(id) => kiosk.study.resume(id, kiosk.origin)?,
            });
            Ok(PageResult::Turn(Stage::Sitting))
        }
        Some(_) => Ok(PageResult::Turn(kiosk.dismiss_participant()?)),
    }
}

fn sitting_page(kiosk: &mut Kiosk, layout: &mut PageLayout, words: &Words) -> Result<PageResult> {
    let protocol = &kiosk.study.protocol;
    let sitting = kiosk.sitting.as_mut().context("nobody is sitting")?;
    let Some(page) = sitting.page().cloned() else {
        return Ok(PageResult::Stay);
    };
    let back = sitting.can_go_back().then_some(words.back.as_str());
    let choice = match &page {
        StudyPage::Instructions => read(layout, &protocol.instructions, back, words),
        StudyPage::Text(page, _) => read(layout, &page.text, back, words),
        StudyPage::Questions(page) => questions::ask(layout, &mut kiosk.page.draft, page, sitting, words),
        StudyPage::Drive(slot) => {
            let number = sitting.recall(&slot.condition).number;
            if !is_started(layout, number, protocol.tracks_per_participant(), words) {
                return Ok(PageResult::Stay);
            }
            let drive = driving::prepare(protocol, sitting, slot)?;
            return Ok(PageResult::Drive(slot.clone(), drive.into()));
        }
        _ => anyhow::bail!("the kiosk cannot show this kind of page"),
    };
    match (choice, &page) {
        (PageChoice::NotYet, _) => return Ok(PageResult::Stay),
        (PageChoice::Back, _) => kiosk.go_back(),
        (PageChoice::Confirmed, StudyPage::Questions(page)) => {
            let replies = kiosk.page.draft.replies(page, sitting);
            sitting.answer_page(replies, &kiosk.page.frames.rig(layout.device()))?;
        }
        (PageChoice::Confirmed, _) => sitting.finish_reading()?,
    }
    Ok(PageResult::Turn(Stage::Sitting))
}

fn read(layout: &mut PageLayout, text: &str, back: Option<&str>, words: &Words) -> PageChoice {
    layout.prose(text);
    layout.grid.focus_first_by_default();
    match layout.actions_with_back(&[&words.next], back, true) {
        None => PageChoice::NotYet,
        Some(Action::Back) => PageChoice::Back,
        Some(Action::Button(_)) => PageChoice::Confirmed,
    }
}

/// Announces a track by its number, which the warm-up lacks. Gives whether the participant has started it.
fn is_started(layout: &mut PageLayout, number: Option<usize>, track_count: usize, words: &Words) -> bool {
    let name = match number {
        None => words.warm_up.clone(),
        Some(_) if track_count == 1 => words.track.clone(),
        Some(number) => format!("{} {number} / {track_count}", words.track),
    };
    theme::fitted(&layout.grid.painter, layout.body, &name, theme::display(72.0), PAPER);
    layout.grid.focus_first_by_default();
    layout.actions(&[&words.start]).is_some()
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
            // These hold the files that are about to be erased.
            drop(sitting);
            kiosk.drive = None;
            kiosk.study.withdraw(&id)?;
            Ok(PageResult::Turn(Stage::Erased))
        }
        None if !is_escape(layout) => Ok(PageResult::Stay),
        _ => Ok(PageResult::Turn(Stage::Paused)),
    }
}

fn thanks(kiosk: &mut Kiosk, layout: &mut PageLayout, words: &Words, id: &str) -> Result<PageResult> {
    let text = &kiosk.study.protocol.thanks;
    let (above, foot) = layout.body.split_top_bottom_at_y(layout.body.bottom() - ID_HEIGHT_PT);
    if layout.fits_heading(text) {
        layout.line(250.0, text, theme::bold(32.0), PAPER);
    } else {
        layout.body = above.shrink2(vec2(0.0, 6.0));
        layout.prose(text);
        layout.body = foot;
    }
    layout.line(40.0, &words.your_id, theme::text(21.0), MUTED);
    layout.line(68.0, id, theme::display(54.0), YELLOW);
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
