//! What each column of a wide table holds.

use std::collections::HashMap;

use hairpin_store::excerpt;

use super::header::{Header, Heading, names_participants};
use super::map_file::{MapFile, Rule};
use super::names::{Clue, Names, Target, words};
use super::notes::Notes;
use super::survey_tool::{Tool, squeezed};
use crate::Design;

/// What a question that asks for the participant's id has in it, without spaces.
const ID_PHRASES: [&str; 5] = [
    "participantid",
    "participantcode",
    "participantnumber",
    "prolificid",
    "prolificpid",
];

#[derive(Clone, Debug)]
pub(super) enum Role<'p> {
    Participant,
    Condition,
    Answers(Target<'p>),
    /// The heading fits each of these equally well.
    Ambiguous(Vec<Target<'p>>),
    /// A survey tool's own column.
    Bookkeeping,
    /// The map leaves it out.
    Ignored,
    Unmatched,
}

pub(super) struct Column<'p> {
    pub heading: Heading,
    pub role: Role<'p>,
    pub is_mapped: bool,
}

pub(super) fn assign<'p>(header: &Header, names: &Names<'p>, map: &MapFile<'p>, notes: &mut Notes) -> Vec<Column<'p>> {
    let mut columns: Vec<Column> = Vec::new();
    for heading in &header.headings {
        let rule = map.rule(&heading.label);
        let mut role = match rule {
            Some(rule) => mapped_role(rule),
            None => recognised_role(heading, header.tool, names),
        };
        if let Role::Answers(target) = &mut role
            && target.lacks_condition()
        {
            target.condition = heading.condition.clone();
        }
        columns.push(Column {
            heading: heading.clone(),
            role,
            is_mapped: rule.is_some(),
        });
    }
    prefer_mapped(&mut columns, |role| matches!(role, Role::Participant));
    prefer_mapped(&mut columns, |role| matches!(role, Role::Condition));
    let has_ids = columns.iter().any(|column| matches!(column.role, Role::Participant));
    if !has_ids && map.id_prefix().is_none() {
        assume_ids(&mut columns, header.tool, notes);
    }
    columns
}

fn mapped_role<'p>(rule: &Rule<'p>) -> Role<'p> {
    match rule {
        Rule::Participant => Role::Participant,
        Rule::Condition => Role::Condition,
        Rule::Ignore => Role::Ignored,
        Rule::Question | Rule::Value => Role::Unmatched,
        Rule::Answers {
            question,
            condition,
            option,
        } => Role::Answers(Target {
            question,
            condition: condition.clone(),
            option: *option,
            clue: Clue::Map,
        }),
    }
}

fn recognised_role<'p>(heading: &Heading, tool: Option<Tool>, names: &Names<'p>) -> Role<'p> {
    let Heading { name, text, .. } = heading;
    if let Some(tool) = tool {
        // An old Qualtrics export calls its own columns V1 to V10, and words them in the second row.
        let is_numbered = name
            .strip_prefix('V')
            .is_some_and(|digits| digits.parse::<u8>().is_ok());
        let is_own = tool.is_bookkeeping(name) || (is_numbered && Tool::is_known_heading(text));
        if is_own {
            return Role::Bookkeeping;
        }
    }
    let mut by_name = names.targets(name);
    let mut by_text = names.targets(text);
    // A tool numbers its questions in its own way.
    by_name.retain(|target| tool.is_none() || target.clue != Clue::FormNumber);
    by_text.retain(|target| target.clue != Clue::FormNumber);
    let mut targets = agreed(by_name, by_text);
    if targets.len() > 1 {
        return Role::Ambiguous(targets);
    }
    if let Some(target) = targets.pop() {
        return Role::Answers(target);
    }
    let protocol = names.protocol;
    let names_conditions = |heading: &str| match words(heading).as_str() {
        "" => false,
        "condition" => true,
        "group" => protocol.design == Design::Between,
        other => other == words(&protocol.words.track),
    };
    if names_participants(name, names) || names_participants(text, names) {
        Role::Participant
    } else if !protocol.conditions.is_empty() && (names_conditions(name) || names_conditions(text)) {
        Role::Condition
    } else {
        Role::Unmatched
    }
}

/// The meanings that a column's name and its wording share. If they share none, it gives those of both.
fn agreed<'p>(by_name: Vec<Target<'p>>, by_text: Vec<Target<'p>>) -> Vec<Target<'p>> {
    let mut shared: Vec<Target> = Vec::new();
    for named in &by_name {
        for worded in by_text.iter().filter(|worded| worded.question.id == named.question.id) {
            if named.condition.is_some() && worded.condition.is_some() && named.condition != worded.condition {
                continue;
            }
            // An option's words are surer than its code.
            let surer = if worded.option.is_some() { worded } else { named };
            shared.push(Target {
                condition: named.condition.clone().or(worded.condition.clone()),
                ..surer.clone()
            });
        }
    }
    if shared.is_empty() {
        [by_name, by_text].concat()
    } else {
        shared
    }
}

/// Takes a role away from the columns that were recognised for it, if the map gives it to another.
fn prefer_mapped(columns: &mut [Column], has_role: fn(&Role) -> bool) {
    if !columns.iter().any(|column| column.is_mapped && has_role(&column.role)) {
        return;
    }
    for column in columns
        .iter_mut()
        .filter(|column| !column.is_mapped && has_role(&column.role))
    {
        column.role = Role::Unmatched;
    }
}

/// Takes for the participant the one column that asks for an id, or a plain `id`, or Qualtrics' response id where no
/// other column could hold one.
/// Other tools count their responses from 1, which would join the people of two surveys.
fn assume_ids(columns: &mut [Column], tool: Option<Tool>, notes: &mut Notes) {
    let is_all_matched = !columns.iter().any(|column| matches!(column.role, Role::Unmatched));
    let asks_for_id = |column: &Column| {
        let wording = squeezed(&format!("{} {}", column.heading.name, column.heading.text));
        matches!(column.role, Role::Unmatched) && ID_PHRASES.iter().any(|phrase| wording.contains(phrase))
    };
    let is_asked_once = columns.iter().filter(|column| asks_for_id(column)).count() == 1;
    let holds_ids = |column: &&mut Column| match column.role {
        _ if is_asked_once => asks_for_id(column),
        Role::Unmatched => squeezed(&column.heading.name) == "id",
        Role::Bookkeeping => tool == Some(Tool::Qualtrics) && is_all_matched && column.heading.is_response_id(),
        _ => false,
    };
    if let Some(column) = columns.iter_mut().find(holds_ids) {
        column.role = Role::Participant;
        notes.say(format!(
            "The column `{}` is taken for the participant's id.",
            column.heading.label
        ));
    }
}

/// Why these columns cannot be read without a map. `knows_conditions` says whether a row needs to name none.
pub(super) fn problems(columns: &[Column], names: &Names, map: &MapFile, knows_conditions: bool) -> Vec<String> {
    let labels = |has_role: fn(&Role) -> bool| -> Vec<String> {
        let having = columns.iter().filter(|column| has_role(&column.role));
        having.map(|column| excerpt(&column.heading.label)).collect()
    };
    let of_ids = labels(|role| matches!(role, Role::Participant));
    let of_conditions = labels(|role| matches!(role, Role::Condition));
    let mut problems: Vec<String> = Vec::new();
    if of_ids.is_empty() && map.id_prefix().is_none() {
        problems.push("no column is known to hold the participant's id".into());
    }
    if !of_ids.is_empty() && map.id_prefix().is_some() {
        problems.push(format!("`{}` holds ids, so the map needs no `numbered_ids`", of_ids[0]));
    }
    for (what, labels) in [("participant", &of_ids), ("condition", &of_conditions)] {
        if let [first, second, ..] = &labels[..] {
            problems.push(format!("both `{first}` and `{second}` may hold the {what}"));
        }
    }
    if labels(|role| matches!(role, Role::Answers(_) | Role::Ambiguous(_))).is_empty() {
        problems.push("no column is headed by a question's id or text, and there is no header `participant,condition,question,value`".into());
    }
    let has_condition = knows_conditions || !of_conditions.is_empty() || map.condition().is_some();
    let mut first_labels = HashMap::new();
    for column in columns {
        let label = excerpt(&column.heading.label);
        match &column.role {
            Role::Ambiguous(targets) => {
                let ids: Vec<&str> = targets.iter().map(|target| target.question.id.as_str()).collect();
                problems.push(format!("`{label}` may be the question `{}`", ids.join("` or `")));
            }
            Role::Answers(target) => {
                let id = &target.question.id;
                let lacks_condition = target.lacks_condition();
                // Each group may have its own copy of a question, and leaves the other copies empty.
                let may_repeat = lacks_condition && names.protocol.design == Design::Between;
                let earlier = first_labels.insert(target.key(), label.clone());
                if let Some(earlier) = earlier.filter(|_| !may_repeat) {
                    problems.push(format!("both `{earlier}` and `{label}` hold the question `{id}`"));
                } else if lacks_condition && !has_condition {
                    problems.push(format!(
                        "`{id}` is asked for each condition, and nothing says which `{label}` is about"
                    ));
                }
            }
            _ => {}
        }
    }
    problems
}
