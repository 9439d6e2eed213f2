//! Tyre smoke and sparks. A particle's path is a closed form of its age, so only births are stepped.

use std::collections::VecDeque;

use bevy::math::DVec3;
use bevy::prelude::*;
use hairpin_drive::GRAVITY_MPS2;
use hairpin_race::Event;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::Anchor;
use super::canvas::{Canvas, blank, tint};
use super::material::Materials;
use crate::game::camera::DrawnCar;
use crate::game::session::{Began, Session};
use crate::game::{Draw, Tick};

const MOST_PARTICLES: usize = 220;
const SMOKE_S: f64 = 0.9;
const SPARK_S: f64 = 0.45;
/// In each step, for each wheel that slides fully.
const PUFF_CHANCE: f64 = 0.3;

pub fn plugin(app: &mut App) {
    let forget = |mut particles: ResMut<Particles>| *particles = Particles::default();
    app.init_resource::<Particles>()
        .add_systems(Startup, spawn)
        .add_systems(FixedUpdate, emit.in_set(Tick::Follow))
        .add_systems(Update, (forget.run_if(on_message::<Began>), draw).chain().in_set(Draw::Build));
}

#[derive(Component)]
struct ParticleCanvas;

struct Particle {
    is_spark: bool,
    born_s: f64,
    position_m: DVec3,
    velocity_mps: DVec3,
    /// From 0 to 1; it varies the size and the turn.
    quirk: f32,
}

#[derive(Resource)]
struct Particles {
    alive: VecDeque<Particle>,
    random: ChaCha8Rng,
}

impl Default for Particles {
    fn default() -> Self {
        Self { alive: VecDeque::new(), random: ChaCha8Rng::seed_from_u64(0) }
    }
}

impl Particles {
    fn add(&mut self, is_spark: bool, born_s: f64, position_m: DVec3, velocity_mps: DVec3, spread_mps: f64) {
        let scatter = DVec3::from_array(self.random.random()) * 2.0 - DVec3::new(1.0, 0.2, 1.0);
        let quirk: f32 = self.random.random();
        self.alive.push_back(Particle {
            is_spark,
            born_s,
            position_m,
            velocity_mps: velocity_mps + scatter * spread_mps,
            quirk,
        });
    }
}

fn spawn(mut commands: Commands, mut meshes: ResMut<Assets<Mesh>>, materials: Res<Materials>) {
    commands.spawn((ParticleCanvas, blank(&mut meshes, materials.tinted.clone())));
}

fn emit(session: Res<Session>, mut particles: ResMut<Particles>) {
    let (car, now_s) = (session.race.car(), session.race.time_s());
    for wheel in car.vehicle.wheels().iter().filter(|wheel| wheel.skid > 0.6) {
        if particles.random.random_bool(PUFF_CHANCE * wheel.skid) {
            particles.add(false, now_s, wheel.contact_m + DVec3::Y * 0.15, car.body.velocity_mps * 0.55, 0.9);
        }
    }
    let bursts = session.race.events().iter().filter_map(|event| match event {
        Event::Hit { point_m, closing_mps, .. } => Some((*point_m, (14.0 + 3.0 * closing_mps).min(50.0) as usize)),
        _ => None,
    });
    let scrape = car.scrape_m.filter(|_| car.body.speed_mps() > 4.0).map(|point_m| (point_m, 1));
    for (point_m, count) in bursts.chain(scrape) {
        (0..count).for_each(|_| particles.add(true, now_s, point_m, car.body.velocity_mps * 0.7, 2.6));
    }
    while particles.alive.len() > MOST_PARTICLES
        || particles.alive.front().is_some_and(|oldest| now_s - oldest.born_s > SMOKE_S)
    {
        particles.alive.pop_front();
    }
}

fn draw(
    particles: Res<Particles>,
    car: Res<DrawnCar>,
    camera: Single<(&Anchor, &Transform), (With<Camera3d>, Without<ParticleCanvas>)>,
    mut canvas: Canvas<ParticleCanvas>,
) {
    let (eye_m, facing) = (camera.0.0, camera.1.rotation);
    let (mut mesh, mut smoke, mut spark) = (hairpin_scenery::Mesh::default(), tint(0xf2f1ee, 0.0), tint(0xffd257, 0.0));
    for particle in &particles.alive {
        let age_s = (car.time_s - particle.born_s).max(0.0);
        let life = (age_s / if particle.is_spark { SPARK_S } else { SMOKE_S }) as f32;
        if life >= 1.0 {
            continue;
        }
        if particle.is_spark {
            let flown_m = particle.velocity_mps * age_s - DVec3::Y * 0.5 * GRAVITY_MPS2 * age_s * age_s;
            let head_m = (particle.position_m + flown_m - eye_m).as_vec3();
            let streak_m = particle.velocity_mps.as_vec3().clamp_length(0.0, 0.25 + 0.4 * particle.quirk);
            let side_m = streak_m.cross(head_m).normalize_or_zero() * 0.025;
            spark.0[3] = (2.0 - 2.0 * life).min(1.0);
            mesh.triangle([head_m + side_m, head_m - side_m, head_m - streak_m], spark);
        } else {
            // Air drag stops a puff in about a third of a second.
            let drifted_m = particle.velocity_mps * 0.35 * (1.0 - (-age_s / 0.35).exp()) + DVec3::Y * 0.7 * age_s;
            let centre_m = (particle.position_m + drifted_m - eye_m).as_vec3();
            let radius_m = (0.18 + 0.9 * life.sqrt()) * (0.6 + 0.5 * particle.quirk);
            let corners_m: [Vec3; 6] = std::array::from_fn(|corner| {
                let angle_rad = (corner as f32 + particle.quirk * 6.0 + life) * std::f32::consts::FRAC_PI_3;
                centre_m + facing * (Vec2::from_angle(angle_rad) * radius_m).extend(0.0)
            });
            // It thins near the lens, so that it never hides the road.
            smoke.0[3] = 0.2 * (1.0 - life) * ((centre_m.length() - 2.0) / 3.0).clamp(0.0, 1.0);
            if smoke.0[3] > 0.0 {
                (1..5)
                    .for_each(|corner| mesh.triangle([corners_m[0], corners_m[corner], corners_m[corner + 1]], smoke));
            }
        }
    }
    canvas.show(eye_m, mesh);
}
