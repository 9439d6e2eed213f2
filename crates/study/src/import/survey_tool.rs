//! The survey tools whose exports are known, and the columns and rows that they add to the answers.

use super::names::words;
use super::sheet::Row;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Tool {
    Qualtrics,
    LimeSurvey,
    MicrosoftForms,
    GoogleForms,
}

/// A heading without its case, spaces and punctuation, so that `StartDate` equals `Start Date`.
pub(super) fn squeezed(heading: &str) -> String {
    words(heading).replace(' ', "")
}

fn is_among(list: &str, key: &str) -> bool {
    list.split_whitespace().any(|known| known == key)
}

const TIMESTAMPS: &str = "timestamp zeitstempel horodateur horodatage marcatemporal tijdstempel carimbodedatahora \
                          informazionicronologiche";
const SUBMISSION_DATES: &str = "submitdate datesubmitted datumabgeschickt";

impl Tool {
    const ALL: [Tool; 4] = [
        Tool::LimeSurvey,
        Tool::Qualtrics,
        Tool::MicrosoftForms,
        Tool::GoogleForms,
    ];

    /// The tool that wrote these headings.
    pub fn of<'a>(headings: impl Iterator<Item = &'a str>) -> Option<Self> {
        let keys: Vec<String> = headings.map(|heading| squeezed(code_of(heading))).collect();
        let has_mark = |tool: &Tool| keys.iter().any(|key| is_among(tool.marks(), key));
        Self::ALL.into_iter().find(has_mark)
    }

    /// Whether any tool writes this heading.
    pub fn is_known_heading(heading: &str) -> bool {
        let key = squeezed(code_of(heading));
        Self::ALL.into_iter().any(|tool| tool.owns(&key))
    }

    pub fn name(self) -> &'static str {
        match self {
            Tool::Qualtrics => "Qualtrics",
            Tool::LimeSurvey => "LimeSurvey",
            Tool::MicrosoftForms => "Microsoft Forms",
            Tool::GoogleForms => "Google Forms",
        }
    }

    /// Headings that tell this tool from those after it in [`Tool::ALL`].
    fn marks(self) -> &'static str {
        match self {
            Tool::LimeSurvey => "submitdate datesubmitted datumabgeschickt lastpage startlanguage",
            Tool::Qualtrics => "responseid enddate recordeddate distributionchannel durationinseconds",
            Tool::MicrosoftForms => "completiontime fertigstellungszeit",
            Tool::GoogleForms => TIMESTAMPS,
        }
    }

    fn owns(self, key: &str) -> bool {
        let others = match self {
            Tool::Qualtrics => {
                "startdate status responsetype responseset ipaddress progress finished recipientlastname \
                 recipientfirstname recipientemail externalreference externaldatareference locationlatitude \
                 locationlongitude locationaccuracy userlanguage"
            }
            Tool::LimeSurvey => {
                "id responseid antwortid letzteseite startsprache seed zufallsstartwert token accesscode startdate \
                 datestarted datestamp datelastaction ipaddr ipaddress refurl referrerurl interviewtime totaltime"
            }
            Tool::MicrosoftForms => "id starttime startzeit email name lastmodifiedtime zeitpunktderletztenänderung",
            Tool::GoogleForms => "emailaddress emailadresse username",
        };
        is_among(self.marks(), key) || is_among(others, key)
    }

    /// Whether a column is the tool's own record of a response, such as its time, and holds no answers.
    pub fn is_bookkeeping(self, heading: &str) -> bool {
        let is_display_order = self == Tool::Qualtrics && (heading.contains("_DO_") || heading.ends_with("_DO"));
        is_display_order || self.owns(&squeezed(heading))
    }
}

/// The code of a LimeSurvey heading such as `age. How old are you?`, or else the whole heading.
pub(super) fn code_of(heading: &str) -> &str {
    match heading.split_once(". ") {
        Some((code, _)) if !code.contains(' ') => code,
        _ => heading,
    }
}

/// The columns in which a tool says how a response came about.
#[derive(Default)]
pub(super) struct StatusColumns {
    status: Option<usize>,
    channel: Option<usize>,
    finished: Option<usize>,
    submitted: Option<usize>,
}

impl StatusColumns {
    /// Takes note of one of the tool's own columns.
    pub fn add(&mut self, heading: &str, place: usize) {
        match squeezed(heading).as_str() {
            "status" | "responsetype" => self.status = Some(place),
            "distributionchannel" => self.channel = Some(place),
            "finished" => self.finished = Some(place),
            key if is_among(SUBMISSION_DATES, key) => self.submitted = Some(place),
            _ => {}
        }
    }

    /// Whether Qualtrics marks the row as a preview, a test or spam, in words or by its codes for them.
    pub fn is_trial(&self, row: &Row) -> bool {
        let says = |place: Option<usize>, list: &str| place.is_some_and(|at| is_among(list, &squeezed(row.cell(at))));
        says(self.status, "surveypreview surveytest spam 1 2 8 9 12 17") || says(self.channel, "preview test")
    }

    pub fn is_unfinished(&self, row: &Row) -> bool {
        let is_false = |place: usize| is_among("false falsch 0", &squeezed(row.cell(place)));
        let is_blank = |place: usize| matches!(row.cell(place), "" | "N" | "NA");
        self.finished.is_some_and(is_false) || self.submitted.is_some_and(is_blank)
    }
}
