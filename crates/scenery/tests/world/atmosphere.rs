//! The light along a long drive.

use std::collections::BTreeSet;

use glam::{DVec3, Vec3};
use hairpin_scenery::{Atmosphere, Detail, atmosphere};
use hairpin_track::{Road, Segment};

use crate::fixture::*;

fn each_metre(seed: u64) -> Vec<Atmosphere> {
    (-200..4000)
        .map(|x_m| atmosphere(seed, DVec3::X * f64::from(x_m)))
        .collect()
}

#[test]
fn a_drive_passes_through_four_landscapes_and_may_start_in_any() {
    let starts: BTreeSet<_> = SEEDS.map(|seed| atmosphere(seed, DVec3::ZERO).landscape).into();
    assert_eq!(starts.len(), 4);
    for seed in SEEDS {
        assert_eq!(
            each_metre(seed)
                .iter()
                .map(|light| light.landscape)
                .collect::<BTreeSet<_>>(),
            starts
        );
    }
}

#[test]
fn the_light_never_jumps_and_the_sun_is_never_ahead() {
    let values = |light: Atmosphere| {
        [
            light.sunlight,
            light.skylight,
            light.zenith,
            light.haze,
            light.ridge,
            light.to_sun,
            Vec3::splat(light.ridge_height),
        ]
    };
    for pair in SEEDS.map(each_metre).iter().flat_map(|drive| drive.windows(2)) {
        assert!(
            values(pair[0])
                .iter()
                .zip(values(pair[1]))
                .all(|(before, after)| before.abs_diff_eq(after, 0.01))
        );
        assert!(pair[0].to_sun.is_normalized());
        assert!(pair[0].to_sun.x < 0.0);
    }
}

#[test]
fn sunlit_snow_does_not_clip() {
    let seed = SEEDS[3];
    let light = atmosphere(seed, DVec3::ZERO);
    assert_eq!(light.landscape, "Snowy pass");
    let road = Road::new(Segment::straight(250.0, 10.0, 0.0));
    let tiles = land_beside(&road, seed, Detail::Low).update(DVec3::ZERO).built;
    for mesh in tiles.into_iter().map(|tile| tile.ground.mesh) {
        for (normal, paint) in mesh.normals.into_iter().map(Vec3::from).zip(mesh.paints) {
            let ambient = (light.haze * 0.26).lerp(light.skylight, 0.5 + 0.5 * normal.y);
            let colour = Vec3::from_slice(&paint) * (ambient + light.sunlight * normal.dot(light.to_sun).max(0.0));
            assert!(colour.max_element() < 1.0, "{colour} facing {normal}");
        }
    }
}
