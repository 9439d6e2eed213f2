//! Finds the circuits among the ways of a map, and chooses one.

mod course;
mod graph;
mod joints;
mod search;

use glam::DVec2;

use crate::import::curve::{extent, length_m};
use crate::import::decode::{Map, Way};
use crate::import::drawing::Drawing;
use crate::import::options::ImportOptions;
use crate::import::refusal::Refusal;
use crate::import::{centre, globe, scale};
use crate::ring::Node;
use course::{Course, listed, picked};
use graph::Graph;

/// The most ways that may be road.
const MAX_WAYS: usize = 5000;
/// Ways that begin within this many degrees of each other are laid out on one plane.
const SITE_REACH_DEG: f64 = 1.5;
/// A loop wins over an open line of up to this many times its length: a roundabout must not hide a broken circuit.
const LOOP_WEIGHT: f64 = 2.0;
/// Two ways are tried as borders if they make up this share of a map.
const BORDERS_SHARE: f64 = 0.8;
/// A way with no name counts for this much less, since a fork with none is likely an unmarked pit lane.
const UNNAMED_DISCOUNT: f64 = 0.25;
const MAX_CHOICES: usize = 20;

/// The line of the circuit that the options pick, or else of the longest.
pub(in crate::import) fn drawing_of(map: Map, options: &ImportOptions) -> Result<Drawing, Refusal> {
    let Map {
        mut ways,
        is_drawing,
        mut notes,
    } = map;
    ways.retain(|way| way.nodes.len() >= 2);
    if ways.is_empty() {
        return Err("found no line of at least two points to make a circuit of".into());
    }
    if is_drawing {
        enlarge_drawing(&mut ways, options)?;
    }
    let mut courses = courses_of(&ways, is_drawing, options, &mut notes)?;
    courses.truncate(MAX_CHOICES);
    let best_is_loop = courses[0].is_loop;
    courses.retain(|course| course.is_loop || !best_is_loop);
    let choices: Vec<String> = courses.iter().map(Course::label).collect();
    let mut index = 0;
    if choices.len() > 1 {
        index = picked(&courses, options).map_err(|cause| format!("{cause}; it has {}", listed(&choices)))?;
        notes.push(format!(
            "Took circuit {} of the file; --pick chooses among {}.",
            index + 1,
            listed(&choices)
        ));
    }
    let mut drawing = courses.swap_remove(index).drawing;
    notes.append(&mut drawing.notes);
    drawing.notes = notes;
    drawing.choices = if choices.len() > 1 { choices } else { Vec::new() };
    drawing.is_full_size = !is_drawing;
    drawing.settle_heights();
    Ok(drawing)
}

/// Brings a drawing near its real size, since the reach of a joint and the width of a road are in metres.
fn enlarge_drawing(ways: &mut [Way], options: &ImportOptions) -> Result<(), Refusal> {
    let Some(lap_m) = options.lap_length_m else {
        return match options.scale {
            Some(_) => Ok(()),
            None => Err("a drawing has no scale; give the length of its lap in metres with --lap-length".into()),
        };
    };
    let longest = ways.iter().map(|way| length_m(&way.nodes)).fold(0.0, f64::max);
    let size = extent(ways.iter().flat_map(|way| &way.nodes).map(|node| node.position_m));
    let factor = lap_m / longest.max(scale::rough_lap(size));
    if !factor.is_normal() {
        return Err("the points are too large or too small to measure".into());
    }
    for node in ways.iter_mut().flat_map(|way| &mut way.nodes) {
        node.position_m *= factor;
    }
    Ok(())
}

/// The courses, best first. It tries the raceways alone, then all that may be road, and then all that is no pit lane.
fn courses_of(
    ways: &[Way],
    is_drawing: bool,
    options: &ImportOptions,
    notes: &mut Vec<String>,
) -> Result<Vec<Course>, Refusal> {
    let tiers: [fn(&Way) -> bool; 4] = [
        |way| !way.is_pit_lane && !way.is_scenery && (way.is_raceway || way.circuit.is_some()),
        |way| !way.is_pit_lane && !way.is_scenery,
        |way| !way.is_pit_lane,
        |_| true,
    ];
    let mut first_found: Option<Result<(Vec<Course>, usize), Refusal>> = None;
    for (rank, is_wanted) in tiers.into_iter().enumerate() {
        let wanted: Vec<&Way> = ways.iter().filter(|way| is_wanted(way)).collect();
        if wanted.is_empty() || (rank >= 2 && first_found.is_some()) {
            continue;
        }
        let found = ranked_courses(&wanted, is_drawing, options).map(|courses| (courses, wanted.len()));
        let is_settled = found
            .as_ref()
            .is_ok_and(|(courses, _)| courses[0].is_loop || options.open);
        if is_settled || first_found.is_none() {
            first_found = Some(found);
        }
        if is_settled {
            break;
        }
    }
    let (courses, used) = first_found.ok_or("found no line to make a circuit of")??;
    if used < ways.len() {
        notes.push(format!(
            "Left out {} line(s) that are pit lanes, or are not the track.",
            ways.len() - used
        ));
    }
    Ok(courses)
}

fn ranked_courses(ways: &[&Way], is_drawing: bool, options: &ImportOptions) -> Result<Vec<Course>, Refusal> {
    if ways.len() > MAX_WAYS {
        return Err(format!("there are over {MAX_WAYS} lines; keep only the circuit's").into());
    }
    // Each site has an origin, and ways that may be joined to each other.
    let mut sites: Vec<(DVec2, Vec<Way>)> = Vec::new();
    for &way in ways {
        let start = way.nodes[0].position_m;
        let is_near = |origin: &DVec2| is_drawing || globe::degrees_apart(*origin, start) < SITE_REACH_DEG;
        let is_site = |(origin, others): &&mut (DVec2, Vec<Way>)| {
            is_near(origin) && others[0].circuit == way.circuit && !others[0].is_log && !way.is_log
        };
        match sites.iter_mut().find(is_site) {
            Some((_, others)) => others.push(way.clone()),
            None => sites.push((start, vec![way.clone()])),
        }
    }
    let mut courses: Vec<Course> = Vec::new();
    let mut steps_left = search::MAX_STEPS;
    for (origin, ways) in sites {
        courses.extend(courses_at(
            (!is_drawing).then_some(origin),
            ways,
            options,
            &mut steps_left,
        )?);
    }
    let weight = if options.open { 1.0 / LOOP_WEIGHT } else { LOOP_WEIGHT };
    let score_m = |course: &Course| {
        let length_m = course.length_m - UNNAMED_DISCOUNT * course.unnamed_m;
        length_m * if course.is_loop { weight } else { 1.0 }
    };
    let is_listed_loop = |course: &Course| course.is_listed && course.is_loop;
    courses.sort_by(|a, b| {
        is_listed_loop(b)
            .cmp(&is_listed_loop(a))
            .then(score_m(b).total_cmp(&score_m(a)))
    });
    // A listed circuit is found once more among all the raceways.
    let mut lengths_m: Vec<f64> = Vec::new();
    courses.retain(|course| {
        let is_new = course.is_listed || lengths_m.iter().all(|other_m| (other_m - course.length_m).abs() > 0.5);
        lengths_m.extend(course.is_listed.then_some(course.length_m));
        is_new
    });
    if courses.is_empty() {
        Err("the lines have no length".into())
    } else {
        Ok(courses)
    }
}

/// The courses of one site. Without an origin, the ways are in metres already.
fn courses_at(
    origin_deg: Option<DVec2>,
    mut ways: Vec<Way>,
    options: &ImportOptions,
    steps_left: &mut usize,
) -> Result<Vec<Course>, Refusal> {
    if let [way] = &ways[..] {
        let mut drawing = Drawing {
            nodes: way.nodes.clone(),
            is_log: way.is_log,
            ..Drawing::default()
        };
        if origin_deg.is_some() {
            globe::project(&mut drawing)?;
        }
        return Ok(vec![Course::new(drawing, &[way])]);
    }
    if let Some(origin_deg) = origin_deg {
        for node in ways.iter_mut().flat_map(|way| &mut way.nodes) {
            node.position_m = globe::plan_m(origin_deg, node.position_m);
        }
    }
    let drawing_of = |nodes: Vec<Node>| Drawing {
        nodes,
        origin_deg,
        ..Drawing::default()
    };
    if let Some(borders) = borders_among(&ways) {
        let mut drawing = drawing_of([&borders[0].nodes[..], &borders[1].nodes].concat());
        drawing.settle_heights();
        let both = std::mem::take(&mut drawing.nodes);
        let (first, second) = both.split_at(borders[0].nodes.len());
        drawing.become_road_between(first, second);
        drawing
            .notes
            .push("Took two lines that run side by side for the road's borders.".into());
        return Ok(vec![Course::new(drawing, &borders)]);
    }
    joints::join_loose_ends(&mut ways);
    let graph = Graph::new(&ways);
    let found = search::routes(&graph, steps_left);
    if *steps_left == 0 && !ways[0].is_raceway && ways[0].circuit.is_none() && !options.open {
        return Err(
            "the lines fork too often to tell which are the circuit; keep only its own, or tag them highway=raceway"
                .into(),
        );
    }
    let course = |route: &graph::Route| {
        let followed: Vec<&Way> = route.iter().map(|leg| &ways[graph.edges[leg.edge].way]).collect();
        let mut drawing = drawing_of(graph.nodes_of(route));
        if *steps_left == 0 {
            drawing
                .notes
                .push("The map has too many forks to try every loop, so there may be a longer one.".into());
        }
        let unnamed = route.iter().zip(&followed).filter(|(_, way)| way.name.is_none());
        let unnamed_m: f64 = unnamed.map(|(leg, _)| graph.edges[leg.edge].length_m).sum();
        let course = Course::new(drawing, &followed);
        // Where most ways have no name, its lack says nothing.
        Course {
            unnamed_m: if unnamed_m < 0.5 * course.length_m {
                unnamed_m
            } else {
                0.0
            },
            ..course
        }
    };
    Ok(found.iter().map(course).collect())
}

/// The two longest ways in the file's order, if they are most of the map and run side by side without meeting.
fn borders_among(ways: &[Way]) -> Option<[&Way; 2]> {
    let lengths_m: Vec<f64> = ways.iter().map(|way| length_m(&way.nodes)).collect();
    let mut by_length: Vec<usize> = (0..ways.len()).collect();
    by_length.sort_by(|a, b| lengths_m[*b].total_cmp(&lengths_m[*a]));
    let [one, other] = [by_length[0], by_length[1]];
    let [first, second] = [one.min(other), one.max(other)].map(|index| &ways[index]);
    let is_most = lengths_m[one] + lengths_m[other] >= BORDERS_SHARE * lengths_m.iter().sum::<f64>();
    let do_meet = first
        .ends()
        .iter()
        .any(|end| second.ends().iter().any(|other| end.distance_m(other) < 1.0));
    (is_most && !do_meet && centre::are_borders(&first.nodes, &second.nodes)).then_some([first, second])
}
