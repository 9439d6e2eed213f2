//! Places, venues and the light of any hour.

use glam::DVec3;
use hairpin_drive::spec::HEIGHT_M;
use hairpin_scenery::{Detail, Placed, Setting, atmosphere, circuit_scenery, roadway};
use hairpin_track::{Circuit, Conditions, Road, Segment, Side, Stretch, TimeOfDay, Weather};

use crate::fixture::{PlumbLine, frames};

const WATER: f32 = 6.0;
const WINDOW: f32 = 5.0;
const LAMP: f32 = 4.0;

/// A winding road that climbs and falls through the first four places.
fn long_road() -> Road {
    let mut road = Road::new(Segment::straight(80.0, 9.0, 0.0));
    road.push(Segment::curve(Side::Left, 60.0, 35.0, 9.0, 0.0, 2.0));
    for (turn, gradient_deg) in [
        (Side::Right, 5.0),
        (Side::Left, 3.0),
        (Side::Right, -6.0),
        (Side::Left, -4.0),
    ]
    .repeat(7)
    {
        road.push(Segment::straight(70.0, 9.0, gradient_deg));
        road.push(Segment::curve(turn, 45.0, 70.0, 9.0, gradient_deg, 4.0));
    }
    road
}

fn count(placed: &Placed, finish: f32) -> usize {
    placed.mesh.paints.iter().filter(|paint| paint[3] == finish).count()
}

#[test]
fn an_open_road_passes_water_a_bridge_a_tunnel_and_a_village_and_none_of_them_is_in_a_cars_way() {
    let road = long_road();
    for seed in [1, 2] {
        let setting = Setting::open_road(seed);
        let mut land = setting.land(Detail::Low);
        let mut built: Vec<Placed> = Vec::new();
        let mut ground: Vec<Placed> = Vec::new();
        for span in road.spans() {
            land.add_span(span);
            built.extend(setting.span_scenery(&road, span));
        }
        for frame in frames(&road, 200.0) {
            for tile in land.update(frame.centre_m).built {
                ground.push(tile.ground);
                built.push(tile.props);
            }
        }
        assert!(ground.iter().map(|tile| count(tile, WATER)).sum::<usize>() > 3000);
        assert!(built.iter().any(|props| count(props, WINDOW) > 300));

        let everything = PlumbLine::new(built.iter().chain(&ground));
        let terrain = PlumbLine::new(&ground);
        let mut roofed = 0;
        let mut bridged = 0;
        for frame in frames(&road, 3.0).filter(|frame| frame.distance_m > 5.0) {
            for lateral_m in [-3.6, 0.0, 3.6] {
                let point_m = frame.point(lateral_m, 0.0);
                let blocked = everything
                    .rises_m(point_m)
                    .find(|rise_m| (0.15..HEIGHT_M + 5.0).contains(rise_m));
                assert_eq!(blocked, None, "seed {seed}, at {} m", frame.distance_m);
            }
            let has_roof = everything.rises_m(frame.centre_m).any(|rise_m| rise_m > 12.0);
            assert!(has_roof || setting.shelter(&frame) < 0.5);
            roofed += usize::from(has_roof);
            bridged += usize::from(terrain.rise_m(frame.centre_m) < -10.0);
        }
        assert!(roofed > 30 && bridged > 15, "{roofed} and {bridged}");
    }
}

fn oval() -> Road {
    let straight = Stretch::flat(600.0, 0.0, 12.0);
    let turn = Stretch::flat(90.0 * std::f64::consts::PI, 1.0 / 90.0, 12.0);
    let half = Stretch::flat(300.0, 0.0, 12.0);
    Circuit::new(vec![half, turn, straight, turn, half]).unwrap().road()
}

#[test]
fn a_plain_setting_adds_nothing() {
    let setting = Setting::plain(4);
    assert_eq!(
        setting.circuit_parts(oval()).collect::<Vec<_>>(),
        circuit_scenery(&oval())
    );
    let road = long_road();
    assert!(
        road.spans()
            .all(|span| setting.span_scenery(&road, span)[0] == roadway(span))
    );
    let at_m = DVec3::X * 800.0;
    let air = setting.atmosphere(at_m, &Conditions::default().sky(4, 0.0));
    let before = atmosphere(4, at_m);
    assert!(air.haze.distance(before.haze) < 1e-6 && air.sunlight == before.sunlight);
    assert_eq!((air.cloud_cover, air.darkness, air.visibility), (0.0, 0.0, 1.0));
}

#[test]
fn a_venue_has_reflectors_and_a_grid_but_no_centre_line() {
    let is_white = |paint: &[f32; 4]| paint[..3].iter().all(|part| *part > 0.7);
    // The white vertices on the first straight's middle, and those behind the line where the cars stand.
    let marks = |parts: Vec<Placed>| {
        let mut counts = [0; 2];
        for part in &parts {
            for (at_m, _) in part
                .mesh
                .positions_m
                .iter()
                .zip(&part.mesh.paints)
                .filter(|(_, paint)| is_white(paint))
            {
                let at_m = part.origin_m + glam::Vec3::from(*at_m).as_dvec3();
                counts[0] += usize::from((20.0..200.0).contains(&at_m.x) && at_m.z.abs() < 0.2 && at_m.y < 0.1);
                counts[1] +=
                    usize::from((-60.0..-2.0).contains(&at_m.x) && (0.5..4.0).contains(&at_m.z.abs()) && at_m.y < 0.1);
            }
        }
        (
            counts.map(|count| count > 0),
            parts.iter().any(|part| count(part, LAMP) > 0),
        )
    };
    assert_eq!(marks(circuit_scenery(&oval())), ([true, false], false));
    assert_eq!(
        marks(Setting::venue(&oval(), Some("meadow")).circuit_parts(oval()).collect()),
        ([false, true], true)
    );
}

#[test]
fn the_light_of_a_long_drive_never_jumps_and_never_hides_a_corners_first_board() {
    let conditions = Conditions::new(TimeOfDay::Changing, Weather::Changing);
    let setting = Setting::open_road(2);
    let air_at = |step: u32| {
        setting.atmosphere(
            DVec3::X * f64::from(step) * 4.0,
            &conditions.sky(2, f64::from(step) * 5.0),
        )
    };
    for step in 0..8000 {
        let [now, next] = [step, step + 1].map(air_at);
        assert!(
            now.haze.distance(next.haze) < 0.03 && now.to_sun.distance(next.to_sun) < 0.03,
            "{step}"
        );
        assert!(
            now.visibility > 0.5 && now.to_sun.y > 0.15 && now.skylight.min_element() > 0.03,
            "{step}"
        );
    }
}
