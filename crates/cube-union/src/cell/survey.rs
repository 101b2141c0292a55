//! A look at a cell's whole future, to choose its structures before the sweep.

use super::{Role, sweeping_side};
use crate::rect::{Placement, Rect, Side};
use crate::scene::Update;

/// The depth that counts as bounded.
pub(crate) const MAX_DEPTH: u32 = 16;

#[derive(Clone, Debug)]
pub(crate) struct Survey {
    pub(super) bounds: Rect,
    pub(super) has_floaters: bool,
    /// By axis and end, whether the side has squares that report.
    sides: [[bool; 2]; 2],
    /// The ranks of a corner of the cell, at a time when over [`MAX_DEPTH`] squares contain it.
    pub(crate) deep_point: Option<[u32; 3]>,
}

impl Survey {
    /// Takes linear time. Short squares report only in a leaf.
    pub(crate) fn new(bounds: Rect, updates: &[(Update, Role)], is_leaf: bool) -> Self {
        let mut survey =
            Self { bounds, has_floaters: false, sides: Default::default(), deep_point: None };
        let corner_pixels = Rect { high: bounds.high.map(|rank| rank - 1), ..bounds }.vertices();
        let mut depths = [0; 4];
        for &(Update { square, z, insert }, role) in updates {
            if !square.meets(bounds) {
                continue;
            }
            let placement = bounds.placement(square);
            if placement == Placement::Floater {
                survey.has_floaters = true;
                continue;
            }
            if is_leaf || role == Role::Long {
                let Side { axis, is_high } = sweeping_side(placement, true);
                survey.sides[axis][usize::from(is_high)] = true;
            }
            for (depth, [x, y]) in depths.iter_mut().zip(corner_pixels) {
                let contains = square.span(0).contains(&x) & square.span(1).contains(&y);
                *depth = if insert {
                    *depth + u32::from(contains)
                } else {
                    *depth - u32::from(contains)
                };
                if *depth > MAX_DEPTH {
                    survey.deep_point.get_or_insert([x, y, z]);
                }
            }
        }
        survey
    }

    pub(super) fn needs_line(&self, side: Side) -> bool {
        if self.has_floaters {
            self.sides[side.axis][usize::from(side.is_high)]
        } else {
            side == Side::TOP && self.sides.as_flattened().contains(&true)
        }
    }
}
