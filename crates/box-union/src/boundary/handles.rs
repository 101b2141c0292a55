//! Handles to the parts of a boundary. They borrow it, so none is ever stale or foreign.

use std::fmt;
use std::hash::{Hash, Hasher};

use box_core::Scalar;

use crate::{Boundary, Direction};

macro_rules! handles {
    ($($(#[$doc:meta])* $name:ident;)*) => {$(
        $(#[$doc])*
        ///
        /// Two handles are equal if they stand for the same part of the same [`Boundary`] value.
        #[derive(Clone, Copy)]
        pub struct $name<'a, T> {
            boundary: &'a Boundary<T>,
            index: usize,
        }

        impl<'a, T> $name<'a, T> {
            pub(super) fn new(boundary: &'a Boundary<T>, index: usize) -> Self {
                Self { boundary, index }
            }

            /// Its place among the boundary's parts of this kind, from 0 and without gaps.
            pub fn index(self) -> usize {
                self.index
            }
        }

        impl<T> PartialEq for $name<'_, T> {
            fn eq(&self, other: &Self) -> bool {
                std::ptr::eq(self.boundary, other.boundary) && self.index == other.index
            }
        }

        impl<T> Eq for $name<'_, T> {}

        impl<T> Hash for $name<'_, T> {
            fn hash<H: Hasher>(&self, state: &mut H) {
                self.index.hash(state);
            }
        }

        impl<T> fmt::Debug for $name<'_, T> {
            fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
                formatter.debug_tuple(stringify!($name)).field(&self.index).finish()
            }
        }
    )*};
}

handles! {
    /// A point at which the solid's shape depends on all three axes.
    Vertex;
    /// A segment from vertex to vertex, along which the solid's shape depends on the other two axes.
    Edge;
    /// A maximal planar piece of the boundary with one outward direction and a connected interior.
    Face;
    /// A rim of a face: a simple cycle. Loops can touch each other at vertices.
    Loop;
}

impl<'a, T: Scalar> Vertex<'a, T> {
    /// Where it is.
    pub fn point(self) -> [T; 3] {
        self.boundary.points[self.index]
    }

    /// The filled octants around it. Bit x + 2y + 4z stands for one, with 1 for the upper side.
    pub fn octants(self) -> u8 {
        self.boundary.surface.sites[self.index].octants.0
    }

    /// The three to six edges that end here, by index.
    pub fn edges(self) -> impl ExactSizeIterator<Item = Edge<'a, T>> + Clone {
        let edges = self.boundary.incidence().edges_at_vertex.of(self.index);
        edges.iter().map(|&edge| Edge::new(self.boundary, edge as usize))
    }

    /// The faces that have it on a loop, each once, by index.
    pub fn faces(self) -> impl ExactSizeIterator<Item = Face<'a, T>> + Clone {
        let faces = self.boundary.incidence().faces_at_vertex.of(self.index);
        faces.iter().map(|&face| Face::new(self.boundary, face as usize))
    }
}

impl<'a, T: Scalar> Edge<'a, T> {
    /// Its lower end and its upper end.
    pub fn ends(self) -> [Vertex<'a, T>; 2] {
        self.boundary.incidence().ends[self.index]
            .map(|end| Vertex::new(self.boundary, end as usize))
    }

    /// The axis along which it runs.
    pub fn axis(self) -> usize {
        let [lower, upper] = self.ends().map(Vertex::point);
        (0..2).find(|&axis| lower[axis] != upper[axis]).unwrap_or(2)
    }

    /// The faces that it bounds, by index: two, or four where the solid touches itself along it.
    pub fn faces(self) -> impl ExactSizeIterator<Item = Face<'a, T>> + Clone {
        let faces = self.boundary.incidence().faces_at_edge.of(self.index);
        faces.iter().map(|&face| Face::new(self.boundary, face as usize))
    }
}

impl<'a, T: Scalar> Face<'a, T> {
    /// The way that it looks, out of the solid.
    pub fn direction(self) -> Direction {
        self.boundary.surface.direction_of(self.index)
    }

    /// Its coordinate on the direction's axis.
    pub fn plane(self) -> T {
        let vertex = self.boundary.surface.faces.vertices_of(self.index)[0];
        self.boundary.points[vertex as usize][self.direction().axis()]
    }

    /// The outer loop, counter-clockwise when seen from outside.
    pub fn outer(self) -> Loop<'a, T> {
        Loop::new(self.boundary, self.boundary.surface.faces.loops_of(self.index).start)
    }

    /// The holes, clockwise when seen from outside, in the order of their least vertices.
    pub fn holes(self) -> impl ExactSizeIterator<Item = Loop<'a, T>> + Clone {
        self.loops().skip(1)
    }

    /// The outer loop, and then the holes.
    pub fn loops(self) -> impl ExactSizeIterator<Item = Loop<'a, T>> + Clone {
        self.boundary
            .surface
            .faces
            .loops_of(self.index)
            .map(|index| Loop::new(self.boundary, index))
    }
}

impl<'a, T: Scalar> Loop<'a, T> {
    /// Every vertex on it, also where it runs straight on, from the least. None comes twice.
    pub fn vertices(self) -> impl ExactSizeIterator<Item = Vertex<'a, T>> + Clone {
        let ring = self.boundary.surface.faces.ring(self.index);
        ring.iter().map(|&vertex| Vertex::new(self.boundary, vertex as usize))
    }

    /// The edge from each of its vertices to the next.
    pub fn edges(self) -> impl ExactSizeIterator<Item = Edge<'a, T>> + Clone {
        let edge = move |side| self.boundary.incidence().edge_between(side) as usize;
        let sides = self.boundary.surface.faces.sides(self.index);
        sides.map(move |side| Edge::new(self.boundary, edge(side)))
    }
}
