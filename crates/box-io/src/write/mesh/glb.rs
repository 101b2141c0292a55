//! Binary glTF 2.0, with a node and a mesh for each object.

use box_core::Scalar;
use serde_json::{Value, json};

use super::Model;
use crate::write::OutputFormat;
use crate::write::document::{Document, Sink};
use crate::write::error::{Result, check_limit};

const FLOAT: u32 = 5126;
const UNSIGNED_INT: u32 = 5125;
const ARRAY_BUFFER: u32 = 34962;
const ELEMENT_ARRAY_BUFFER: u32 = 34963;

/// The bytes of a position, and of a triangle.
const RECORD: u64 = 12;
const FILE_HEADER: u64 = 12;
const CHUNK_HEADER: u64 = 8;

pub(in crate::write) fn write<T: Scalar>(model: &Model<'_, T>, out: Sink<'_>) -> Result<usize> {
    let singles = model.singles(OutputFormat::Glb)?;
    let mut scene = Scene::default();
    for (object, positions) in model.objects.iter().zip(&singles) {
        scene.add(object.label, positions, object.mesh.triangles().len());
    }
    let data = scene.bytes;
    let mut text = scene.into_json().to_string().into_bytes();
    text.resize(text.len().next_multiple_of(4), b' ');
    let data_chunk = if data > 0 { CHUNK_HEADER + data } else { 0 };
    let length = FILE_HEADER + CHUNK_HEADER + text.len() as u64 + data_chunk;
    check_limit("bytes of GLB", length, u32::MAX.into())?;

    let word = |value: u64| (value as u32).to_le_bytes();
    let mut document = Document::default();
    document.bytes([*b"glTF", word(2), word(length), word(text.len() as u64), *b"JSON"].concat());
    document.bytes(text);
    if data > 0 {
        document.bytes([word(data), *b"BIN\0"].concat());
    }
    for (object, positions) in model.objects.iter().zip(&singles) {
        let triangles = object.mesh.triangles();
        document.records(positions.len(), move |at, out| {
            out.extend_from_slice(positions[at].map(f32::to_le_bytes).as_flattened());
        });
        document.records(triangles.len(), move |at, out| {
            out.extend_from_slice(triangles[at].map(u32::to_le_bytes).as_flattened());
        });
    }
    model.write_rounded(&document, out, |object, at| singles[object][at].map(f64::from))
}

/// The JSON chunk. Each accessor has the buffer view of the same index.
#[derive(Default)]
struct Scene {
    nodes: Vec<Value>,
    meshes: Vec<Value>,
    accessors: Vec<Value>,
    views: Vec<Value>,
    bytes: u64,
}

impl Scene {
    fn add(&mut self, label: Option<&str>, positions: &[[f32; 3]], triangles: usize) {
        let (mut min, mut max) = (positions[0], positions[0]);
        for point in positions {
            for axis in 0..3 {
                // With no NaN to allow for, each of these is one instruction.
                min[axis] = if point[axis] < min[axis] { point[axis] } else { min[axis] };
                max[axis] = if point[axis] > max[axis] { point[axis] } else { max[axis] };
            }
        }
        let (points, indices) =
            (self.view(positions.len(), ARRAY_BUFFER), self.view(triangles, ELEMENT_ARRAY_BUFFER));
        self.accessors.push(json!({
            "bufferView": points, "componentType": FLOAT, "type": "VEC3", "count": positions.len(),
            "min": min, "max": max,
        }));
        self.accessors.push(json!({
            "bufferView": indices, "componentType": UNSIGNED_INT, "type": "SCALAR",
            "count": 3 * triangles,
        }));
        // Without normals, viewers shade each triangle flat, which is right for boxes.
        let primitive =
            json!({"attributes": {"POSITION": points}, "indices": indices, "material": 0});
        let (mut node, mut mesh) =
            (json!({"mesh": self.meshes.len()}), json!({"primitives": [primitive]}));
        if let Some(label) = label {
            (node["name"], mesh["name"]) = (label.into(), label.into());
        }
        self.nodes.push(node);
        self.meshes.push(mesh);
    }

    fn view(&mut self, records: usize, target: u32) -> usize {
        let (start, length) = (self.bytes, RECORD * records as u64);
        self.bytes += length;
        self.views.push(
            json!({"buffer": 0, "byteOffset": start, "byteLength": length, "target": target}),
        );
        self.views.len() - 1
    }

    fn into_json(self) -> Value {
        let asset = json!({"version": "2.0", "generator": "Kleebox"});
        // No array may be empty.
        if self.nodes.is_empty() {
            return json!({"asset": asset, "scene": 0, "scenes": [{}]});
        }
        json!({
            "asset": asset,
            "scene": 0,
            "scenes": [{"nodes": Vec::from_iter(0..self.nodes.len())}],
            "nodes": self.nodes,
            "meshes": self.meshes,
            // The default material is a metal, which looks black with nothing to reflect.
            "materials": [{
                "pbrMetallicRoughness": {"baseColorFactor": [0.3, 0.55, 0.8, 1], "metallicFactor": 0},
            }],
            "accessors": self.accessors,
            "bufferViews": self.views,
            "buffers": [{"byteLength": self.bytes}],
        })
    }
}
