//! From one JSON record to named fields. Numbers stay text, so that decimals stay exact.

use std::borrow::Cow;
use std::fmt;

use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use crate::read::ReadError;
use crate::read::error::{Result, quote};
use crate::read::limits::{MAX_COLUMNS, MAX_DIMENSION};
use crate::read::spellings::is_geometric;

/// These need no closer look.
const COCO_KEYS: [&str; 8] =
    ["bbox", "image_id", "category_id", "score", "id", "area", "iscrowd", "segmentation"];

/// Room for this many saves most records from growing their lists.
const USUAL_FIELDS: usize = 16;

/// A name, which is empty for a field known by position, and a value as JSON text.
pub(super) type Field<'a> = (Cow<'a, str>, &'a str);

/// The members of an object, in order and with any repeats.
pub(super) fn members(object: &str) -> Result<Vec<Field<'_>>> {
    let Members(members) = serde_json::from_str(object).map_err(malformed)?;
    Ok(members)
}

pub(super) fn elements(array: &str) -> Result<Vec<&str>> {
    let elements: Vec<&RawValue> = serde_json::from_str(array).map_err(malformed)?;
    Ok(elements.into_iter().map(RawValue::get).collect())
}

/// The content of a string, nothing for `null`, and any other value as it stands.
pub(super) fn text_of(value: &str) -> Result<Cow<'_, str>> {
    match value.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
        Some(plain) if !plain.contains('\\') => Ok(plain.into()),
        Some(_) => serde_json::from_str::<String>(value).map(Cow::from).map_err(malformed),
        None => Ok(if value == "null" { "" } else { value }.into()),
    }
}

pub(super) fn is_nested(value: &str) -> bool {
    value.starts_with(['[', '{'])
}

pub(super) fn fields(record: &str) -> Result<Vec<Field<'_>>> {
    let mut fields = Vec::with_capacity(USUAL_FIELDS);
    if record.starts_with('{') {
        push_members(members(record)?, &mut fields)?;
    } else if record.starts_with('[') {
        let parts = elements(record)?;
        if parts.len() != 2 && parts.iter().any(|part| is_nested(part)) {
            return Err(ReadError::unexpected(record.as_bytes(), "numbers, or two corners"));
        }
        for part in parts {
            let corner = if part.starts_with('[') { elements(part)? } else { vec![part] };
            fields.extend(corner.into_iter().map(|value| ("".into(), value)));
        }
    } else {
        return Err(ReadError::unexpected(record.as_bytes(), "an object or an array"));
    }
    if fields.len() > MAX_COLUMNS {
        return Err(ReadError::limit(format!("a record passes the limit of {MAX_COLUMNS} fields")));
    }
    Ok(fields)
}

fn push_members<'a>(mut found: Vec<Field<'a>>, fields: &mut Vec<Field<'a>>) -> Result<()> {
    let is_bbox =
        |(key, value): &Field<'_>| key.eq_ignore_ascii_case("bbox") && value.starts_with('[');
    if found.iter().any(is_bbox) {
        // COCO annotations may also carry the width and the height of their image.
        found.retain(|(key, _)| COCO_KEYS.contains(&&**key) || !is_geometric(key));
    }
    for (key, value) in found {
        if !is_nested(value) {
            fields.push((key, value));
            continue;
        }
        match (key.to_ascii_lowercase().as_str(), value.starts_with('[')) {
            ("bbox", true) => {
                let numbers = elements(value)?;
                let names: &[&str] = match numbers.len() {
                    4 => &["x", "y", "w", "h"],
                    6 => &["x", "y", "z", "w", "h", "d"],
                    _ => {
                        return Err(ReadError::unexpected(value.as_bytes(), "a bbox [x, y, w, h]"));
                    }
                };
                fields.extend(names.iter().map(|&name| name.into()).zip(numbers));
            }
            ("bbox" | "box" | "bndbox" | "bounds" | "rect", false) => {
                push_members(members(value)?, fields)?;
            }
            (end @ ("min" | "max"), false) => {
                let named = |(axis, value)| (format!("{end}{axis}").into(), value);
                fields.extend(members(value)?.into_iter().map(named));
            }
            (name @ ("min" | "max" | "point" | "box" | "bounds" | "rect"), true) => {
                // The last three have no agreed order, so their names mean nothing.
                let prefix = if name == "point" { "x" } else { name };
                let named = |(at, value)| (format!("{prefix}{at}").into(), value);
                let numbers = elements(value)?.into_iter().take(2 * MAX_DIMENSION + 1);
                fields.extend(numbers.enumerate().map(named));
            }
            _ => fields.push((key, value)),
        }
    }
    Ok(())
}

/// GeoJSON and Detectron also have a `bbox`, but theirs can hold two corners.
pub(super) fn refuse_other_conventions(members: &[Field<'_>]) -> Result<()> {
    let differs = |(key, value): &&Field<'_>| match &**key {
        "type" => ["\"Feature\"", "\"FeatureCollection\""].contains(value),
        "bbox_mode" => *value != "1",
        _ => false,
    };
    members.iter().find(differs).map_or(Ok(()), |(key, value)| {
        Err(ReadError::ambiguous(format!(
            "a bbox is ambiguous where {key} is {}: it need not be x, y, w, h; name its numbers \
             with --columns",
            quote(value.trim_matches('"').as_bytes())
        )))
    })
}

/// The line counts from the start of the text that was parsed.
fn malformed(error: serde_json::Error) -> ReadError {
    let text = error.to_string();
    let cause = text.rsplit_once(" at line ").map_or(&*text, |(cause, _)| cause);
    let message = format!("malformed JSON near character {}: {cause}", error.column());
    ReadError::invalid(message).at_line(error.line() as u64)
}

struct Members<'a>(Vec<Field<'a>>);

impl<'a> Deserialize<'a> for Members<'a> {
    fn deserialize<D: Deserializer<'a>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self(Vec::with_capacity(USUAL_FIELDS)))
    }
}

impl<'a> Visitor<'a> for Members<'a> {
    type Value = Self;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("an object")
    }

    fn visit_map<A: MapAccess<'a>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some((key, value)) = map.next_entry::<&RawValue, &RawValue>()? {
            self.0.push((text_of(key.get()).map_err(serde::de::Error::custom)?, value.get()));
        }
        Ok(self)
    }
}
