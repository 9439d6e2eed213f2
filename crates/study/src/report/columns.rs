//! The tables, each with the meaning of its columns. A new column goes after those that have been released.

/// A column's name and its meaning.
type Column = (&'static str, &'static str);

#[derive(Clone, Copy)]
pub(super) struct Table {
    pub file: &'static str,
    pub columns: &'static [Column],
}

pub(super) const TABLES: [Table; 8] = [
    PARTICIPANTS,
    ANSWERS,
    SCORES,
    TRACKS,
    SEGMENTS,
    BROWSERS,
    WIDE,
    CODEBOOK,
];

const PARTICIPANT: Column = ("participant", "the anonymous id");
const SOURCE: Column = ("source", "kiosk, online, paper or simulated");
const CONDITION: Column = (
    "condition",
    "its name in the protocol; empty for a question that is asked once",
);
const POSITION: Column = ("position", "the condition's place in this participant's order, from 1");
const ATTEMPT: Column = ("attempt", "1, or more if the track was interrupted and driven again");
const RESUMED: Column = ("resumed", "1 if this was the first thing done after an interruption");
const DEVICE: Column = ("device", "keyboard, pad, mouse, touch, paper, or a simulated driver");
const FRAME_RATE: Column = ("frames_per_s", "the mean frame rate");
const HITS: Column = ("wall_hits", "a scrape is one");
const RESETS: Column = ("resets", "times the car was put back on the road");
const PHYSICS: Column = (
    "physics_version",
    "times, hits and skill compare only within one version of the physics",
);
const STATUS: Column = (
    "status",
    "completed, stopped (by choice) or unfinished; a paper form is completed, however few its answers",
);
const ORDER: Column = ("order", "the conditions as they were given, separated by >");
const ANALYSED: Column = (
    "analysed",
    "1 if the report uses this value; 0 if it is missing, excluded or does not fit the protocol",
);
const GROUP: Column = ("group", "the participant's condition, in a study between groups");
const EXCLUDED: Column = (
    "excluded",
    "1 if the participant is left out of every result; wide.csv then has none of their values",
);
const EXCLUSION_REASON: Column = (
    "exclusion_reason",
    "the researcher's reason, or the attention checks that were failed",
);

pub(super) const PARTICIPANTS: Table = Table {
    file: "participants.csv",
    columns: &[
        PARTICIPANT,
        SOURCE,
        STATUS,
        ORDER,
        ("resumes", "times the sitting was interrupted and resumed"),
        ("seed", "from which the order and the roads' seeds were drawn"),
        ("protocol_hash", "BLAKE3 of each protocol that they sat under"),
        ("hairpin_version", "the release that they began with"),
        GROUP,
        EXCLUDED,
        EXCLUSION_REASON,
    ],
};

pub(super) const BROWSERS: Table = Table {
    file: "browsers.csv",
    columns: &[
        PARTICIPANT,
        SOURCE,
        (
            "browser",
            "its family; the table has a row for each participant who came by a link",
        ),
        ("system", "the operating system's family"),
        ("window_width_px", "at the start, in the browser's pixels"),
        ("window_height_px", "at the start, in the browser's pixels"),
        ("touch", "1 if fingers are the device's usual pointer"),
        (
            "check_frames_per_s",
            "the frame rate in the check; empty in a study with no drives",
        ),
        (
            "hidden_s",
            "time for which the tab was hidden, on questions and in finished drives",
        ),
        GROUP,
        EXCLUDED,
        EXCLUSION_REASON,
    ],
};

pub(super) const ANSWERS: Table = Table {
    file: "answers.csv",
    columns: &[
        PARTICIPANT,
        SOURCE,
        CONDITION,
        POSITION,
        ("question", "its id in the protocol"),
        (
            "value",
            "the answer, empty if skipped; a point is its own number; text that a program would misread follows an apostrophe",
        ),
        ("time_s", "time on the page"),
        RESUMED,
        DEVICE,
        FRAME_RATE,
        ("label", "the label of the point that was chosen, if it has one"),
        (
            "scored",
            "what an item adds to its scale: the value, or its mirror image if the item is reversed",
        ),
        ANALYSED,
        GROUP,
        EXCLUDED,
        EXCLUSION_REASON,
    ],
};

pub(super) const SCORES: Table = Table {
    file: "scores.csv",
    columns: &[
        PARTICIPANT,
        SOURCE,
        CONDITION,
        POSITION,
        ("scale", "its id in the protocol"),
        (
            "score",
            "the mean of the items after reversing; empty if too few were answered",
        ),
        ("items_answered", "how many of the scale's items were answered"),
        ANALYSED,
        GROUP,
        EXCLUDED,
        EXCLUSION_REASON,
    ],
};

pub(super) const TRACKS: Table = Table {
    file: "tracks.csv",
    columns: &[
        PARTICIPANT,
        SOURCE,
        CONDITION,
        POSITION,
        ATTEMPT,
        ("finished", "0 if it was interrupted, which leaves it out of the report"),
        RESUMED,
        ("seed", "of the road"),
        ("circuit", "which one of the pool"),
        (
            "fitness",
            "the circuit's curvature entropy in bits, or the protocol's own number",
        ),
        ("time_s", "from start to finish"),
        ("best_lap_s", "on a circuit"),
        HITS,
        RESETS,
        ("mean_skill", "the rule's estimate from 0 to 1, over the segments"),
        DEVICE,
        FRAME_RATE,
        PHYSICS,
        (
            "pad_disconnections",
            "times the pad was disconnected in the drive; empty where that was not counted",
        ),
        (
            "clean_share",
            "the share of the segments with no hit and no reset; empty on a circuit",
        ),
        (
            "camera_changes",
            "times the camera was changed; empty where that was not counted",
        ),
        (
            "input_s",
            "the time in which any driving control was held; empty where that was not counted",
        ),
        (
            "recording",
            "the drive's recording, from the study's folder, if it was kept",
        ),
        GROUP,
        EXCLUDED,
        EXCLUSION_REASON,
    ],
};

pub(super) const SEGMENTS: Table = Table {
    file: "segments.csv",
    columns: &[
        PARTICIPANT,
        SOURCE,
        CONDITION,
        ATTEMPT,
        ("segment", "from 1"),
        ("length_m", "of the centre line"),
        ("radius_m", "empty on a straight"),
        ("width_m", "from wall to wall"),
        ("gradient_deg", "positive uphill"),
        ("camber_deg", "positive when the inside is lower"),
        ("time_s", "spent on it"),
        HITS,
        RESETS,
        ("skill", "the rule's estimate after it, from 0 to 1"),
        PHYSICS,
        GROUP,
        EXCLUDED,
        EXCLUSION_REASON,
    ],
};

/// The protocol's own variables follow these columns.
pub(super) const WIDE: Table = Table {
    file: "wide.csv",
    columns: &[PARTICIPANT, SOURCE, STATUS, ORDER, GROUP, EXCLUDED, EXCLUSION_REASON],
};

pub(super) const CODEBOOK: Table = Table {
    file: "codebook.csv",
    columns: &[("file", ""), ("variable", ""), ("meaning", ""), ("values", "")],
};
