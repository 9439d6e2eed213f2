//! The cars against their specification.

use glam::{Quat, Vec3, vec3};
use hairpin_drive::spec;
use hairpin_scenery::{Mesh, Paint, cuboid_car, sports_car};

const ORANGE: u32 = 0xf2681f;

fn points_m(mesh: &Mesh) -> impl Iterator<Item = Vec3> {
    mesh.positions_m.iter().copied().map(Vec3::from)
}

fn bounds_m(mesh: &Mesh) -> (Vec3, Vec3) {
    points_m(mesh).fold((Vec3::MAX, Vec3::MIN), |(low_m, high_m), at_m| {
        (low_m.min(at_m), high_m.max(at_m))
    })
}

/// Whether the first triangle along a ray faces it; `None` if the ray misses.
fn first_hit_faces_ray(mesh: &Mesh, from_m: Vec3, direction: Vec3) -> Option<bool> {
    let hit = |corners_m: &[[f32; 3]; 3]| {
        let [a, b, c] = corners_m.map(Vec3::from);
        let normal = (b - a).cross(c - a);
        let range_m = normal.dot(a - from_m) / normal.dot(direction);
        let point_m = from_m + direction * range_m;
        let within = [(a, b), (b, c), (c, a)]
            .iter()
            .all(|&(p, q)| (q - p).cross(point_m - p).dot(normal) >= 0.0);
        (range_m > 0.0 && within).then_some((range_m, normal.dot(direction) < 0.0))
    };
    mesh.positions_m
        .as_chunks()
        .0
        .iter()
        .filter_map(hit)
        .min_by(|a, b| a.0.total_cmp(&b.0))
        .map(|(_, faces)| faces)
}

#[test]
fn the_sports_car_fits_its_size_and_budget() {
    let car = sports_car(ORANGE);
    let (low_m, high_m) = bounds_m(&car.body);
    let road_m = -spec::CENTRE_HEIGHT_M as f32;
    assert!((high_m.x - low_m.x - spec::LENGTH_M as f32).abs() < 0.01);
    assert!((high_m.x + low_m.x).abs() < 0.01);
    assert!((high_m.y - road_m - 1.05).abs() < 0.05);
    assert!(low_m.y - road_m > 0.11);
    let below_mirrors_m = points_m(&car.body).filter(|at_m| at_m.y - road_m < 0.8);
    let half_width_m = below_mirrors_m.map(|at_m| at_m.z.abs()).fold(0.0, f32::max);
    assert!((2.0 * half_width_m - spec::WIDTH_M as f32).abs() < 0.01);
    assert!(car.body.positions_m.len() < 3 * 2000);
    assert!(car.wheel.positions_m.len() < 3 * 300);
}

#[test]
fn the_cuboid_is_the_papers_block_without_wheels() {
    let car = cuboid_car(ORANGE);
    let (low_m, high_m) = bounds_m(&car.body);
    assert!((high_m - low_m).abs_diff_eq(
        vec3(spec::LENGTH_M as f32, spec::HEIGHT_M as f32, spec::WIDTH_M as f32),
        0.01
    ));
    assert_eq!(car.wheel, Mesh::default());
}

#[test]
fn a_wheel_is_centred_and_has_the_rolling_radius() {
    let wheel = sports_car(ORANGE).wheel;
    let radius_m = points_m(&wheel)
        .map(|at_m| at_m.truncate().length())
        .fold(0.0, f32::max);
    assert!((radius_m - spec::WHEEL_RADIUS_M as f32).abs() < 1e-4);
    let (low_m, high_m) = bounds_m(&wheel);
    assert_eq!(low_m.z, -high_m.z);
}

#[test]
fn no_wheel_comes_through_the_top_of_its_wing() {
    let car = sports_car(ORANGE);
    for (wheel, steer_rad) in [(1, -0.6), (1, 0.0), (1, 0.6), (3, 0.0)] {
        let hub_m = spec::CONTACTS_M[wheel].as_vec3() + Vec3::Y * (spec::WHEEL_RADIUS_M as f32 + 0.1);
        let tyre_m = points_m(&car.wheel).map(|at_m| hub_m + Quat::from_rotation_y(steer_rad) * at_m);
        for at_m in tyre_m.filter(|at_m| at_m.z < 0.8) {
            assert!(
                first_hit_faces_ray(&car.body, at_m, Vec3::Y).is_some(),
                "{at_m} is in the open"
            );
        }
    }
}

#[test]
fn no_back_face_shows_from_outside() {
    let sports = sports_car(ORANGE);
    let cuboid = cuboid_car(ORANGE);
    for mesh in [&sports.body, &sports.wheel, &cuboid.body] {
        let (_, reach_m) = bounds_m(mesh);
        for ray in 0..1500 {
            // Irrational steps spread the rays evenly and keep them off the edges.
            let spread = |steps: Vec3| (steps * (ray as f32 + 0.3)).fract() * 2.0 - 1.0;
            let direction = spread(vec3(0.819_173, 0.671_044, 0.549_7)).normalize();
            let target_m = spread(vec3(0.414_214, 0.732_051, 0.236_068)) * reach_m;
            let faces = first_hit_faces_ray(mesh, target_m - 6.0 * direction, direction);
            assert_ne!(faces, Some(false), "towards {target_m} along {direction}");
        }
    }
}

#[test]
fn brake_lights_are_the_same_lenses_dim_and_lit() {
    let glows = |paint: &[f32; 4]| paint[3] == Paint::glow(0).0[3];
    for car in [sports_car(ORANGE), cuboid_car(ORANGE)] {
        assert_eq!(car.brake_lights_on.positions_m, car.brake_lights_off.positions_m);
        assert!(car.brake_lights_on.paints.iter().all(glows));
        assert!(!car.brake_lights_off.paints.iter().any(glows));
        assert_eq!(
            first_hit_faces_ray(&car.brake_lights_on, vec3(-6.0, 0.23, 0.6), Vec3::X),
            Some(true)
        );
    }
}
