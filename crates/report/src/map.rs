use maud::{Markup, html};

const SIDE_PX: f32 = 220.0;
const ROAD_SIDE_PX: f32 = 320.0;
const MARGIN_PX: f32 = 10.0;

/// A road from above, in black, as large as fits.
#[derive(Clone, Debug)]
pub struct Map {
    caption: String,
    points_m: Vec<[f32; 2]>,
    /// Only on a road that is drawn at its true width.
    obstacles_m: Option<Vec<[f32; 2]>>,
}

impl Map {
    /// The points are in a plan whose y axis is up.
    pub fn new(caption: &str, points_m: Vec<[f32; 2]>) -> Self {
        Self { caption: caption.into(), points_m, obstacles_m: None }
    }

    /// A larger one, from an outline that goes out along one edge and back along the other. The start is the origin.
    pub fn of_road(caption: &str, outline_m: Vec<[f32; 2]>, obstacles_m: Vec<[f32; 2]>) -> Self {
        Self { obstacles_m: Some(obstacles_m), ..Self::new(caption, outline_m) }
    }

    pub(crate) fn figure(&self) -> Markup {
        let ends = |axis: usize| {
            let values = self.points_m.iter().map(|point| point[axis]);
            values.fold((f32::MAX, f32::MIN), |(least, most), value| (least.min(value), most.max(value)))
        };
        let ((left, right), (bottom, top)) = (ends(0), ends(1));
        let side_px = if self.obstacles_m.is_some() { ROAD_SIDE_PX } else { SIDE_PX };
        let scale = (side_px - 2.0 * MARGIN_PX) / (right - left).max(top - bottom).max(1.0);
        let place = |[x, y]: &[f32; 2]| {
            let (across, up) = (x - 0.5 * (left + right), y - 0.5 * (bottom + top));
            format!("{:.1},{:.1}", 0.5 * side_px + scale * across, 0.5 * side_px - scale * up)
        };
        let points = self.points_m.iter().map(place).collect::<Vec<String>>().join(" ");
        let dot = |at_m: &[f32; 2], colour: &str, size_px: u8| {
            html! { path d={ "M" (place(at_m)) "h0" } stroke=(colour) stroke-width=(size_px) stroke-linecap="round" {} }
        };
        html! {
            figure {
                svg width=(side_px) height=(side_px) {
                    @if let Some(obstacles_m) = &self.obstacles_m {
                        polygon points=(points) fill="#141a28" {}
                        (dot(&[0.0; 2], "#0072b2", 9))
                        @for obstacle_m in obstacles_m { (dot(obstacle_m, "#ff9d1c", 5)) }
                    } @else {
                        polyline points=(points) fill="none" stroke="#141a28" stroke-width="3.5" stroke-linejoin="round" stroke-linecap="round" {}
                    }
                }
                figcaption { (self.caption) }
            }
        }
    }
}
