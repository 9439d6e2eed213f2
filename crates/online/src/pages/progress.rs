//! The researcher's page.

use std::collections::BTreeMap;

use hairpin_study::{Attendee, Origin, Standing};
use maud::{DOCTYPE, Markup, html};

use crate::host::Host;

const STANDINGS: [(Standing, &str); 6] = [
    (Standing::Completed, "completed"),
    (Standing::Active, "taking part"),
    (Standing::Idle, "idle"),
    (Standing::Stopped, "stopped"),
    (Standing::Excluded, "excluded"),
    (Standing::Withdrawn, "withdrawn"),
];

pub fn progress(host: &Host) -> Markup {
    let protocol = host.protocol();
    let (pilots, people): (Vec<Attendee>, Vec<Attendee>) = host
        .reception
        .attendees()
        .into_iter()
        .partition(|one| one.origin == Origin::Pilot);
    let everyone: Vec<&Attendee> = people.iter().collect();
    let completed = count(&everyone, Standing::Completed);
    let disk_trouble = host.reception.study().prepare_to_write().err();
    html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                meta http-equiv="refresh" content="60";
                title { (completed) " completed: " (protocol.title) }
                link rel="icon" href="data:,";
                link rel="stylesheet" href="../assets/study.css";
            }
            body {
                main.wide {
                    h1 { (protocol.title) }
                    @if let Some(error) = disk_trouble { p.trouble role="alert" { "Nobody can begin: " (error) } }
                    p {
                        strong { (completed) " completed" }
                        @if let Some(quota) = protocol.online.quota { " of " (quota) }
                        ". "
                        @if host.reception.is_full() { "All places are taken. " }
                        "Pilots, who are not counted: " (pilots.len()) ". "
                        a href={ "../?pilot=" (host.keys.pilot_secret()) } { "Try the study as a pilot" } "."
                    }
                    h2 { "Orders and groups" }
                    div.scrolls { (orders(&everyone)) }
                    h2 { "Participants" }
                    p.quiet { "A new link is for someone who has changed browser. Send it to them alone." }
                    div.scrolls { (participants(host, &people)) }
                }
            }
        }
    }
}

fn count(people: &[&Attendee], standing: Standing) -> usize {
    people.iter().filter(|one| one.standing == standing).count()
}

fn orders(everyone: &[&Attendee]) -> Markup {
    let mut by_order: BTreeMap<String, Vec<&Attendee>> = BTreeMap::new();
    for one in everyone.iter().filter(|one| !one.conditions.is_empty()) {
        by_order.entry(one.conditions.join(" > ")).or_default().push(one);
    }
    let row = |name: &str, people: &[&Attendee]| {
        html! {
            tr { th scope="row" { (name) } @for (standing, _) in STANDINGS { td { (count(people, standing)) } } }
        }
    };
    html! {
        table {
            tr { th { "order" } @for (_, name) in STANDINGS { th { (name) } } }
            @for (order, people) in &by_order { (row(order, people)) }
            (row("everyone", everyone))
        }
    }
}

fn participants(host: &Host, people: &[Attendee]) -> Markup {
    let recruiter_ids = host.recruits.by_participant();
    html! {
        table {
            tr { th { "id" } th { "recruiter's id" } th { "standing" } th { "tab hidden" } th {} }
            @for (standing, name) in STANDINGS {
                @for one in people.iter().filter(|one| one.standing == standing) {
                    tr {
                        th scope="row" { (one.id) }
                        td { bdi { (recruiter_ids.get(&one.id).map_or("", String::as_str)) } }
                        td { (name) }
                        td { (format!("{:.0} s", one.hidden_s)) }
                        td {
                            @if !matches!(standing, Standing::Completed | Standing::Withdrawn) {
                                a href={ "../p/" (host.keys.spare_token(&one.id)) } { "new link" }
                            }
                        }
                    }
                }
            }
        }
    }
}
