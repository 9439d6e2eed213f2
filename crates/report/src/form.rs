//! A questionnaire to print and fill in with a pen.

use maud::{DOCTYPE, Markup, PreEscaped, html};

use crate::map::Map;

const STYLE: &str = include_str!("form.css");
/// The most that a grid's boxes may take of the page's width, if the items are to stand beside them.
const MAX_BOXES_MM: f32 = 119.0;
const MIN_COLUMN_MM: f32 = 10.0;
/// The mean width of a letter in a column's heading, with some room to spare.
const LETTER_MM: f32 = 1.85;
const MAX_NUMBERED_TICKS: usize = 21;
const MAX_TICKS: usize = 101;
const WRITING_LINES: usize = 3;

/// A question as it is printed.
#[derive(Clone, Copy, Debug)]
pub struct FormQuestion<'a> {
    /// The number that stands before it.
    pub number: usize,
    /// What participants read.
    pub text: &'a str,
}

/// One point of a rating scale. Either part may be empty.
#[derive(Clone, Debug)]
pub struct FormPoint {
    /// The point's number, as it is printed.
    pub number: String,
    /// The point's label.
    pub words: String,
}

/// A form that needs no other file, built from top to bottom.
#[derive(Clone, Debug)]
pub struct Form {
    title: String,
    parts: Vec<Markup>,
}

impl Form {
    /// An empty form.
    pub fn new(title: &str) -> Self {
        Self {
            title: title.into(),
            parts: Vec::new(),
        }
    }

    /// Starts a section.
    pub fn heading(&mut self, text: &str) {
        self.parts.push(html! { h2 { (text) } });
    }

    /// Starts a section that has no name.
    pub fn rule(&mut self) {
        self.parts.push(html! { hr; });
    }

    /// Adds a text, whose empty lines part its paragraphs.
    pub fn text(&mut self, text: &str) {
        let paragraphs = text
            .split("\n\n")
            .map(str::trim)
            .filter(|paragraph| !paragraph.is_empty());
        self.parts
            .push(html! { @for paragraph in paragraphs { p { (paragraph) } } });
    }

    /// Adds the instruction for the questions that follow.
    pub fn instruction(&mut self, text: &str) {
        self.parts.push(html! { p.instruction { (text.trim()) } });
    }

    /// Adds a box to agree in, and a line for the participant's id.
    pub fn agreement(&mut self, agree: &str, participant: &str) {
        self.parts
            .push(html! { section { (option(agree)) p { (participant) ": " span.blank {} } } });
    }

    /// Adds a question with a box for each option. The maps stand above the boxes, and the hint may be empty.
    pub fn options(&mut self, question: FormQuestion, hint: &str, maps: &[Map], options: &[String]) {
        self.parts.push(html! { section {
            (asked(question))
            @if !hint.is_empty() { p.hint { (hint) } }
            .answer {
                @if !maps.is_empty() { .maps { @for map in maps { (map.figure()) } } }
                @for label in options { (option(label)) }
            }
        } });
    }

    /// Adds a question with a short line for a number, and a hint after the line.
    pub fn number(&mut self, question: FormQuestion, hint: &str) {
        self.parts
            .push(html! { section { (asked(question)) .answer { span.blank {} " " (hint) } } });
    }

    /// Adds a question with lines to write on.
    pub fn writing(&mut self, question: FormQuestion) {
        self.parts.push(html! { section {
            (asked(question))
            .answer { @for _ in 0..WRITING_LINES { .writing {} } }
        } });
    }

    /// Adds questions that share their points, with a row of boxes for each. The heading repeats on every sheet.
    pub fn grid(&mut self, questions: &[FormQuestion], points: &[FormPoint]) {
        let boxes = html! { @for _ in points { td { span.box {} } } };
        if let [only] = questions {
            self.parts.push(html! { section {
                (asked(*only))
                table { (grid_heading(points, false)) tbody { tr { (boxes) } } }
            } });
            return;
        }
        let boxes_mm = column_mm(points) * points.len() as f32;
        let has_room_beside = boxes_mm <= MAX_BOXES_MM;
        self.parts.push(html! { table.grid {
            @if has_room_beside {
                colgroup { col; @for _ in points { col style={ "width: " (column_mm(points)) "mm" }; } }
            }
            (grid_heading(points, has_room_beside))
            @for question in questions { tbody {
                @if has_room_beside {
                    tr { td.left { (asked(*question)) } (boxes) }
                } @else {
                    tr { td.left colspan=(points.len()) { (asked(*question)) } }
                    tr { (boxes) }
                }
            } }
        } });
    }

    /// Adds a question that is answered by a mark on a line.
    pub fn line(&mut self, question: FormQuestion, points: &[FormPoint]) {
        let [first, middle @ .., last] = points else { return };
        let steps = points.len() - 1;
        let stride = numbered_stride(steps);
        let place = |index: usize| format!("left: {:.2}%", 100.0 * index as f32 / steps as f32);
        self.parts.push(html! { section {
            (asked(question))
            .ends { span { (first.words) } span.right { (last.words) } }
            .line { @for (index, point) in points.iter().enumerate() {
                @if index % stride == 0 || index == steps {
                    i.numbered style=(place(index)) {}
                    span style=(place(index)) { (point.number) }
                } @else if points.len() <= MAX_TICKS {
                    i style=(place(index)) {}
                }
            } }
            @for point in middle.iter().filter(|point| !point.words.is_empty()) {
                p.hint { (point.number) " " (point.words) }
            }
        } });
    }

    /// The form as a complete HTML document.
    pub fn html(&self) -> String {
        html! {
            (DOCTYPE)
            html {
                head {
                    meta charset="utf-8";
                    title { (self.title) }
                    style { (PreEscaped(STYLE)) }
                }
                body { h1 { (self.title) } @for part in &self.parts { (part) } }
            }
        }
        .into_string()
    }
}

fn asked(question: FormQuestion) -> Markup {
    html! { p.asked { b { (question.number) "." } span { (question.text.trim()) } } }
}

fn option(label: &str) -> Markup {
    html! { .option { span.box {} span { (label) } } }
}

/// Whether only the first and the last point have words. Those may then spread over half of the columns each.
fn has_only_end_words(points: &[FormPoint]) -> bool {
    matches!(points, [_, middle @ .., _] if !middle.is_empty() && middle.iter().all(|point| point.words.is_empty()))
}

/// The width of a column in which no word of a label has to be broken.
fn column_mm(points: &[FormPoint]) -> f32 {
    let words = points.iter().flat_map(|point| point.words.split_whitespace());
    let longest = words.map(|word| word.chars().count()).max().unwrap_or(0);
    let columns_per_label = if has_only_end_words(points) {
        points.len() / 2
    } else {
        1
    };
    (LETTER_MM * longest as f32 / columns_per_label as f32)
        .max(MIN_COLUMN_MM)
        .ceil()
}

fn grid_heading(points: &[FormPoint], has_item_column: bool) -> Markup {
    let is_anchored = has_only_end_words(points);
    let half = points.len() / 2;
    html! { thead {
        @if let ([first, .., last], true) = (points, is_anchored) {
            tr {
                @if has_item_column { th {} }
                th.left colspan=(half) { (first.words) }
                @if points.len() > 2 * half { th {} }
                th.right colspan=(half) { (last.words) }
            }
        }
        tr {
            @if has_item_column { th {} }
            @for point in points { th { @if !is_anchored { (point.words) } b { (point.number) } } }
        }
    } }
}

/// How many steps lie between two numbered ticks. If it can, it parts the line evenly and into few parts.
fn numbered_stride(steps: usize) -> usize {
    if steps < MAX_NUMBERED_TICKS {
        return 1;
    }
    let even_parts = (4..=10).rev().find(|parts| steps.is_multiple_of(*parts));
    even_parts.map_or(steps.div_ceil(4), |parts| steps / parts)
}
