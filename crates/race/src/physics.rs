//! Rapier at a fixed step, in a frame that follows the car.

use bevy::prelude::*;
use bevy_rapier3d::plugin::{RapierContextInitialization, RapierTransformPropagateSet};
use bevy_rapier3d::prelude::*;
use bevy_rapier3d::rapier::dynamics::IntegrationParameters;

use hairpin_drive::{GRAVITY_MPS2, STEP_S};

use crate::Car;
use crate::car::OwnCar;
use crate::contacts::TrueSurfaces;
use crate::origin::Origin;
use crate::schedule::{RaceStep, Stage};

/// The origin moves once the car is this far from it. Here `f32` resolves 0.03 mm; at 40 km it would resolve only 4
/// mm.
const RECENTRE_BEYOND_M: f64 = 400.0;

pub(crate) fn plugin(app: &mut App) {
    let initialization = RapierContextInitialization::InitializeDefaultRapierContext {
        integration_parameters: IntegrationParameters {
            // All three would bypass `TrueSurfaces`. The walls are thicker than a step's travel.
            contact_clustering: false,
            contact_recycling: false,
            max_ccd_substeps: 0,
            num_solver_iterations: 2,
            ..default()
        },
        rapier_configuration: RapierConfiguration {
            gravity: Vec3::NEG_Y * GRAVITY_MPS2 as f32,
            ..RapierConfiguration::new(1.0)
        },
    };
    app.init_resource::<Time>()
        .init_resource::<Origin>()
        .insert_resource(TimestepMode::Fixed {
            dt: STEP_S as f32,
            substeps: 1,
        })
        .add_plugins(
            RapierPhysicsPlugin::<TrueSurfaces>::default()
                .with_custom_initialization(initialization)
                .in_schedule(RaceStep),
        )
        // Nothing here has a parent, and Bevy's propagation wakes the thread pool in every step.
        .configure_sets(RaceStep, RapierTransformPropagateSet.run_if(|| false))
        .add_systems(RaceStep, (recentre, publish_transforms).chain().in_set(Stage::Place))
        .add_systems(RaceStep, forget_messages.in_set(Stage::Locate));
}

fn recentre(mut origin: ResMut<Origin>, car: Single<&Car, With<OwnCar>>, mut transforms: Query<&mut Transform>) {
    let away_m = car.body.position_m - origin.0;
    if away_m.length() > RECENTRE_BEYOND_M {
        // Whole metres shift an `f32` with next to no rounding.
        let shift_m = away_m.round();
        origin.0 += shift_m;
        for mut transform in &mut transforms {
            transform.translation -= shift_m.as_vec3();
        }
    }
}

fn publish_transforms(mut moved: Query<(&Transform, &mut GlobalTransform), Changed<Transform>>) {
    for (transform, mut global) in &mut moved {
        *global = GlobalTransform::from(*transform);
    }
}

/// No `App` runs here to age Rapier's messages, so they would pile up.
fn forget_messages(mut masses: ResMut<Messages<MassModifiedEvent>>) {
    masses.clear();
}
