//! Strict readers of the mesh formats, which share no code with the writers.

use std::io::Read;

use box_io::OutputFormat;
use serde_json::Value;

pub(super) type Triangle = [[f64; 3]; 3];

#[derive(Debug, Default)]
pub(super) struct Decoded {
    pub(super) names: Vec<String>,
    pub(super) triangles: Vec<Triangle>,
}

pub(super) fn mesh(format: OutputFormat, bytes: &[u8]) -> Decoded {
    match format {
        OutputFormat::Obj => obj(str::from_utf8(bytes).unwrap()),
        OutputFormat::Ply => ply(bytes),
        OutputFormat::Stl => stl(bytes),
        OutputFormat::ThreeMf => three_mf(bytes),
        OutputFormat::Glb => glb(bytes),
        other => panic!("{other} holds no mesh"),
    }
}

/// The file `name` of a ZIP archive, with its size and checksum verified.
pub(super) fn unzip(bytes: &[u8], name: &str) -> String {
    let archive = rawzip::ZipArchive::from_slice(bytes).unwrap();
    let mut headers = archive.entries().map(Result::unwrap);
    let header = headers.find(|it| it.file_path().as_ref() == name.as_bytes()).unwrap();
    let entry = archive.get_entry(header.wayfinder()).unwrap();
    let mut text = String::new();
    let mut reader = entry.verifying_reader(flate2::read::DeflateDecoder::new(entry.data()));
    reader.read_to_string(&mut text).unwrap();
    text
}

fn words<const N: usize>(bytes: &[u8]) -> [u32; N] {
    std::array::from_fn(|at| u32::from_le_bytes(bytes.as_chunks().0[at]))
}

fn singles(bytes: &[u8]) -> [f64; 3] {
    words(bytes).map(|bits| f32::from_bits(bits).into())
}

fn obj(text: &str) -> Decoded {
    let (mut decoded, mut points) = (Decoded::default(), Vec::new());
    for line in text.lines() {
        match line.split_whitespace().collect::<Vec<_>>()[..] {
            ["o", name] => decoded.names.push(name.to_owned()),
            ["v", x, y, z] => points.push([x, y, z].map(|text| text.parse().unwrap())),
            ["f", a, b, c] => {
                let corner = |index: &str| points[index.parse::<usize>().unwrap() - 1];
                decoded.triangles.push([a, b, c].map(corner));
            }
            _ => panic!("unknown line {line:?}"),
        }
    }
    decoded
}

fn ply(bytes: &[u8]) -> Decoded {
    let end = bytes.windows(11).position(|it| it == b"end_header\n").unwrap() + 11;
    let header = str::from_utf8(&bytes[..end]).unwrap();
    assert!(header.starts_with("ply\nformat binary_little_endian 1.0\n"));
    let count = |element| -> usize {
        header.lines().find_map(|line| line.strip_prefix(element)).unwrap().parse().unwrap()
    };
    let (points, faces) = bytes[end..].split_at(24 * count("element vertex "));
    assert_eq!(faces.len(), 13 * count("element face "));
    let points = points.as_chunks::<8>().0.as_chunks::<3>().0;
    let triangle = |face: &[u8]| {
        assert_eq!(face[0], 3);
        words(&face[1..]).map(|index| points[index as usize].map(f64::from_le_bytes))
    };
    Decoded { names: Vec::new(), triangles: faces.chunks(13).map(triangle).collect() }
}

fn stl(bytes: &[u8]) -> Decoded {
    assert!(!bytes.starts_with(b"solid"));
    assert_eq!(bytes.len(), 84 + 50 * words::<1>(&bytes[80..])[0] as usize);
    let triangle = |record: &[u8]| {
        let [normal, a, b, c] = [0, 12, 24, 36].map(|at| singles(&record[at..]));
        for axis in 0..3 {
            let (u, v) = ((axis + 1) % 3, (axis + 2) % 3);
            let area = (b[u] - a[u]) * (c[v] - a[v]) - (b[v] - a[v]) * (c[u] - a[u]);
            assert_eq!(normal[axis], if area == 0.0 { 0.0 } else { area.signum() });
        }
        assert_eq!(record[48..], [0, 0]);
        [a, b, c]
    };
    Decoded { names: Vec::new(), triangles: bytes[84..].chunks(50).map(triangle).collect() }
}

fn three_mf(bytes: &[u8]) -> Decoded {
    roxmltree::Document::parse(&unzip(bytes, "[Content_Types].xml")).unwrap();
    let relationships = unzip(bytes, "_rels/.rels");
    let relationships = roxmltree::Document::parse(&relationships).unwrap();
    let start = relationships.descendants().find_map(|it| it.attribute("Target")).unwrap();
    let model = unzip(bytes, &start[1..]);
    let model = roxmltree::Document::parse(&model).unwrap();
    let mut decoded = Decoded::default();
    for id in model.descendants().filter_map(|item| item.attribute("objectid")) {
        let object = model.descendants().find(|it| it.attribute("id") == Some(id)).unwrap();
        decoded.names.extend(object.attribute("name").map(str::to_owned));
        let triples = |tag, names: [&'static str; 3]| {
            let elements = object.descendants().filter(move |it| it.has_tag_name(tag));
            elements.map(move |it| names.map(|name| it.attribute(name).unwrap().parse().unwrap()))
        };
        let points: Vec<[f64; 3]> = triples("vertex", ["x", "y", "z"]).collect();
        assert!(points.len() >= 4);
        let triangles = triples("triangle", ["v1", "v2", "v3"]);
        decoded.triangles.extend(triangles.map(|it| it.map(|index| points[index as usize])));
    }
    decoded
}

fn glb(bytes: &[u8]) -> Decoded {
    let [_, version, length, text] = words(bytes).map(|word| word as usize);
    assert_eq!((&bytes[..4], version, length), (&b"glTF"[..], 2, bytes.len()));
    assert_eq!((text % 4, &bytes[16..20]), (0, &b"JSON"[..]));
    let json: Value = serde_json::from_slice(&bytes[20..][..text]).unwrap();
    let number = |value: &Value| value.as_u64().unwrap() as usize;
    let data = |accessor: &Value, size| {
        let (view, chunk) = (&json["bufferViews"][number(&accessor["bufferView"])], 20 + text);
        assert_eq!(words(&bytes[chunk..]), [(length - chunk - 8) as u32, 0x004e_4942]);
        assert_eq!(number(&view["byteLength"]), size * number(&accessor["count"]));
        bytes[chunk + 8 + number(&view["byteOffset"])..][..number(&view["byteLength"])].chunks(12)
    };
    let mut decoded = Decoded::default();
    for node in json["scenes"][0]["nodes"].as_array().into_iter().flatten() {
        let node = &json["nodes"][number(node)];
        decoded.names.extend(node["name"].as_str().map(str::to_owned));
        let primitive = &json["meshes"][number(&node["mesh"])]["primitives"][0];
        let positions = &json["accessors"][number(&primitive["attributes"]["POSITION"])];
        let points: Vec<_> = data(positions, 12).map(singles).collect();
        for axis in 0..3 {
            let values = || points.iter().map(|point| point[axis]);
            let bounds = ["min", "max"].map(|end| positions[end][axis].as_f64());
            assert_eq!(bounds, [values().reduce(f64::min), values().reduce(f64::max)]);
        }
        let indices = data(&json["accessors"][number(&primitive["indices"])], 4);
        decoded.triangles.extend(indices.map(|it| words(it).map(|index| points[index as usize])));
    }
    decoded
}
