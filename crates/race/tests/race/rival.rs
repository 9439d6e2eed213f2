//! The rival on an endless road drives its own race, and leaves the player's alone.

use hairpin_adapt::{Designer, Rule};
use hairpin_drive::{Body, Controls, Driver, Preset, Style};
use hairpin_race::{Event, Finished, RIVAL_SIGHT_M, Race, Setup};

fn with_rival(rule: Rule, rival: Option<Style>) -> Race {
    let mut setup = Setup::new(rule, 3);
    setup.rival = rival;
    Race::endless(&setup)
}

/// A novice who gives the rival a head start, so that the two never meet.
fn late_starter(rival: Option<Style>) -> (Vec<Finished>, usize) {
    let mut race = with_rival(Rule::Flow, rival);
    let mut careful = Preset::Novice.style();
    careful.top_speed_mps = 8.0;
    let mut driver = Driver::new(careful, race.car().vehicle.kind(), 3);
    let mut segments: Vec<Finished> = Vec::new();
    let mut rival_scrapes = 0;
    while segments.len() < 8 {
        let car = race.car();
        let controls = driver.drive(race.road(), &car.body, &car.place);
        race.step(if race.time_s() < 6.0 {
            Controls::default()
        } else {
            controls
        });
        rival_scrapes += race.cars().skip(1).filter(|rival| rival.scrape_m.is_some()).count();
        for event in race.events() {
            if let Event::Finished(finished) = event {
                segments.push((**finished).clone());
            }
        }
    }
    (segments, rival_scrapes)
}

#[test]
fn a_rivals_hits_move_neither_the_road_nor_the_skill() {
    let mut wild = Preset::Expert.style();
    wild.steering_noise = 1.0;
    wild.reaction_s = 0.5;
    let (alone, _) = late_starter(None);
    let (together, rival_scrapes) = late_starter(Some(wild));
    assert!(rival_scrapes > 0);
    for (one, other) in alone.iter().zip(&together) {
        assert!((one.outcome.segment.width_m - other.outcome.segment.width_m).abs() < 1e-3);
        assert!((one.outcome.segment.length_m - other.outcome.segment.length_m).abs() < 1e-2);
        assert!((one.skill - other.skill).abs() < 1e-3);
    }
}

#[test]
fn a_rival_never_waits_for_a_player_who_stands_still() {
    let mut race = with_rival(Rule::Control, Some(Preset::Skilled.style()));
    let mut leads_m: Vec<f64> = Vec::new();
    for _ in 0..6 {
        for _ in 0..1200 {
            race.step(Controls::default().with_handbrake(true));
        }
        leads_m.push(race.rival_lead_m().unwrap());
    }
    assert!(leads_m[1] > RIVAL_SIGHT_M && race.cars().count() == 1);
    let gains_m: Vec<f64> = leads_m[1..].windows(2).map(|pair| pair[1] - pair[0]).collect();
    assert!(
        gains_m
            .iter()
            .all(|gain_m| *gain_m > 150.0 && (gain_m - gains_m[0]).abs() < 0.1),
        "{gains_m:?}"
    );
}

#[test]
fn a_rival_who_is_left_behind_never_catches_up_until_the_player_stops() {
    let mut slow = Preset::Casual.style();
    slow.top_speed_mps = 12.0;
    let mut race = with_rival(Rule::Control, Some(slow));
    let mut driver = Driver::new(Preset::Expert, race.car().vehicle.kind(), 3);
    while race.time_s() < 60.0 {
        race.step_driven_by(&mut driver);
    }
    let rival_m = race.car().place.frame.distance_m + race.rival_lead_m().unwrap();
    assert!(rival_m < 14.0 * 60.0 && race.cars().count() == 1, "{rival_m}");
    let census = race.census();
    while race.cars().count() == 1 {
        race.step(Controls::default().with_handbrake(true));
        assert!(race.time_s() < 200.0);
    }
    assert!(race.rival_lead_m().unwrap() < -10.0);
    assert!(race.census().entities <= census.entities + 7);
}

#[test]
fn a_segment_in_which_the_player_was_bumped_teaches_the_rule_nothing() {
    for rule in [Rule::Flow, Rule::Linear] {
        let mut race = with_rival(rule, Some(Preset::Novice.style()));
        let before: Designer = race.designer().clone();
        race.place_car(Body::on_road(&race.road().frame(14.0), 0.3, 25.0), 14.0);
        let finished = loop {
            race.step(Controls::new(1.0, 0.0, if race.time_s() < 1.5 { 0.6 } else { 0.0 }));
            if let Some(Event::Finished(finished)) =
                race.events().iter().find(|event| matches!(event, Event::Finished(_)))
            {
                break finished.clone();
            }
        };
        assert!(
            finished.outcome.was_bumped && !finished.outcome.is_clean(),
            "{finished:?}"
        );
        assert_eq!(finished.skill, before.skill());
        assert_eq!(finished.parameters.width_m, before.parameters().width_m);
    }
}
