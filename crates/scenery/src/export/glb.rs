//! The road and its walls as binary glTF 2.0.

use glam::{DQuat, DVec3, Vec3};
use hairpin_track::{Circuit, Frame, Placement, Road, Side, WALL_HEIGHT_M, world_of};
use serde_json::{Value, json};

use super::frames::lap_frames;
use crate::circuit::blocks::block;
use crate::lap::LapGeometry;
use crate::mesh::Paint;
use crate::roadway::{BARRIER_THICKNESS_M, CONCRETE_SRGB};

/// A texture repeats about this often, and a whole number of times in a lap.
const TEXTURE_LENGTH_M: f64 = 10.0;
/// The road is this many strips wide, since one could not follow a change of bank.
const ROAD_STRIPS: u32 = 4;

const GLTF_VERSION: u32 = 2;
const HEADER_BYTES: usize = 12;
const FLOAT: u32 = 5126;
const UNSIGNED_INT: u32 = 5125;
const ARRAY_BUFFER: u32 = 34962;
const ELEMENT_ARRAY_BUFFER: u32 = 34963;

/// A circuit as a binary glTF file, in metres with Y up.
///
/// The scene is called `name`, and holds the nodes `Road`, `Left wall`, `Right wall` and any `Obstacles`.
/// The texture coordinate U runs across each surface from zero to one, and V along the lap.
pub fn glb(circuit: &Circuit, name: &str) -> Vec<u8> {
    placed_glb(circuit, &Placement::default(), name)
}

/// Does what [`glb`] does, with each node moved and turned to lie over the circuit's source.
pub fn placed_glb(circuit: &Circuit, placement: &Placement, name: &str) -> Vec<u8> {
    let lap = LapGeometry::new(circuit.road());
    let frames = lap_frames(&lap);
    let parts = [
        ("Road", road(&frames), 0),
        ("Left wall", wall(&frames, Side::Left, circuit.wraps()), 1),
        ("Right wall", wall(&frames, Side::Right, circuit.wraps()), 1),
        ("Obstacles", obstacles(&lap.road), 1),
    ];
    let mut buffer = Buffer::default();
    let mut nodes = Vec::new();
    let mut meshes = Vec::new();
    for (name, part, material) in parts.iter().filter(|(_, part, _)| !part.indices.is_empty()) {
        let mut node = json!({ "name": name, "mesh": meshes.len() });
        if *placement != Placement::default() {
            node["translation"] = json!(world_of(placement.start_m, placement.height_m));
            node["rotation"] = json!(DQuat::from_rotation_y(placement.heading_deg.to_radians()));
        }
        nodes.push(node);
        meshes.push(json!({ "name": name, "primitives": [buffer.primitive(part, *material)] }));
    }
    let document = json!({
        "asset": { "version": "2.0", "generator": "Hairpin" },
        "scene": 0,
        "scenes": [{ "name": name, "nodes": Vec::from_iter(0..nodes.len()) }],
        "nodes": nodes,
        "meshes": meshes,
        "materials": [material("Asphalt", 0x50555f), material("Concrete", CONCRETE_SRGB)],
        "accessors": buffer.accessors,
        "bufferViews": buffer.views,
        "buffers": [{ "byteLength": buffer.bytes.len() }],
    });
    let json_chunk = chunk(b"JSON", document.to_string().into_bytes(), b' ');
    let binary_chunk = chunk(b"BIN\0", buffer.bytes, 0);
    let file_length = (HEADER_BYTES + json_chunk.len() + binary_chunk.len()) as u32;
    [
        b"glTF",
        &GLTF_VERSION.to_le_bytes(),
        &file_length.to_le_bytes(),
        &json_chunk[..],
        &binary_chunk[..],
    ]
    .concat()
}

fn chunk(kind: &[u8; 4], mut bytes: Vec<u8>, padding: u8) -> Vec<u8> {
    bytes.resize(bytes.len().next_multiple_of(4), padding);
    [&(bytes.len() as u32).to_le_bytes(), kind, &bytes[..]].concat()
}

fn material(name: &str, srgb: u32) -> Value {
    let colour = Paint::matte(srgb).colour().extend(1.0).to_array();
    json!({
        "name": name,
        "pbrMetallicRoughness": { "baseColorFactor": colour, "metallicFactor": 0.0, "roughnessFactor": 0.9 },
    })
}

fn road(frames: &[Frame]) -> Part {
    let mut part = Part::default();
    part.sweep(frames, ROAD_STRIPS, |frame| {
        Side::BOTH.map(|side| frame.beside(side, 0.0, 0.0))
    });
    part
}

/// The wall on one side. It is a closed box, so that it can serve as a collider.
fn wall(frames: &[Frame], side: Side, has_ends: bool) -> Part {
    let thickness_m = f64::from(BARRIER_THICKNESS_M);
    let left_m = if side == Side::Left { thickness_m } else { 0.0 };
    let right_m = thickness_m - left_m;
    let outline_m = [
        [left_m, 0.0],
        [left_m, WALL_HEIGHT_M],
        [right_m, WALL_HEIGHT_M],
        [right_m, 0.0],
        [left_m, 0.0],
    ];
    let mut part = Part::default();
    for face_m in outline_m.windows(2) {
        part.sweep(frames, 1, |frame| {
            [0, 1].map(|end| frame.beside(side, face_m[end][0], face_m[end][1]))
        });
    }
    if has_ends {
        for (frame, outward) in [(&frames[0], -1.0), (&frames[frames.len() - 1], 1.0)] {
            part.cap(
                [0, 1, 2, 3].map(|corner| frame.beside(side, outline_m[corner][0], outline_m[corner][1])),
                frame.forward * outward,
            );
        }
    }
    part
}

fn obstacles(road: &Road) -> Part {
    let mut part = Part::default();
    for placed in road.blocks().iter().map(|own| block(road, own)) {
        part.positions_m.extend(
            placed
                .mesh
                .positions_m
                .iter()
                .map(|at_m| placed.origin_m.as_vec3() + Vec3::from(*at_m)),
        );
        part.normals.extend(placed.mesh.normals.into_iter().map(Vec3::from));
    }
    part.uvs = vec![[0.0; 2]; part.positions_m.len()];
    part.indices = (0..part.positions_m.len() as u32).collect();
    part
}

#[derive(Default)]
struct Part {
    positions_m: Vec<Vec3>,
    normals: Vec<Vec3>,
    uvs: Vec<[f32; 2]>,
    indices: Vec<u32>,
}

impl Part {
    /// Adds a flat face of four corners, which looks along `normal`.
    fn cap(&mut self, mut corners_m: [DVec3; 4], normal: DVec3) {
        if (corners_m[1] - corners_m[0])
            .cross(corners_m[2] - corners_m[0])
            .dot(normal)
            < 0.0
        {
            corners_m.reverse();
        }
        let first = self.positions_m.len() as u32;
        self.positions_m.extend(corners_m.map(|corner_m| corner_m.as_vec3()));
        self.normals.extend([normal.normalize().as_vec3(); 4]);
        self.uvs.extend([[0.0; 2]; 4]);
        self.indices.extend([0, 1, 2, 0, 2, 3].map(|corner| first + corner));
    }

    /// Carries a line round the lap. The surface faces up if the line runs from left to right.
    fn sweep(&mut self, frames: &[Frame], strips: u32, ends_m: impl Fn(&Frame) -> [DVec3; 2]) {
        let lap_m = frames[frames.len() - 1].distance_m;
        let repeats = (lap_m / TEXTURE_LENGTH_M).ceil();
        for (row, frame) in frames.iter().enumerate() {
            let [from_m, to_m] = ends_m(frame);
            for column in 0..=strips {
                let share = f64::from(column) / f64::from(strips);
                let here = self.positions_m.len() as u32;
                self.positions_m.push(from_m.lerp(to_m, share).as_vec3());
                self.normals
                    .push((to_m - from_m).cross(frame.forward).normalize().as_vec3());
                self.uvs
                    .push([share as f32, (repeats * frame.distance_m / lap_m) as f32]);
                if row > 0 && column > 0 {
                    let behind = here - strips - 1;
                    self.indices
                        .extend([behind - 1, behind, here, behind - 1, here, here - 1]);
                }
            }
        }
    }
}

#[derive(Default)]
struct Buffer {
    bytes: Vec<u8>,
    views: Vec<Value>,
    accessors: Vec<Value>,
}

impl Buffer {
    fn primitive(&mut self, part: &Part, material: usize) -> Value {
        let vectors = |list: &[Vec3]| Vec::from_iter(list.iter().flat_map(Vec3::to_array).map(f32::to_le_bytes));
        let uvs = Vec::from_iter(part.uvs.as_flattened().iter().map(|value| value.to_le_bytes()));
        let indices = Vec::from_iter(part.indices.iter().map(|index| index.to_le_bytes()));
        let count = part.positions_m.len();
        let low_m = part.positions_m.iter().copied().reduce(Vec3::min);
        let high_m = part.positions_m.iter().copied().reduce(Vec3::max);
        let mut positions = json!({ "componentType": FLOAT, "type": "VEC3", "count": count });
        let normals = positions.clone();
        positions["min"] = json!(low_m);
        positions["max"] = json!(high_m);
        let coordinates = json!({ "componentType": FLOAT, "type": "VEC2", "count": count });
        let corners = json!({ "componentType": UNSIGNED_INT, "type": "SCALAR", "count": indices.len() });
        json!({
            "attributes": {
                "POSITION": self.add(positions, &vectors(&part.positions_m), ARRAY_BUFFER),
                "NORMAL": self.add(normals, &vectors(&part.normals), ARRAY_BUFFER),
                "TEXCOORD_0": self.add(coordinates, &uvs, ARRAY_BUFFER),
            },
            "indices": self.add(corners, &indices, ELEMENT_ARRAY_BUFFER),
            "material": material,
        })
    }

    /// Appends data with its view and its accessor, and returns the accessor's index.
    fn add(&mut self, mut accessor: Value, words: &[[u8; 4]], target: u32) -> usize {
        let offset = self.bytes.len();
        let bytes = words.as_flattened();
        accessor["bufferView"] = json!(self.views.len());
        self.views
            .push(json!({ "buffer": 0, "byteOffset": offset, "byteLength": bytes.len(), "target": target }));
        self.bytes.extend(bytes);
        self.accessors.push(accessor);
        self.accessors.len() - 1
    }
}
