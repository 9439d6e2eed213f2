//! Whether two records are one person's, and whether their events fit together.

use crate::journal::{IDENTITY_VERSION, Line, Lines};
use crate::record::{Event, Fingerprint, Header, Origin};

/// Whether a withdrawal is of the person that a record belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Likeness {
    Same,
    Different,
    /// Neither has an identity, and two people could have left these very records.
    Doubtful,
}

/// Compares the trace of someone who withdrew with a record of the same identity or id.
pub(super) fn likeness(trace: &Header, record: &Lines) -> Likeness {
    let header = &record.header;
    if trace.identity.is_some() {
        return if trace.identity == header.identity {
            Likeness::Same
        } else {
            Likeness::Different
        };
    }
    // A record whose first line was unreadable leaves no seed.
    let was_damaged = trace.seed == 0;
    if header.identity.is_some() {
        let may_have_lost_identity = was_damaged && trace.version >= IDENTITY_VERSION;
        return if may_have_lost_identity {
            Likeness::Doubtful
        } else {
            Likeness::Different
        };
    }
    if trace.seed != header.seed && !was_damaged {
        return Likeness::Different;
    }
    let has_fingerprint = |known: &Fingerprint| Fingerprint::of(record, known.events) == *known;
    if header.origin == Origin::Simulated || trace.fingerprint.as_ref().is_some_and(has_fingerprint) {
        Likeness::Same
    } else {
        Likeness::Doubtful
    }
}

/// Whether two traces say the same, so that one of them is enough.
pub(super) fn are_same_trace(a: &Header, b: &Header) -> bool {
    if a.identity.is_some() || b.identity.is_some() {
        return a.identity == b.identity;
    }
    a.seed == b.seed && a.fingerprint == b.fingerprint
}

/// The lines that `theirs` adds to `ours`, or `None` if the two are not one person's or contradict each other.
pub(super) fn additions<'a>(ours: &Lines, theirs: &'a Lines) -> Option<Vec<&'a Line>> {
    let under_our_id = Header {
        id: ours.header.id.clone(),
        ..theirs.header.clone()
    };
    if under_our_id != ours.header {
        return None;
    }
    let only_theirs = surplus(theirs, ours);
    let only_ours = surplus(ours, theirs);
    let fit_together = if ours.header.identity.is_some() {
        !contradict(&only_ours, &only_theirs)
    } else {
        // With no identity, only a record that continues the other is known to be the same person's.
        let is_data = |event: &&Event| !event.is_decision();
        let mut pairs = ours.events().filter(is_data).zip(theirs.events().filter(is_data));
        pairs.all(|(our_event, their_event)| our_event == their_event)
    };
    fit_together.then_some(only_theirs)
}

/// The lines of `record` that `other` lacks. An event that `record` repeats more often counts.
fn surplus<'a>(record: &'a Lines, other: &Lines) -> Vec<&'a Line> {
    let shared = record.events().zip(other.events()).take_while(|(a, b)| a == b).count();
    let mut unmatched: Vec<&Event> = other.events().skip(shared).collect();
    let mut lines: Vec<&Line> = Vec::new();
    for line in &record.after_header[shared..] {
        match unmatched.iter().position(|event| **event == line.event) {
            Some(index) => _ = unmatched.remove(index),
            None => lines.push(line),
        }
    }
    lines
}

/// Whether both folders have gone on with the sitting, or have given one question different answers.
fn contradict(ours: &[&Line], theirs: &[&Line]) -> bool {
    let has_sat = |lines: &[&Line]| lines.iter().any(|line| line.event.is_from_sitting());
    let disagree = |a: &Line, b: &Line| match (&a.event, &b.event) {
        (Event::Answer(a), Event::Answer(b)) => {
            a.question == b.question && a.condition == b.condition && a.value != b.value
        }
        (Event::Assigned { condition: a }, Event::Assigned { condition: b }) => a != b,
        _ => false,
    };
    let has_disagreement = ours.iter().any(|a| theirs.iter().any(|b| disagree(a, b)));
    has_disagreement || (has_sat(ours) && has_sat(theirs))
}
