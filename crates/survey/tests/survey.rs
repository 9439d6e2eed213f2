//! Whole surveys, and their files.

use std::fs;
use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};

use hairpin_embed::outline;
use hairpin_features::FEATURES;
use hairpin_generate::{Genome, Method};
use hairpin_survey::{Settings, Summary, SurveyError, load_umap, run};
use tempfile::tempdir;

const FILES: [&str; 3] = ["report.html", "features.csv", "umap.json"];
const SMALL: Settings = Settings::new(Method::Voronoi, 10, 1);

fn survey(settings: Settings, folder: &Path) -> Result<Summary, SurveyError> {
    run(&settings, folder, |_| {}, || false)
}

#[test]
fn every_genome_gets_a_page_a_table_and_a_model() {
    for genome in Method::ALL {
        let folder = tempdir().unwrap();
        let done = AtomicUsize::new(0);
        let advance = |tracks| _ = done.fetch_add(tracks, Ordering::Relaxed);
        let summary = run(&Settings::new(genome, 20, 2), folder.path(), advance, || false).unwrap();
        assert_eq!(done.into_inner(), 20);
        assert_eq!(summary.races, 200);
        assert_eq!(summary.features.len(), FEATURES.len());
        let reliability = |name| {
            summary
                .features
                .iter()
                .find(|noise| noise.name == name)
                .unwrap()
                .reliability
        };
        assert!(reliability("length_m") > Some(0.8), "{genome}");
        assert!(reliability("length_m") > reliability("overtakes"), "{genome}");
        assert_eq!(reliability("closure_x_m"), None, "{genome}");
        let [page, table, _] = FILES.map(|name| fs::read_to_string(folder.path().join(name)).unwrap());
        assert!(
            ["Noise", "Dendrogram", "t-SNE 2", "Clusters"]
                .iter()
                .all(|part| page.contains(part))
        );
        assert!(!page.contains("NaN"));
        assert_eq!(page.matches("coloured by").count(), 2);
        assert_eq!(
            page.matches("max-width:none\">").count(),
            18,
            "a feature that the page names is missing"
        );
        assert_eq!(table.lines().count(), 201);
        assert!(table.lines().all(|line| line.split(',').count() == FEATURES.len() + 8));
        let [x, y] = load_umap(&folder.path().join("umap.json")).unwrap().points()[19];
        assert!(table.lines().last().unwrap().contains(&format!(",{x},{y},")));
    }
}

#[test]
fn the_seed_decides_the_files_and_the_threads_do_not() {
    let folder = tempdir().unwrap();
    let files = |seed, threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| survey(Settings::new(SMALL.genome, SMALL.tracks, seed), folder.path()))
            .unwrap();
        FILES.map(|name| fs::read(folder.path().join(name)).unwrap())
    };
    let first = files(1, 1);
    assert!(files(1, 3) == first);
    assert!(files(2, 1)[1] != first[1]);
}

#[test]
fn a_refused_or_stopped_survey_writes_nothing() {
    let folder = tempdir().unwrap();
    for tracks in [0, 9, usize::MAX] {
        let error = survey(Settings::new(SMALL.genome, tracks, SMALL.seed), folder.path()).unwrap_err();
        assert!(error.to_string().contains("from 10 to 2000"));
    }
    assert!(matches!(
        run(&SMALL, folder.path(), |_| {}, || true),
        Err(SurveyError::Stopped)
    ));
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);
    let report = folder.path().join("report.html");
    fs::write(&report, "a study").unwrap();
    assert!(matches!(survey(SMALL, folder.path()), Err(SurveyError::Taken(_))));
    assert!(matches!(survey(SMALL, &report), Err(SurveyError::Store(_))));
    assert_eq!(fs::read_to_string(report).unwrap(), "a study");
}

#[test]
fn a_model_of_version_one_places_an_unseen_circuit_among_its_points() {
    let umap = load_umap(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/samples/umap-v1.json")).unwrap();
    assert_eq!(umap.points().len(), 10);
    let unseen = Genome::random(Method::Voronoi, 77).unwrap().circuit().unwrap();
    let [x, y] = umap.place(&outline(&unseen));
    assert!(
        umap.points()
            .iter()
            .any(|point| (point[0] - x).hypot(point[1] - y) < 2.0)
    );
}

#[test]
fn a_newer_or_damaged_model_is_refused() {
    let folder = tempdir().unwrap();
    let load = |text: &str| {
        fs::write(folder.path().join("umap.json"), text).unwrap();
        load_umap(&folder.path().join("umap.json")).unwrap_err()
    };
    assert!(load(r#"{"version": 2}"#).is_newer_version());
    assert!(load(r#"{"version": 1}"#).to_string().contains("missing field `umap`"));
}
