use std::cell::Cell;

use hairpin_drive::Preset;
use hairpin_evolve::personal::{Settings, run};

#[test]
fn a_stopped_personal_run_and_a_version_1_checkpoint_both_resume() {
    let mut settings = Settings::new("casual", Preset::Casual.into(), 1);
    settings.generations = 3;
    let [whole, stopped, stored] = [(); 3].map(|()| tempfile::tempdir().unwrap());
    let (expected, done) = (run(&settings, whole.path(), |_| (), || false).unwrap(), Cell::new(0));
    assert!(run(&settings, stopped.path(), |so_far| done.set(so_far), || done.get() == 2).is_err());
    assert_eq!(run(&settings, stopped.path(), |_| (), || false).unwrap(), expected);

    std::fs::copy("tests/samples/personal-v1.json", stored.path().join("checkpoint.json")).unwrap();
    let mut heard = Vec::new();
    let outcome = run(&settings, stored.path(), |so_far| heard.push(so_far), || false).unwrap();
    assert!(heard == [3] && outcome.evaluations == 300 && outcome.tracks[0].level.fault().is_none());
}
