//! 3MF, by its core specification: XML in a ZIP archive, with an object and an item for each mesh.

use box_core::Scalar;

use super::{Model, archive};
use crate::write::document::{Document, Sink};
use crate::write::error::Result;
use crate::write::{digits, escape};

const CONTENT_TYPES: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/>
</Types>
"#;

const RELATIONSHIPS: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
<Relationship Id="model" Target="/3D/3dmodel.model"
 Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/>
</Relationships>
"#;

const MODEL_START: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<model xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02"
 unit="millimeter" xml:lang="und">
<metadata name="Application">Kleebox</metadata>
<resources>
"#;

pub(in crate::write) fn write<T: Scalar>(model: &Model<'_, T>, out: Sink<'_>) -> Result<usize> {
    let [mut types, mut relationships, mut document] = std::array::from_fn(|_| Document::default());
    types.bytes(CONTENT_TYPES);
    relationships.bytes(RELATIONSHIPS);
    document.bytes(MODEL_START);
    for (object, id) in model.objects.iter().zip(1..) {
        let (positions, triangles) = (object.mesh.positions(), object.mesh.triangles());
        let name = object.label.map(|label| format!(" name=\"{}\"", escape::xml(label)));
        let name = name.unwrap_or_default();
        document.bytes(format!("<object id=\"{id}\" type=\"model\"{name}>\n<mesh>\n<vertices>\n"));
        document.records(positions.len(), move |at, out| {
            out.extend_from_slice(b"<vertex");
            for (axis, before) in [b" x=\"", b" y=\"", b" z=\""].into_iter().enumerate() {
                out.extend_from_slice(before);
                model.units.put(axis, positions[at][axis], out);
                out.push(b'"');
            }
            out.extend_from_slice(b"/>\n");
        });
        document.bytes("</vertices>\n<triangles>\n");
        document.records(triangles.len(), move |at, out| {
            out.extend_from_slice(b"<triangle");
            for (index, before) in triangles[at].into_iter().zip([b" v1=\"", b" v2=\"", b" v3=\""])
            {
                out.extend_from_slice(before);
                digits::natural(index.into(), out);
                out.push(b'"');
            }
            out.extend_from_slice(b"/>\n");
        });
        document.bytes("</triangles>\n</mesh>\n</object>\n");
    }
    document.bytes("</resources>\n<build>\n");
    document.records(model.objects.len(), |at, out| {
        out.extend_from_slice(format!("<item objectid=\"{}\"/>\n", at + 1).as_bytes());
    });
    document.bytes("</build>\n</model>\n");
    let parts = [
        ("[Content_Types].xml", types),
        ("_rels/.rels", relationships),
        ("3D/3dmodel.model", document),
    ];
    archive::write(&parts, out)?;
    Ok(0)
}
