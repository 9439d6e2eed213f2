//! The survey as a page.

use hairpin_features::FEATURES;
use hairpin_report::{Cell, Page, Scatter, three_digits};
use hairpin_stats::{mean_and_deviation, spearman};

use crate::embedding::{CLUSTERS, Embedding};
use crate::family::{INTENSITY, MUTANTS};
use crate::noise::Noise;
use crate::relations::{self, Column};
use crate::settings::Settings;
use crate::survey::{Summary, Survey};

const RELIABLE: f64 = 0.8;
/// Cohen's mark of a large difference, in standard deviations.
const LARGE_EFFECT: f64 = 0.8;
/// The features that colour the embeddings. They cover a circuit's size, its turning, its speeds and its racing.
const SHOWN_FEATURES: [&str; 8] = [
    "length_m",
    "radius_mean_m",
    "curvature_entropy",
    "speed_entropy",
    "acceleration_entropy_30",
    "braking_entropy_30",
    "overtakes",
    "gap_mean_s",
];

pub(crate) fn html(survey: &Survey) -> String {
    let Settings { genome, tracks, seed } = survey.summary.settings;
    let mut page = Page::new(&format!("Features of {genome} circuits"));
    page.paragraph(&format!(
        "{tracks} random circuits from seed {seed}, each in a family with {MUTANTS} slight mutants (intensity \
         {INTENSITY}). Four simulated drivers of mixed skill raced five laps on every one, {} races in all. The \
         analysis follows Piaggi (2025, section 4.1).",
        survey.summary.races
    ));
    add_noise(&mut page, &survey.summary);
    add_relations(&mut page, &survey.columns);
    add_embeddings(&mut page, survey);
    add_axes(&mut page, survey);
    add_clusters(&mut page, survey);
    page.html()
}

fn add_noise(page: &mut Page, summary: &Summary) {
    page.heading("Noise");
    page.paragraph(&format!(
        "SD is the standard deviation within families, from the mutation and the luck of the race together. CV is SD \
         over the mean, and SNR its inverse. Both flatter a feature that is much the same on every circuit, so choose \
         descriptors by reliability: the share of the variance that lies between families, marked from {RELIABLE}."
    ));
    let (varied, fixed): (Vec<&Noise>, Vec<&Noise>) =
        summary.features.iter().partition(|noise| noise.reliability.is_some());
    let row = |noise: &Noise| {
        let meaning = FEATURES
            .iter()
            .find(|feature| feature.name == noise.name)
            .map_or("", |feature| feature.meaning);
        let reliability = noise.reliability.unwrap_or(0.0);
        let mut cells = vec![Cell::words(meaning)];
        cells.extend([Some(noise.mean), Some(noise.sd), noise.cv, noise.snr].map(number));
        cells.push(Cell::new(format!("{reliability:.2}")).marked_if(reliability >= RELIABLE));
        (noise.name.into(), cells)
    };
    let rows: Vec<_> = varied.into_iter().map(row).collect();
    page.table(&["feature", "meaning", "mean", "SD", "CV", "SNR", "reliability"], &rows);
    if !fixed.is_empty() {
        let values: Vec<String> = fixed
            .iter()
            .map(|noise| format!("{} = {}", noise.name, three_digits(noise.mean)))
            .collect();
        page.paragraph(&format!(
            "The same on every circuit, and left out below: {}.",
            values.join(", ")
        ));
    }
}

fn add_relations(page: &mut Page, columns: &[Column]) {
    let Some(tree) = relations::tree(columns) else { return };
    page.heading("Correlation");
    page.paragraph("Pearson's r between the families' means, in the order of the dendrogram below.");
    let named = |name: &String| columns.iter().find(|column| column.name == name);
    let ordered: Vec<&Column> = tree.names().iter().filter_map(named).collect();
    let rows: Vec<_> = ordered
        .iter()
        .map(|a| (a.name, ordered.iter().map(|b| a.pearson(b)).collect()))
        .collect();
    page.correlations(&ordered.iter().map(|column| column.name).collect::<Vec<_>>(), &rows);
    page.subheading("Dendrogram");
    page.paragraph("Features that join near the left say the same thing, and one of them is enough as a descriptor.");
    page.tree(&tree, "1 − |r|, by average linkage");
}

fn add_embeddings(page: &mut Page, survey: &Survey) {
    page.heading("Embeddings");
    page.paragraph(
        "Each circuit is placed by its outline alone, centred and turned but not scaled. Axis 1 runs across and axis 2 \
         up. Trustworthiness is 1 if neighbours on the map are neighbours in shape, and about 0.5 for a random map. \
         Outlines are drawn where there is room, blue in cluster 1 and brown in cluster 2.",
    );
    let outlines: Vec<&[[f32; 2]]> = survey
        .families
        .iter()
        .map(|family| family.outline.as_chunks().0)
        .collect();
    let with_outlines = |embedding: &Embedding| {
        let caption = format!("{}, trustworthiness {:.2}", embedding.name, embedding.trustworthiness);
        Scatter::outlines(&caption, &embedding.points, &outlines, &embedding.clusters)
    };
    page.scatters(&survey.embeddings.each_ref().map(with_outlines));
    for embedding in &survey.embeddings {
        page.subheading(&format!("{}, coloured by the rank of a feature", embedding.name));
        let shown = survey
            .columns
            .iter()
            .filter(|column| SHOWN_FEATURES.contains(&column.name));
        let scatters = shown.map(|column| Scatter::coloured(column.name, &embedding.points, &column.values));
        page.scatters(&scatters.collect::<Vec<_>>());
    }
}

fn add_axes(page: &mut Page, survey: &Survey) {
    page.heading("What the axes mean");
    page.paragraph(&format!(
        "Spearman's correlation of each axis with each feature. With this many circuits, chance alone gives up to \
         about ±{:.2}, nineteen times in twenty.",
        1.96 / (survey.families.len() as f64 - 1.0).sqrt()
    ));
    let axes: Vec<(&Embedding, usize)> = survey
        .embeddings
        .iter()
        .flat_map(|embedding| [(embedding, 0), (embedding, 1)])
        .collect();
    let names: Vec<String> = axes
        .iter()
        .map(|(embedding, axis)| format!("{} {}", embedding.name, axis + 1))
        .collect();
    let row = |&(embedding, axis): &(&Embedding, usize)| {
        let along = || embedding.points.iter().map(|point| f64::from(point[axis]));
        survey
            .columns
            .iter()
            .map(|column| spearman(&column.paired(along())).r)
            .collect()
    };
    let rows: Vec<_> = names.iter().map(String::as_str).zip(axes.iter().map(row)).collect();
    page.correlations(
        &survey.columns.iter().map(|column| column.name).collect::<Vec<_>>(),
        &rows,
    );
}

fn add_clusters(page: &mut Page, survey: &Survey) {
    page.heading("Clusters");
    page.paragraph(&format!(
        "k-means cuts each embedding in two, whether or not it has a gap. The two cuts agree on {:.0}% of the \
         circuits. Here are the clusters' means and their difference in standard deviations (Cohen's d), marked from \
         {LARGE_EFFECT} either way.",
        100.0 * survey.summary.cluster_agreement
    ));
    let sizes = survey.embeddings.iter().flat_map(|embedding| {
        let size = |cluster: usize| Cell::new(embedding.clusters.iter().filter(|&&own| own == cluster).count());
        [size(0), size(1), Cell::new("")]
    });
    let mut rows = vec![("circuits".into(), sizes.collect())];
    for column in &survey.columns {
        let cells = survey
            .embeddings
            .iter()
            .flat_map(|embedding| contrast(column, embedding))
            .collect();
        rows.push((column.name.into(), cells));
    }
    page.table(
        &[
            "",
            "UMAP cluster 1",
            "cluster 2",
            "d",
            "t-SNE cluster 1",
            "cluster 2",
            "d",
        ],
        &rows,
    );
}

/// The cells that compare a feature between the two clusters: its mean in each, and Cohen's d.
fn contrast(column: &Column, embedding: &Embedding) -> [Cell; 3] {
    let mut means = [None; CLUSTERS];
    let mut squares = 0.0;
    for (cluster, cluster_mean) in means.iter_mut().enumerate() {
        let members = column
            .values
            .iter()
            .zip(&embedding.clusters)
            .filter(|(_, own)| **own == cluster);
        let values: Vec<f64> = members.map(|(value, _)| *value).collect();
        if !values.is_empty() {
            let (mean, deviation) = mean_and_deviation(values.iter().copied());
            *cluster_mean = Some(mean);
            squares += deviation.powi(2) * (values.len() as f64 - 1.0);
        }
    }
    let pooled_sd = (squares / (column.values.len() - CLUSTERS) as f64).sqrt();
    let effect = match means {
        [Some(first), Some(second)] if pooled_sd > 0.0 => {
            let effect = (second - first) / pooled_sd;
            Cell::new(format!("{effect:+.1}")).marked_if(effect.abs() >= LARGE_EFFECT)
        }
        _ => number(None),
    };
    [number(means[0]), number(means[1]), effect]
}

fn number(value: Option<f64>) -> Cell {
    Cell::new(value.map_or("–".into(), three_digits))
}
