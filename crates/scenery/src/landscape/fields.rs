//! The seeded noise that shapes the land, whatever the road does: hills, woods and patches of colour.

use glam::{DVec2, FloatExt, I64Vec2, dvec2};
use noise::{NoiseFn, Perlin};

use super::order::{Blend, Landscape, LandscapeOrder, smoothstep};
use crate::random::{SplitMix64, Stream};

pub(crate) struct NoiseFields {
    pub seed: u64,
    order: LandscapeOrder,
    perlin: Perlin,
}

impl NoiseFields {
    pub fn new(seed: u64, order: LandscapeOrder) -> Self {
        let perlin = Perlin::new(SplitMix64::new(seed, Stream::Noise, I64Vec2::ZERO).next_u64() as u32);
        Self { seed, order, perlin }
    }

    /// The landscapes at a place. Their border wanders, so that one landscape reaches into the next in tongues.
    pub fn blend(&self, plan_m: DVec2) -> Blend {
        self.order.blend(plan_m.x + 70.0 * self.wave(plan_m, 47.0))
    }

    /// The height of the hills above the base height of the land.
    pub fn hills_m(&self, plan_m: DVec2) -> f64 {
        let [broad, middling, fine] = [210.0, 76.0, 23.0].map(|wavelength_m| self.wave(plan_m, wavelength_m));
        let relief_m = |landscape| match landscape {
            Landscape::Alpine => 4.0 + 40.0 * broad + 12.0 * middling + 1.1 * fine,
            Landscape::Autumn => 2.0 + 27.0 * broad + 10.0 * middling + 0.6 * fine,
            Landscape::Canyon => terraces_m(0.75 * broad + 0.45 * middling + 0.04 * fine) + 2.0 * middling + 0.6 * fine,
            Landscape::Snow => 12.0 + 44.0 * broad - 22.0 * middling.abs() + 1.4 * fine,
        };
        self.order
            .blend(plan_m.x)
            .mix(relief_m, |from_m, to_m, share| from_m.lerp(to_m, share.into()))
    }

    /// How wooded a place is: zero in a clearing and one in a wood.
    pub fn woods(&self, plan_m: DVec2) -> f32 {
        smoothstep(0.0, 0.32, self.wave(plan_m, 67.0) + 0.35 * self.wave(plan_m, 29.0)) as f32
    }

    /// A value from zero to one that varies over tens of metres, which makes neighbours alike in colour.
    pub fn patch(&self, plan_m: DVec2) -> f32 {
        smoothstep(-0.6, 0.6, self.wave(plan_m, 41.0)) as f32
    }

    /// How gently the hills meet the road: zero where they are cut sheer, and one where they slope down to it.
    pub fn softness(&self, plan_m: DVec2) -> f64 {
        let softest = |landscape| if landscape == Landscape::Canyon { 0.45 } else { 0.9 };
        f64::from(self.order.blend(plan_m.x).mix(softest, f32::lerp)) * smoothstep(-0.3, 0.45, self.wave(plan_m, 131.0))
    }

    /// A value from -1 to 1 that varies over a few metres, which breaks a cliff into buttresses and gullies.
    pub fn crags(&self, plan_m: DVec2) -> f64 {
        0.6 * self.wave(plan_m, 19.0) + 0.4 * self.wave(plan_m, 7.0)
    }

    /// How far a shore lies from where its lake's outline has it.
    pub fn shore_m(&self, plan_m: DVec2) -> f64 {
        45.0 * self.wave(plan_m, 113.0) + 9.0 * self.wave(plan_m, 31.0)
    }

    /// One on an island in a lake, and zero in open water.
    pub fn island(&self, plan_m: DVec2) -> f64 {
        smoothstep(0.25, 0.75, self.wave(plan_m, 157.0))
    }

    /// Perlin noise from -1 to 1. Each wavelength is turned and shifted its own way, so that no lattices line up.
    fn wave(&self, plan_m: DVec2, wavelength_m: f64) -> f64 {
        let turned = dvec2(0.8, 0.6).rotate(plan_m) / wavelength_m;
        self.perlin.get((turned + dvec2(0.37, 0.61) * wavelength_m).to_array())
    }
}

fn terraces_m(level: f64) -> f64 {
    let cliff = |at: f64| smoothstep(at, at + 0.09, level);
    17.0 * cliff(0.0) + 15.0 * cliff(0.27) + 11.0 * cliff(0.54) + 15.0 * (cliff(-0.45) - 1.0)
}
