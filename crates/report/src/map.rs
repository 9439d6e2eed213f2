//! Small maps of roads.

use maud::{Markup, html};

use crate::axis::extent;
use crate::colours::INK;

const SIDE_PX: f32 = 220.0;
const ROAD_SIDE_PX: f32 = 320.0;
const MARGIN_PX: f32 = 10.0;

/// A road seen from above, drawn in black and scaled to fill a square.
#[derive(Clone, Debug)]
pub struct Map {
    caption: String,
    points_m: Vec<[f32; 2]>,
    /// The obstacles of a road that is drawn at its true width. It is `None` for a road that is drawn as a line.
    obstacles_m: Option<Vec<[f32; 2]>>,
}

impl Map {
    /// A map that draws a line through the points. Their y axis points up the page.
    pub fn new(caption: &str, points_m: Vec<[f32; 2]>) -> Self {
        Self {
            caption: caption.into(),
            points_m,
            obstacles_m: None,
        }
    }

    /// A larger map that shows the road at its true width, with its obstacles and with the start at the origin.
    ///
    /// The outline goes out along one edge of the road and back along the other.
    pub fn of_road(caption: &str, outline_m: Vec<[f32; 2]>, obstacles_m: Vec<[f32; 2]>) -> Self {
        Self {
            obstacles_m: Some(obstacles_m),
            ..Self::new(caption, outline_m)
        }
    }

    pub(crate) fn figure(&self) -> Markup {
        let ends = |axis: usize| extent(self.points_m.iter().map(|point| point[axis])).unwrap_or([0.0; 2]);
        let [left, right] = ends(0).map(|end| end as f32);
        let [bottom, top] = ends(1).map(|end| end as f32);
        let side_px = if self.obstacles_m.is_some() {
            ROAD_SIDE_PX
        } else {
            SIDE_PX
        };
        let scale = (side_px - 2.0 * MARGIN_PX) / (right - left).max(top - bottom).max(1.0);
        let place = |[x, y]: &[f32; 2]| {
            let across = x - 0.5 * (left + right);
            let up = y - 0.5 * (bottom + top);
            format!(
                "{:.1},{:.1}",
                0.5 * side_px + scale * across,
                0.5 * side_px - scale * up
            )
        };
        let points = self.points_m.iter().map(place).collect::<Vec<String>>().join(" ");
        let dot = |at_m: &[f32; 2], colour: &str, size_px: u8| {
            html! { path d={ "M" (place(at_m)) "h0" } stroke=(colour) stroke-width=(size_px) stroke-linecap="round" {} }
        };
        html! {
            figure {
                svg width=(side_px) height=(side_px) {
                    @if let Some(obstacles_m) = &self.obstacles_m {
                        polygon points=(points) fill=(INK) {}
                        (dot(&[0.0; 2], "#0072b2", 9))
                        @for obstacle_m in obstacles_m { (dot(obstacle_m, "#ff9d1c", 5)) }
                    } @else {
                        polyline points=(points) fill="none" stroke=(INK) stroke-width="3.5"
                            stroke-linejoin="round" stroke-linecap="round" {}
                    }
                }
                figcaption { (self.caption) }
            }
        }
    }
}
