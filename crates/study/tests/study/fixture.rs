//! A study in a temporary folder, and participants who go through it.

use std::path::PathBuf;

use hairpin_study::{
    AnswerType, Dialect, Feat, Finish, Imported, Origin, Question, Reply, Rig, Segment, Sitting, Study, StudyError,
    StudyPage, Value,
};
use tempfile::TempDir;

pub const PROTOCOL: &str = include_str!("../samples/v1/study.toml");

/// A study in a temporary folder.
pub struct Lab(TempDir);

impl Lab {
    pub fn new(protocol: &str) -> Self {
        let lab = Self(tempfile::tempdir().unwrap());
        lab.write("study.toml", protocol);
        lab
    }

    /// A study with the protocol, and the other files, of a folder in `tests/cases`.
    pub fn of_case(name: &str) -> Self {
        let lab = Self(tempfile::tempdir().unwrap());
        let case = PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("tests/cases").join(name);
        for file in case.read_dir().unwrap().map(Result::unwrap) {
            std::fs::write(lab.0.path().join(file.file_name()), std::fs::read(file.path()).unwrap()).unwrap();
        }
        lab
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn study(&self) -> Study {
        Study::open(self.0.path()).unwrap()
    }

    pub fn report(&self) -> serde_json::Value {
        serde_json::to_value(self.study().report(Dialect::Plain).unwrap()).unwrap()
    }

    pub fn import(&self, rows: &str) -> Result<Imported, StudyError> {
        self.write("paper.csv", format!("participant,condition,question,value\n{rows}"));
        self.study().import(&self.path("paper.csv"))
    }

    /// Adds a participant who does this many steps, and is then cut off.
    pub fn sit(&self, id: &str, origin: Origin, steps: usize) {
        advance(&mut self.study().begin(id, origin, 1).unwrap(), steps);
    }
}

/// Does this many steps, rating `a` 2, `b` 3 and `c` 4, and preferring the protocol's first condition.
pub fn advance(sitting: &mut Sitting, steps: usize) {
    for _ in 0..steps {
        match sitting.page().cloned() {
            Some(StudyPage::Drive(_)) => {
                let segment = r#"{"length_m":50,"width_m":9,"gradient_deg":0,"camber_deg":0,"time_s":3,"wall_hits":0,"resets":0,"skill":0.5}"#;
                let finish = Finish {
                    time_s: 3.0,
                    wall_hits: 0,
                    resets: 0,
                    rig: Rig::default(),
                    outline_m: vec![[0.0; 2]],
                };
                sitting.begin_drive().unwrap();
                sitting
                    .note(Feat::Segment(serde_json::from_str::<Segment>(segment).unwrap()))
                    .unwrap();
                sitting.note(Feat::Finish(finish)).unwrap();
            }
            Some(StudyPage::Questions(_)) => {
                let words = format!("words of {}", sitting.id());
                let value_of = |question: &Question, about: Option<&str>| match (&question.answer_type, about) {
                    (_, Some(name)) => Value::Number(f64::from(name.as_bytes()[0] - b'a') + 2.0),
                    (AnswerType::Preference { among, .. }, _) => Value::Text(among[0].clone()),
                    _ => Value::Text(words.clone()),
                };
                answer(sitting, value_of).unwrap();
            }
            Some(_) => sitting.finish_reading().unwrap(),
            None => return,
        }
    }
}

/// Answers each question of the page that is shown, from the question and the condition that it is about.
pub fn answer(sitting: &mut Sitting, value_of: impl Fn(&Question, Option<&str>) -> Value) -> Result<(), StudyError> {
    let Some(StudyPage::Questions(page)) = sitting.page() else {
        panic!("no question is due");
    };
    let reply = |question: &Question| Reply {
        value: Some(value_of(question, page.condition.as_deref())),
        time_s: 1.0,
    };
    let replies = page.questions.iter().map(reply).collect();
    sitting.answer_page(replies, &Rig::default())
}

#[track_caller]
pub fn assert_says<T>(result: Result<T, StudyError>, words: &[&str]) {
    let message = result.err().expect("it must be refused").to_string();
    assert!(words.iter().all(|word| message.contains(word)), "{message}");
}
