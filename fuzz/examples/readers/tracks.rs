//! Small, sound logs, maps and drawings for the fuzzer to start from.

use std::f64::consts::TAU;

use serde_json::json;

const POINTS_PER_LAP: u32 = 20;

/// So many points round a circle of this radius, in metres.
fn circle_m(radius_m: f64, count: u32) -> Vec<[f64; 2]> {
    let angles_rad = (0..count).map(|step| TAU * f64::from(step) / f64::from(POINTS_PER_LAP));
    angles_rad.map(|angle_rad| [angle_rad.cos(), angle_rad.sin()].map(|share| (radius_m * share).round())).collect()
}

/// The same as longitudes and latitudes.
fn circle_deg(count: u32) -> Vec<[f64; 2]> {
    circle_m(90.0, count).into_iter().map(|at_m| at_m.map(|part_m| (500_000.0 + part_m) / 1e5)).collect()
}

fn rows(points: &[[f64; 2]], row: impl Fn(f64, f64) -> String) -> String {
    points.iter().map(|&[x, y]| row(x, y)).collect()
}

pub fn log() -> Vec<String> {
    let [inner, outer] = [80.0, 90.0].map(|radius_m| circle_m(radius_m, POINTS_PER_LAP));
    let borders = inner.iter().zip(&outer).map(|([x, y], [far_x, far_y])| format!("{x},{y},0,{far_x},{far_y},1\n"));
    vec![
        "Time,Lap,GPS Latitude,GPS Longitude,Altitude\ns,,deg,deg,m\n0,0,0,0,\n".to_owned()
            + &rows(&circle_deg(66), |x, y| format!("1,1,{y},{x},4\n")),
        "Status,X,Y,Z,Distance\n".to_owned() + &rows(&circle_m(2000.0, 50), |x, y| format!("On,{x},{y},3,1\n")),
        "x,y,z\n".to_owned() + &rows(&outer, |x, y| format!("{x},1,{y}\n")),
        "left_x,left_y,left_z,right_x,right_y,right_z\n".to_owned() + &borders.collect::<String>(),
        rows(&inner, |x, y| format!("blue,{x},{y}\n")) + &rows(&outer, |x, y| format!("yellow,{x},{y}\n")),
    ]
}

pub fn vbo() -> Vec<String> {
    let data = rows(&circle_deg(50), |x, y| format!("9 {:.4} {:.4} 7\n", 60.0 * y, -60.0 * x));
    vec![format!("[header]\nlatitude\n[column names]\nsats lat long height\n[data]\n{data}")]
}

pub fn gpx() -> Vec<String> {
    let track = rows(&circle_deg(46), |x, y| format!("<trkpt lat='{y}' lon='{x}'><ele>3</ele><time/></trkpt>"));
    let route = rows(&circle_deg(20), |x, y| format!("<rtept lat='{y}' lon='{x}'/>"));
    vec![format!("<gpx><trk><name>A &amp; B</name><trkseg>{track}</trkseg></trk></gpx>"), format!("<gpx><rte>{route}</rte></gpx>")]
}

pub fn kml() -> Vec<String> {
    let ring = circle_deg(21);
    let line = |points: &[[f64; 2]]| {
        format!("<LineString><coordinates>{}</coordinates></LineString>", rows(points, |x, y| format!("{x},{y},2 ")))
    };
    let track = rows(&circle_deg(46), |x, y| format!("<gx:coord>{x} {y} 1</gx:coord>"));
    let shapes = [line(&ring[..9]) + &line(&ring[8..]) + &line(&[ring[3], ring[12]]), format!("<gx:Track>{track}</gx:Track>")];
    shapes.map(|shape| format!("<kml><Placemark><name>N</name>{shape}</Placemark></kml>")).into()
}

pub fn osm() -> Vec<String> {
    let ring = circle_deg(21);
    let nodes: String = (0..20).map(|id| format!("<node id='{id}' lon='{}' lat='{}'/>", ring[id][0], ring[id][1])).collect();
    let way = |id: u32, refs: Vec<usize>| {
        let refs: String = refs.iter().map(|node| format!("<nd ref='{}'/>", node % 20)).collect();
        format!("<way id='{id}'>{refs}<tag k='highway' v='raceway'/><tag k='oneway' v='yes'/></way>")
    };
    let ways = way(1, (0..9).collect()) + &way(2, (8..21).collect()) + &way(3, vec![2, 7]);
    let relation = "<relation id='1'><member type='way' ref='1'/><member type='way' ref='2' role='forward'/>\
                    <tag k='type' v='circuit'/></relation>";
    let element = |points: &[[f64; 2]]| {
        let geometry: Vec<serde_json::Value> = points.iter().map(|[x, y]| json!({"lon": x, "lat": y})).collect();
        json!({"type": "way", "id": points.len(), "geometry": geometry, "tags": {"name": "N"}})
    };
    let reply = json!({"elements": [element(&ring[..9]), element(&ring[8..]), element(&[ring[3], ring[12]])]});
    vec![format!("<osm>{nodes}{ways}{relation}</osm>"), reply.to_string()]
}

pub fn svg() -> Vec<String> {
    vec![
        "<svg><g transform='rotate(9) scale(2)'><path d='M0 0h90a30 30 0 0 1 0 60L0 60C-40 60-40 0 0 0z'/></g></svg>".into(),
        "<svg><defs><path d='M0 0Q1 1 2 0T4 0'/></defs><polygon points='0,0 90,0 99,50 0,60'/></svg>".into(),
    ]
}
