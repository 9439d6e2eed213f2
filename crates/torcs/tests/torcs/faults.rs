//! Files that must be refused, with the line and the cause.

use crate::support::{oval_xml, read, track_xml};

#[track_caller]
fn assert_refused(xml: &str, line: usize, cause: &str) {
    let message = read(xml).unwrap_err();
    assert!(
        message.contains(&format!("sample.xml, line {line},")) && message.contains(cause),
        "{message}"
    );
}

#[test]
fn a_bad_segment_is_named_with_its_line() {
    for (segment, cause) in [
        ("str; lg=12,5", "`lg` of `s2` is `12,5`, but must be a number"),
        ("str; lg=-4", "is -4, but must be from 0"),
        ("str; lg=NaN", "is NaN"),
        ("str; lg=10; z end=inf", "is inf"),
        ("str", "`s2` has no `lg`"),
        ("left; radius=5; arc=1", "has the type `left`"),
        ("lft; radius=0; arc=1", "`radius` of `s2` is 0"),
        ("lft; radius=50; arc=90 degrees", "unknown unit `degrees`"),
        ("str; lg=200 km", "longer than the limit"),
        ("str; lg=10; profil steps=1e12", "`profil steps` of `s2` is 1e12"),
        (
            "str; lg=10; profil steps length=1e-60",
            "over the limit of 300000 steps",
        ),
    ] {
        assert_refused(&track_xml(&["str; lg=100", segment]), 4, cause);
    }
}

#[test]
fn steps_are_limited_over_the_whole_track() {
    assert_refused(&track_xml(&["str; lg=10; profil steps=200000"; 3]), 4, "over the limit");
}

#[test]
fn a_bad_document_says_what_it_lacks() {
    let oval = oval_xml();
    assert_refused("", 1, "no <params>");
    assert_refused("<svg/>", 1, "found <svg>");
    assert_refused("<params name='car'/>", 1, "no `Main Track`");
    assert_refused(&track_xml(&[]), 2, "has no segment");
    assert_refused(&oval.replace("val=\"4\"", "val=\"6\""), 1, "must be from 0 to 5");
    assert_refused(&oval.replace("val=\"4\"", "val=\"3\""), 2, "has no `segments` section");
    assert_refused(
        &oval.replace("</section></section></params>", ""),
        7,
        "ends inside `Track Segments`",
    );
    assert_refused(&oval.replace("</section></params>", "</params>"), 7, "not valid XML");
    assert_refused(&oval.replace("</params>", "</par\x1bams>"), 7, "`</par ams>`");
    assert_refused(
        &oval.replace("<section name=\"s3\">", "<section name=\"s3\">&more;"),
        2,
        "entity `&more;`",
    );
    assert_refused(
        &format!("<params>{}", "<section>".repeat(100_000)),
        1,
        "nested more than",
    );
}
