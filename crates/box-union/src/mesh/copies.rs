//! Parting the surface where the solid touches itself: each fan gets its own copy of the vertex.
//!
//! Two sheets of surface run along a pinched edge. If they share a fan at both its ends, they would
//! share both indices. Pairing the edge's faces the other way splits both fans in two and joins no
//! others, so one pass over such edges parts them all, and no new point has to be computed.

use crate::Direction;
use crate::octants::Quadrants;
use crate::site::{self, Site};
use crate::surface::{Fans, Pairing, Surface};

pub(super) struct Copies {
    /// The vertex that each further position copies.
    pub(super) originals: Vec<u32>,
    /// For each vertex that is a contact, its place in `contacts`.
    places: Vec<u32>,
    contacts: Vec<Contact>,
}

struct Contact {
    vertex: u32,
    pairing: Pairing,
    fans: Fans,
    /// The position for fan 1. Fan 0 keeps the vertex itself.
    first_copy: u32,
}

impl Copies {
    pub(super) fn new(surface: &Surface) -> Self {
        let (sites, pairing) = (&surface.sites, Pairing::AROUND_SOLID);
        let mut contacts: Vec<_> = (surface.contact_vertices())
            .map(|vertex| (vertex, Fans::new(sites[vertex as usize].octants, pairing)))
            .map(|(vertex, fans)| Contact { vertex, pairing, fans, first_copy: 0 })
            .collect();
        (0..3).for_each(|axis| part_edges(sites, &mut contacts, axis));

        let (mut originals, mut places) = (Vec::new(), vec![0; sites.len()]);
        for (contact, place) in contacts.iter_mut().zip(0..) {
            places[contact.vertex as usize] = place;
            contact.first_copy = (sites.len() + originals.len()) as u32;
            originals.extend((1..contact.fans.count).map(|_| contact.vertex));
        }
        Self { originals, places, contacts }
    }

    /// The position that the face in a `quarter` around a contact uses.
    pub(super) fn index_for(&self, vertex: u32, quarter: u8) -> u32 {
        let contact = &self.contacts[self.places[vertex as usize] as usize];
        match contact.fans.of_quarter[usize::from(quarter)] {
            0 => vertex,
            fan => contact.first_copy + u32::from(fan) - 1,
        }
    }
}

fn part_edges(sites: &[Site], contacts: &mut [Contact], axis: usize) {
    let rays = [true, false].map(|positive| Direction::along(axis, positive));
    let contact_sites = contacts.iter().map(|contact| sites[contact.vertex as usize]);
    for edge in site::edges_along(contact_sites, axis, Quadrants::is_pinch) {
        let ends = [0, 1].map(|end| (edge[end] as usize, rays[end]));
        if ends.iter().all(|&(place, ray)| contacts[place].fans.is_single_along(ray)) {
            for (place, ray) in ends {
                let contact = &mut contacts[place];
                contact.pairing.switch(ray);
                contact.fans = Fans::new(sites[contact.vertex as usize].octants, contact.pairing);
            }
        }
    }
}
