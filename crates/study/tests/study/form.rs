//! The printed form and its key.

use crate::fixture::Lab;
use crate::importing::SURVEY;

/// The form without its styles.
fn form(lab: &Lab) -> String {
    lab.study().write_form().unwrap();
    lab.read("form.html").split_once("<body>").unwrap().1.into()
}

#[test]
fn the_form_has_a_section_for_each_track_and_names_nothing_of_the_design() {
    let lab = Lab::of_case("kiosk-de");
    let form = form(&lab);
    let mut rest = form.as_str();
    for next in [
        "1.</b>",
        "Strecke 1",
        "2.</b>",
        "Strecke 2",
        "2.</b>",
        "3.</b>",
        "−3",
        "+3",
        "7.</b>",
    ] {
        rest = rest.split_once(next).expect(next).1;
    }
    assert_eq!(form.matches("class=\"line\"").count(), 2);
    let key = lab.read("form-key.html");
    for name in ["freude", "bipolar", "last21", "flow", "control"] {
        assert!(!form.contains(name) && key.contains(name), "{name}");
    }
}

#[test]
fn between_groups_the_form_has_one_track_and_a_scale_is_one_grid() {
    let form = form(&Lab::of_case("scales"));
    assert!(form.contains("Track 1") && !form.contains("Track 2"));
    assert_eq!(form.matches("class=\"grid\"").count(), 1);
    assert_eq!(form.matches("<tbody>").count(), 4);
}

#[test]
fn text_stays_text_on_the_form_and_in_its_key() {
    let lab = Lab::new(
        &SURVEY
            .replace('?', "<script>")
            .replace("Racing", "<script>")
            .replace("Very", "<script>"),
    );
    for page in [form(&lab), lab.read("form-key.html")] {
        assert!(page.contains("&lt;script&gt;") && !page.contains("<script"));
    }
}
