//! All that decides how the world round a road looks: its landscapes, its places, and whether it is a venue.

use glam::DVec3;
use hairpin_track::{Frame, Road, Sky, Span, plan_of};

use crate::circuit::parts_in_setting;
use crate::detail::Detail;
use crate::furniture;
use crate::land::Land;
use crate::landscape::{Atmosphere, Landscape, LandscapeOrder, clear_day, smoothstep};
use crate::mesh::Placed;
use crate::places::{PlaceKind, Places};
use crate::random::{SplitMix64, Stream};
use crate::roadway::roadway_among;
use crate::signs::signs_among;

/// The share of the sky that has cloud in clear weather.
const FAIR_CLOUD_COVER: f32 = 0.3;
/// By the sea the mountains on the skyline have this share of their height.
const COAST_RIDGE_SHARE: f32 = 0.3;
/// Daylight reaches this far into a tunnel.
const TUNNEL_MOUTH_M: f64 = 10.0;

/// The landscape and the places of each bundled circuit.
const VENUES: [(&str, Landscape, &[PlaceKind]); 12] = {
    use Landscape::{Alpine, Autumn, Canyon, Snow};
    use PlaceKind::{Coast, Gorge, Lake, Tunnel, Village};
    [
        ("meadow", Alpine, &[Village]),
        ("lakeside", Alpine, &[Lake]),
        ("estuary", Autumn, &[Coast, Gorge]),
        ("orchard", Autumn, &[Village]),
        ("foundry", Canyon, &[Village, Tunnel]),
        ("harbour", Alpine, &[Coast, Village]),
        ("plateau", Canyon, &[Gorge]),
        ("thicket", Autumn, &[Tunnel]),
        ("downland", Snow, &[Lake, Village]),
        ("quarry", Canyon, &[Lake, Tunnel]),
        ("ravine", Alpine, &[Gorge, Tunnel]),
        ("summit", Snow, &[Tunnel, Gorge]),
    ]
};

/// The look of the world round one road. Land, road and light that are built from the same setting fit each other.
#[derive(Clone)]
pub struct Setting {
    pub(crate) seed: u64,
    pub(crate) order: LandscapeOrder,
    pub(crate) places: Places,
}

impl Setting {
    /// The four landscapes in turn and nothing else: no place, post, stand or fair-weather cloud.
    pub fn plain(seed: u64) -> Self {
        Self {
            seed,
            order: LandscapeOrder::new(seed),
            places: Places::None,
        }
    }

    /// For a road that keeps on along the plan's x axis. It passes a lake, a bridge, a tunnel and a village in turn.
    pub fn open_road(seed: u64) -> Self {
        Self {
            places: Places::InTurn { seed },
            ..Self::plain(seed)
        }
    }

    /// For a circuit: one landscape, a grid and stands, and a place or two where the lap has room.
    ///
    /// A bundled circuit, given by its name, has a setting of its own. Any other's follows from its length.
    pub fn venue(road: &Road, bundled_name: Option<&str>) -> Self {
        let seed = road.last().end_m().round() as u64;
        let mut random = SplitMix64::new(seed, Stream::Places, Default::default());
        let listed = VENUES.into_iter().find(|(name, ..)| Some(*name) == bundled_name);
        let (_, landscape, kinds) = listed.unwrap_or_else(|| random.pick(&VENUES));
        Self {
            seed,
            order: LandscapeOrder::only(landscape),
            places: Places::round_lap(road, kinds),
        }
    }

    /// Land with no road yet.
    pub fn land(&self, detail: Detail) -> Land {
        Land::in_setting(self, detail)
    }

    /// Land round the whole of a circuit's road. Do not add spans to it.
    pub fn land_round(&self, circuit: &Road, detail: Detail) -> Land {
        self.land(detail).shaped_to_circuit(circuit)
    }

    /// All that belongs to a span that has just been laid on an endless road: roadway, signs and structures.
    pub fn span_scenery(&self, road: &Road, span: &Span) -> [Placed; 2] {
        let mut roadway = roadway_among(span, &self.places);
        furniture::add(&mut roadway, road, [span.start_m(), span.end_m()], &self.places, None);
        [roadway, signs_among(road, span, &self.places)]
    }

    /// The parts of a circuit's scenery, as [`circuit_scenery_parts`](crate::circuit_scenery_parts) describes them.
    pub fn circuit_parts(&self, circuit: Road) -> impl Iterator<Item = Placed> + Send + 'static {
        parts_in_setting(circuit, self.places.clone())
    }

    /// The light round a viewer under a sky.
    pub fn atmosphere(&self, viewer_m: DVec3, sky: &Sky) -> Atmosphere {
        let mut day = clear_day(self.order, viewer_m);
        if !matches!(self.places, Places::None) {
            day.cloud_cover = FAIR_CLOUD_COVER;
        }
        if self.places.has_coast() {
            day.ridge_height *= COAST_RIDGE_SHARE;
        }
        day.under(sky)
    }

    /// How far a place on the road is out of the sun and the rain: 0 in the open, and 1 well inside a tunnel.
    pub fn shelter(&self, frame: &Frame) -> f32 {
        let depth_m = self.places.depth_m(PlaceKind::Tunnel, plan_of(frame.centre_m));
        smoothstep(-0.3 * TUNNEL_MOUTH_M, TUNNEL_MOUTH_M, depth_m) as f32
    }
}
