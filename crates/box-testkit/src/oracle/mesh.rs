//! What makes a mesh of axis-aligned triangles a closed, oriented 2-manifold.

use std::array::from_fn;
use std::collections::BTreeMap;

/// What a valid mesh measures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MeshMeasures {
    /// The enclosed volume, which is negative if the triangles look inwards.
    pub volume: i128,
    /// The triangles' area. It exceeds the solid's if any is folded over or lies inside.
    pub area: i128,
}

/// Measures a mesh whose coordinates are below 2^40. Takes O(n log n).
///
/// # Errors
///
/// Unless each side is met once in each direction, each position has one fan of triangles, no
/// triangle is flat or slanted, and no position lies within a side along an axis.
pub fn check_mesh(positions: &[[i64; 3]], triangles: &[[u32; 3]]) -> Result<MeshMeasures, String> {
    check_fans(positions, triangles)?;
    check_junctions(positions, triangles)?;
    let (mut sixfold_volume, mut double_area) = (0, 0);
    for triangle in triangles {
        let [a, b, c] = triangle.map(|index| positions[index as usize].map(i128::from));
        let normal: [i128; 3] = from_fn(|axis| {
            let (u, v) = ((axis + 1) % 3, (axis + 2) % 3);
            (b[u] - a[u]) * (c[v] - a[v]) - (b[v] - a[v]) * (c[u] - a[u])
        });
        if normal.iter().filter(|&&part| part != 0).count() != 1 {
            return Err(format!("the triangle {:?} is flat or slanted", [a, b, c]));
        }
        sixfold_volume += (0..3).map(|axis| a[axis] * normal[axis]).sum::<i128>();
        double_area += normal.iter().sum::<i128>().abs();
    }
    if sixfold_volume % 6 != 0 || double_area % 2 != 0 {
        return Err("the volume or the area is not whole".into());
    }
    Ok(MeshMeasures { volume: sixfold_volume / 6, area: double_area / 2 })
}

fn check_fans(positions: &[[i64; 3]], triangles: &[[u32; 3]]) -> Result<(), String> {
    // Around each position, the step from one neighbour to the next.
    let mut fans = vec![BTreeMap::new(); positions.len()];
    for &[a, b, c] in triangles {
        for [centre, from, to] in [[a, b, c], [b, c, a], [c, a, b]] {
            if fans[centre as usize].insert(from, to).is_some() {
                return Err(format!("two triangles run from {centre} to {from}"));
            }
        }
    }
    for (fan, position) in fans.iter().zip(positions) {
        let first = *fan.keys().next().ok_or_else(|| format!("{position:?} is in no triangle"))?;
        let around = std::iter::successors(fan.get(&first), |next| fan.get(next));
        if around.take(fan.len()).position(|&next| next == first) != Some(fan.len() - 1) {
            return Err(format!("the triangles around {position:?} are not one closed fan"));
        }
    }
    Ok(())
}

fn check_junctions(positions: &[[i64; 3]], triangles: &[[u32; 3]]) -> Result<(), String> {
    for axis in 0..3 {
        // In this order, the points of a line along `axis` are consecutive.
        let turned = |point: [i64; 3]| [1, 2, 3].map(|step| point[(axis + step) % 3]);
        let mut points: Vec<_> = positions.iter().copied().map(turned).collect();
        points.sort_unstable();
        for side in triangles.iter().flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]]) {
            let ends = side.map(|index| positions[index as usize]);
            let [from, to] = ends.map(turned);
            if from[..2] == to[..2]
                && from < to
                && points[points.partition_point(|&p| p <= from)] != to
            {
                return Err(format!("a position lies within the side {ends:?}"));
            }
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::{MeshMeasures, check_mesh};

    #[test]
    fn accepts_a_brick_and_refuses_each_damage() {
        let corners = [0, 1, 2, 3, 4, 5, 6, 7].map(|i| [(i & 1) * 3, i & 2, i >> 2]);
        let quads =
            [[0, 2, 3, 1], [4, 5, 7, 6], [0, 1, 5, 4], [2, 6, 7, 3], [0, 4, 6, 2], [1, 3, 7, 5]];
        let brick = quads.map(|[a, b, c, d]| [[a, b, c], [a, c, d]]).concat();
        assert_eq!(check_mesh(&corners, &brick), Ok(MeshMeasures { volume: 6, area: 22 }));

        assert!(check_mesh(&corners, &brick[1..]).is_err());
        assert!(check_mesh(&corners, &[&[[0, 3, 2]], &brick[1..]].concat()).is_err());
        assert!(check_mesh(&corners.map(|[x, y, _]| [x, y, 0]), &brick).is_err());

        let with_second = |shift: [i64; 3], first_index: u32| {
            let moved = corners.map(|point| [0, 1, 2].map(|axis| point[axis] + shift[axis]));
            let second = brick.iter().map(|triangle| triangle.map(|index| index + first_index));
            let positions = [&corners[..first_index as usize], &moved].concat();
            check_mesh(&positions, &brick.iter().copied().chain(second).collect::<Vec<_>>())
        };
        assert!(with_second([3, 2, 1], 8).is_ok());
        assert!(with_second([3, 2, 1], 7).unwrap_err().contains("fan"));
        assert!(with_second([1, 2, 1], 8).unwrap_err().contains("within"));
    }
}
