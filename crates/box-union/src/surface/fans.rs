//! How the faces around one vertex join into fans.
//!
//! The three planes through a vertex have twelve quarters, numbered 4·axis + quadrant. Four of them
//! meet along each ray. Where all four are faces, the solid touches itself, and they pair up either
//! around the filled octants or around the empty ones.

use std::array;
use std::sync::LazyLock;

use crate::Direction;
use crate::octants::{Octants, octant};

/// The rays, as bits by [`Direction`], along which faces pair up around the empty octants.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Pairing(u8);

impl Pairing {
    /// Parts of the solid that only touch stay apart.
    pub(crate) const AROUND_SOLID: Self = Self(0);
    /// Parts of the empty space that only touch stay apart.
    pub(crate) const AROUND_EMPTY: Self = Self(0b11_1111);

    pub(crate) fn switch(&mut self, ray: Direction) {
        self.0 ^= 1 << ray as u8;
    }
}

/// The fans around a vertex.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Fans {
    pub(crate) count: u8,
    /// The fan of each quarter that is part of a face.
    pub(crate) of_quarter: [u8; 12],
}

static UNIFORM: LazyLock<[[Fans; 2]; 256]> = LazyLock::new(|| {
    let pairings = [Pairing::AROUND_SOLID, Pairing::AROUND_EMPTY];
    array::from_fn(|bits| pairings.map(|pairing| Fans::compute(Octants(bits as u8), pairing)))
});

static CONTACTS: LazyLock<[bool; 256]> = LazyLock::new(|| {
    array::from_fn(|bits| {
        let is_pinched = |ray| Octants(bits as u8).towards(ray).is_pinch();
        UNIFORM[bits][0].count > 1 || Direction::ALL.into_iter().any(is_pinched)
    })
});

impl Fans {
    pub(crate) fn new(octants: Octants, pairing: Pairing) -> Self {
        match pairing {
            Pairing::AROUND_SOLID => UNIFORM[usize::from(octants.0)][0],
            Pairing::AROUND_EMPTY => UNIFORM[usize::from(octants.0)][1],
            _ => Self::compute(octants, pairing),
        }
    }

    /// For each shape, whether the solid touches itself there. Elsewhere there is one fan.
    pub(crate) fn contacts() -> &'static [bool; 256] {
        &CONTACTS
    }

    /// Whether the four faces along a pinched `ray` all belong to one fan.
    pub(crate) fn is_single_along(&self, ray: Direction) -> bool {
        let mut fans = quarters_along(ray).map(|quarter| self.of_quarter[quarter]);
        fans.next().is_some_and(|first| fans.all(|fan| fan == first))
    }

    fn compute(octants: Octants, pairing: Pairing) -> Self {
        let is_face = |quarter: &usize| {
            let [below, above] = octants_beside(*quarter);
            octants.has(below) != octants.has(above)
        };
        let mut labels: [u8; 12] = array::from_fn(|quarter| quarter as u8);
        for ray in Direction::ALL {
            let around_solid = pairing.0 >> ray as u8 & 1 == 0;
            let wedge = |quarter| {
                let [below, above] = octants_beside(quarter);
                if octants.has(below) == around_solid { below } else { above }
            };
            let is_pinched = octants.towards(ray).is_pinch();
            let faces = quarters_along(ray).filter(is_face);
            for first in faces.clone() {
                let is_partner = |&other: &usize| !is_pinched || wedge(other) == wedge(first);
                if let Some(partner) = faces.clone().filter(|&other| other > first).find(is_partner)
                {
                    let (kept, merged) = (labels[first], labels[partner]);
                    labels = labels.map(|label| if label == merged { kept } else { label });
                }
            }
        }

        let mut fans = Self { count: 0, of_quarter: [0; 12] };
        let mut numbers = [None; 12];
        for quarter in (0..12).filter(is_face) {
            let number = *numbers[usize::from(labels[quarter])].get_or_insert(fans.count);
            fans.count = fans.count.max(number + 1);
            fans.of_quarter[quarter] = number;
        }
        fans
    }
}

/// The two octants that a quarter parts, the lower first.
pub(super) fn octants_beside(quarter: usize) -> [usize; 2] {
    [false, true].map(|upper| octant(quarter / 4, upper, quarter % 4))
}

fn quarters_along(ray: Direction) -> impl Iterator<Item = usize> + Clone {
    let is_on_its_side = move |octant: usize| (octant >> ray.axis() & 1 == 1) == ray.is_positive();
    (0..12).filter(move |&quarter| octants_beside(quarter).into_iter().all(is_on_its_side))
}
