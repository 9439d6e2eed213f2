//! Tyre smoke, spray and sparks. A particle's path is a closed form of its age, so only births are stepped.

use std::collections::VecDeque;

use bevy::math::DVec3;
use bevy::prelude::*;
use hairpin_drive::GRAVITY_MPS2;
use hairpin_race::Event;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::canvas::{Canvas, blank, tint};
use super::material::Materials;
use super::sky::Darkness;
use crate::game::camera::{Anchor, DrawnCar};
use crate::game::race::CurrentRace;
use crate::game::schedule::{CarJumped, Frame, InitRaceResource, Step};

const MAX_PARTICLES: usize = 220;
const SMOKE_S: f64 = 0.9;
const SPARK_S: f64 = 0.45;
const SMOKE_SRGB: u32 = 0xf2f1ee;
const SPARK_SRGB: u32 = 0xffd257;
/// The chance of a puff of smoke in each step, for each wheel that slides fully.
const PUFF_CHANCE: f64 = 0.3;
/// The same for the spray of each rear wheel in steady rain, at this speed or more.
const SPRAY_CHANCE: f64 = 0.45;
const FULL_SPRAY_MPS: f64 = 30.0;
/// Spray is many small, faint puffs, which blend into a mist. These are its shares of smoke's size and opacity.
const SPRAY_SIZE_SHARE: f32 = 0.42;
const SPRAY_OPACITY_SHARE: f32 = 0.22;

pub fn plugin(app: &mut App) {
    app.init_race_resource::<Particles>()
        .add_systems(Startup, spawn)
        .add_systems(CarJumped, |mut particles: ResMut<Particles>| particles.alive.clear())
        .add_systems(FixedUpdate, emit.in_set(Step::Follow))
        .add_systems(Update, draw.in_set(Frame::Particles));
}

#[derive(Component)]
struct ParticleCanvas;

#[derive(Clone, Copy)]
enum Kind {
    Smoke,
    Spray,
    Spark,
}

struct Particle {
    kind: Kind,
    born_s: f64,
    position_m: DVec3,
    velocity_mps: DVec3,
    /// A random number from 0 to 1, which varies the size and the turn.
    variation: f32,
}

#[derive(Resource)]
struct Particles {
    alive: VecDeque<Particle>,
    random: ChaCha8Rng,
}

impl Default for Particles {
    fn default() -> Self {
        Self {
            alive: VecDeque::new(),
            random: ChaCha8Rng::seed_from_u64(0),
        }
    }
}

impl Particles {
    fn add(&mut self, kind: Kind, born_s: f64, position_m: DVec3, car_velocity_mps: DVec3) {
        let scatter = DVec3::from_array(self.random.random()) * 2.0 - DVec3::new(1.0, 0.2, 1.0);
        let velocity_mps = match kind {
            Kind::Smoke => car_velocity_mps * 0.55 + scatter * 0.9,
            Kind::Spray => car_velocity_mps * 0.92 + scatter * 1.1,
            Kind::Spark => car_velocity_mps * 0.7 + scatter * 2.6,
        };
        let variation: f32 = self.random.random();
        self.alive.push_back(Particle {
            kind,
            born_s,
            position_m,
            velocity_mps,
            variation,
        });
    }
}

impl Particle {
    fn draw_spark(&self, mesh: &mut hairpin_scenery::Mesh, age_s: f64, eye_m: DVec3) {
        let life_share = (age_s / SPARK_S) as f32;
        let flown_m = self.velocity_mps * age_s - DVec3::Y * 0.5 * GRAVITY_MPS2 * age_s * age_s;
        let head_m = (self.position_m + flown_m - eye_m).as_vec3();
        let streak_m = self
            .velocity_mps
            .as_vec3()
            .clamp_length(0.0, 0.25 + 0.4 * self.variation);
        let side_m = streak_m.cross(head_m).normalize_or_zero() * 0.025;
        mesh.triangle(
            [head_m + side_m, head_m - side_m, head_m - streak_m],
            tint(SPARK_SRGB, 2.0 - 2.0 * life_share),
        );
    }

    fn draw_smoke(&self, mesh: &mut hairpin_scenery::Mesh, age_s: f64, eye_m: DVec3, facing: Quat, darkness: f32) {
        let life_share = (age_s / SMOKE_S) as f32;
        // Air drag stops a puff in about a third of a second.
        let drifted_m = self.velocity_mps * 0.35 * (1.0 - (-age_s / 0.35).exp()) + DVec3::Y * 0.7 * age_s;
        let centre_m = (self.position_m + drifted_m - eye_m).as_vec3();
        // It thins near the lens, so that it never hides the road.
        let opacity = (0.2 - 0.16 * darkness) * (1.0 - life_share) * ((centre_m.length() - 2.0) / 3.0).clamp(0.0, 1.0);
        if opacity <= 0.0 {
            return;
        }
        let (size_share, opacity_share) = match self.kind {
            Kind::Spray => (SPRAY_SIZE_SHARE, SPRAY_OPACITY_SHARE),
            _ => (1.0, 1.0),
        };
        let radius_m = size_share * (0.18 + 0.9 * life_share.sqrt()) * (0.6 + 0.5 * self.variation);
        let corners_m: [Vec3; 6] = std::array::from_fn(|corner| {
            let angle_rad = (corner as f32 + self.variation * 6.0 + life_share) * std::f32::consts::FRAC_PI_3;
            centre_m + facing * (Vec2::from_angle(angle_rad) * radius_m).extend(0.0)
        });
        let paint = tint(SMOKE_SRGB, opacity_share * opacity);
        for corner in 1..5 {
            mesh.triangle([corners_m[0], corners_m[corner], corners_m[corner + 1]], paint);
        }
    }
}

fn spawn(mut commands: Commands, mut meshes: ResMut<Assets<Mesh>>, materials: Res<Materials>) {
    commands.spawn((
        Name::new("Particles"),
        ParticleCanvas,
        blank(&mut meshes, materials.tinted.clone()),
    ));
}

fn emit(race: Res<CurrentRace>, mut particles: ResMut<Particles>) {
    let car = race.car();
    let now_s = race.time_s();
    let spray_chance = SPRAY_CHANCE * race.sky().rain * (car.body.speed_mps() / FULL_SPRAY_MPS).min(1.0);
    for (index, wheel) in car.vehicle.wheels().iter().enumerate() {
        let is_rear = index >= 2;
        let (kind, chance) = if wheel.skid > 0.6 && spray_chance == 0.0 {
            (Kind::Smoke, PUFF_CHANCE * wheel.skid)
        } else if is_rear {
            (Kind::Spray, spray_chance)
        } else {
            continue;
        };
        if chance > 0.0 && particles.random.random_bool(chance) {
            particles.add(kind, now_s, wheel.contact_m + DVec3::Y * 0.15, car.body.velocity_mps);
        }
    }
    for event in race.events() {
        if let Event::Hit {
            point_m, closing_mps, ..
        } = event
        {
            let sparks = (14.0 + 3.0 * closing_mps).min(50.0) as usize;
            for _ in 0..sparks {
                particles.add(Kind::Spark, now_s, *point_m, car.body.velocity_mps);
            }
        }
    }
    if let Some(point_m) = car.scrape_m
        && car.body.speed_mps() > 4.0
    {
        particles.add(Kind::Spark, now_s, point_m, car.body.velocity_mps);
    }
    let is_dead = |particle: &Particle| now_s - particle.born_s > SMOKE_S;
    while particles.alive.len() > MAX_PARTICLES || particles.alive.front().is_some_and(is_dead) {
        particles.alive.pop_front();
    }
}

fn draw(
    particles: Res<Particles>,
    car: Res<DrawnCar>,
    darkness: Res<Darkness>,
    camera: Single<(&Anchor, &Transform), (With<Camera3d>, Without<ParticleCanvas>)>,
    mut canvas: Canvas<ParticleCanvas>,
) {
    let (&Anchor(eye_m), transform) = *camera;
    let mut mesh = hairpin_scenery::Mesh::default();
    for particle in &particles.alive {
        let age_s = (car.time_s - particle.born_s).max(0.0);
        match particle.kind {
            Kind::Spark if age_s < SPARK_S => particle.draw_spark(&mut mesh, age_s, eye_m),
            Kind::Smoke | Kind::Spray if age_s < SMOKE_S => {
                particle.draw_smoke(&mut mesh, age_s, eye_m, transform.rotation, darkness.0)
            }
            _ => {}
        }
    }
    canvas.show(eye_m, mesh);
}
