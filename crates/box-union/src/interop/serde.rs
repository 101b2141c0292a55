//! A solid is stored as its signed corners and rebuilt from them, so a file cannot make an invalid
//! one.

use box_core::Scalar;
use serde::de::Error as _;
use serde::ser::SerializeStruct;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Boundary, DEFAULT_MAX_VERTICES, Mesh, Options, Outline, corners};

#[derive(Serialize, Deserialize)]
struct Solid<P> {
    corners: Vec<(P, i32)>,
}

/// A large file may hold a large solid, but a small one must not unfold into one.
fn options_for(corners: usize) -> Options {
    Options::new().max_vertices(DEFAULT_MAX_VERTICES.max(2 * corners as u64))
}

/// As `{"corners": [[[x, y, z], weight], ..]}`.
impl<T: Scalar + Serialize> Serialize for Boundary<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Solid { corners: self.corners().collect() }.serialize(serializer)
    }
}

impl<'de, T: Scalar + Deserialize<'de>> Deserialize<'de> for Boundary<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Solid { corners } = Solid::deserialize(deserializer)?;
        let options = options_for(corners.len());
        Self::from_corners_with(corners, &options).map_err(D::Error::custom)
    }
}

/// As `{"positions": [..], "triangles": [..]}`. To read a mesh back, store its boundary.
impl<T: Scalar + Serialize> Serialize for Mesh<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_struct("Mesh", 2)?;
        fields.serialize_field("positions", self.positions())?;
        fields.serialize_field("triangles", self.triangles())?;
        fields.end()
    }
}

/// As `{"corners": [[[x, y], weight], ..]}`.
impl<T: Scalar + Serialize> Serialize for Outline<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Solid { corners: self.signed_corners().collect() }.serialize(serializer)
    }
}

impl<'de, T: Scalar + Deserialize<'de>> Deserialize<'de> for Outline<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Solid::<[T; 2]> { corners } = Solid::deserialize(deserializer)?;
        let options = options_for(2 * corners.len());
        let (grid, mut sites) = corners::find_sites(corners, &options).map_err(D::Error::custom)?;
        sites.retain(|site| site.at[2] == 1);
        Ok(Self::assemble(grid.points(&sites), sites))
    }
}
