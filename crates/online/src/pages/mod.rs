//! The HTML of every page. `maud` escapes all text, and the scripts in `web/study` find their parts by id.

mod progress;
mod questions;

use hairpin_study::{Protocol, Sitting, Slot, StudyPage};
use maud::{DOCTYPE, Markup, html};

use crate::host::has_drives;
pub use progress::progress;

/// The way from a participant's page up to the study's root.
const UP: &str = "../";

/// A page of the participant with this id. `kind` tells the script which it is.
fn own_document(protocol: &Protocol, sitting: &Sitting, kind: &str, title: &str, content: Markup) -> Markup {
    document(protocol, UP, (kind, Some(sitting.id())), title, content)
}

fn document(protocol: &Protocol, root: &str, (kind, id): (&str, Option<&str>), title: &str, content: Markup) -> Markup {
    let words = &protocol.online.words;
    html! {
        (DOCTYPE)
        html lang=(protocol.online.language) {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                title { (title) }
                base href={ "./" (root) };
                link rel="icon" href="data:,";
                link rel="stylesheet" href="assets/study.css";
                script type="module" src="assets/main.js" {}
            }
            body data-kind=(kind) data-id=[id] data-sending=(words.sending) data-not-accepted=(words.not_accepted) {
                main dir="auto" {
                    noscript { p { (words.needs_script) } }
                    (content)
                }
                p #status role="alert" dir="auto" {}
            }
        }
    }
}

/// A protocol's text. A blank line parts paragraphs, and other line ends stay.
fn prose(text: &str) -> Markup {
    html! { @for paragraph in text.trim().split("\n\n") { p.prose dir="auto" { (paragraph) } } }
}

fn code(label: &str, code: &str) -> Markup {
    html! { p { (label) br; strong.code { (code) } } }
}

pub fn message(protocol: &Protocol, root: &str, text: &str) -> Markup {
    let title = &protocol.online.words.study;
    document(
        protocol,
        root,
        ("message", None),
        title,
        html! { h1 { (title) } (prose(text)) },
    )
}

pub fn consent(protocol: &Protocol, token: &str) -> Markup {
    let words = &protocol.online.words;
    let screen_out = protocol
        .online
        .screen_out_code
        .as_ref()
        .map(|text| code(&words.completion_code, text));
    let content = html! {
        section #consent data-token=(token) {
            h1 { (words.study) }
            (prose(&protocol.consent))
            div.actions {
                button #agree { (protocol.words.agree) }
                button #decline .plain { (protocol.words.decline) }
            }
        }
        @if has_drives(protocol) {
            section #check hidden tabindex="-1" {
                h1 { (words.check) }
                p { (words.check_keys) }
                p #keys {
                    @for (key, arrow) in [("Left", "←"), ("Up", "↑"), ("Down", "↓"), ("Right", "→")] {
                        kbd data-key={ "Arrow" (key) } { (arrow) }
                    }
                }
                p { label { (words.check_speed) " " progress #measuring {} } }
                div.actions { button #no-keyboard .plain { (words.no_keyboard) } }
            }
        }
        section #declined hidden tabindex="-1" { (prose(&words.declined)) }
        section #too-slow hidden tabindex="-1" data-words=(words.too_slow) { (prose(&words.too_slow)) (screen_out.clone().unwrap_or_default()) }
        section #needs-keyboard hidden tabindex="-1" { (prose(&words.needs_keyboard)) (screen_out.unwrap_or_default()) }
    };
    document(protocol, "", ("arrival", None), &words.study, content)
}

/// The page that a sitting shows.
pub fn due(protocol: &Protocol, sitting: &Sitting, token: &str) -> Markup {
    let words = &protocol.online.words;
    let (index, count) = sitting.progress();
    let title = format!("{} {} / {count}", words.page, index + 1);
    let (kind, body) = match sitting.page() {
        Some(StudyPage::Drive(slot)) => ("drive", drive(protocol, sitting, slot, token)),
        Some(StudyPage::Questions(page)) => ("questions", questions::fields(protocol, sitting, page)),
        Some(StudyPage::Text(page, _)) => ("questions", prose(&page.text)),
        _ => ("questions", prose(&protocol.instructions)),
    };
    let is_skippable = matches!(sitting.page(), Some(StudyPage::Questions(page)) if page.questions.iter().all(|question| question.is_optional));
    let content = html! {
        header {
            h1.quiet { (title) }
            progress value=(index) max=(count) aria-hidden="true" {}
        }
        form #page data-page=(index) data-turn=(sitting.turn()) {
            (body)
            @if kind == "questions" {
                div.actions {
                    button { (protocol.words.next) }
                    @if is_skippable { button #skip .plain formnovalidate { (protocol.words.skip) } }
                    @if sitting.can_go_back() { a.plain href={ "p/" (token) "?page=" (index - 1) } { (protocol.words.back) } }
                }
            }
        }
        footer { a #leave href={ "p/" (token) "?view=leave" } { (words.leave) } }
    };
    own_document(protocol, sitting, kind, &title, content)
}

fn drive(protocol: &Protocol, sitting: &Sitting, slot: &Slot, token: &str) -> Markup {
    let words = &protocol.words;
    let count = protocol.tracks_per_participant();
    let name = match sitting.recall(&slot.condition).number {
        None => words.warm_up.clone(),
        Some(_) if count == 1 => words.track.clone(),
        Some(number) => format!("{} {number} / {count}", words.track),
    };
    let keys = [
        ("↑", &words.throttle),
        ("↓", &words.brake),
        ("← →", &words.steer),
        ("Esc", &words.pause),
    ];
    html! {
        h2.track { (name) }
        ul.controls { @for (key, meaning) in keys { li { kbd { (key) } " " (meaning) } } }
        div.actions { button autofocus { (words.start) } }
        dialog #paused aria-labelledby="pause" {
            h2 #pause { (words.pause) }
            div.actions {
                button #resume type="button" { (words.resume) }
                a.plain href={ "p/" (token) "?view=leave" } { (protocol.online.words.leave) }
            }
        }
    }
}

pub fn leaving(protocol: &Protocol, sitting: &Sitting, token: &str) -> Markup {
    let title = &protocol.online.words.leave;
    let content = html! {
        h1 { (title) }
        div.actions.stacked {
            a.button href={ "p/" (token) } { (protocol.words.resume) }
            button.plain data-action="stop" { (protocol.words.stop) }
            a.plain href={ "p/" (token) "?view=withdraw" } { (protocol.words.withdraw) }
        }
    };
    own_document(protocol, sitting, "choice", title, content)
}

pub fn withdrawal(protocol: &Protocol, sitting: &Sitting, token: &str) -> Markup {
    let words = &protocol.words;
    let content = html! {
        h1 { (words.confirm_withdrawal) }
        div.actions.stacked {
            a.button href={ "p/" (token) } { (words.back) }
            button.plain data-action="withdraw" { (words.withdraw) }
        }
    };
    own_document(protocol, sitting, "choice", &words.withdraw, content)
}

/// The debrief. Only someone who has completed the study gets its code and its way on.
pub fn end(protocol: &Protocol, sitting: &Sitting, token: &str) -> Markup {
    let online = &protocol.online;
    let is_complete = sitting.page().is_none();
    let content = html! {
        h1 { (protocol.words.finish) }
        (prose(&protocol.thanks))
        @if is_complete {
            @if let Some(text) = &online.completion_code { (code(&online.words.completion_code, text)) }
            @if online.completion_url.is_some() {
                div.actions { a #complete .button href={ "p/" (token) "?view=complete" } { (online.words.complete) } }
            }
        }
        footer {
            p { (protocol.words.your_id) " " strong #own-id { (sitting.id()) } }
            a href={ "p/" (token) "?view=withdraw" } { (protocol.words.withdraw) }
        }
    };
    own_document(protocol, sitting, "end", &protocol.words.finish, content)
}
