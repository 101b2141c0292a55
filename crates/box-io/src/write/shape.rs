use box_core::{Aabb, Scalar};
use box_union::{Boundary, Outline};

/// One thing to write: a solid or an outline, perhaps with a label. A file holds any number.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Shape<'a, T: Scalar>(Kind<'a, T>);

#[derive(Clone, Copy, Debug)]
enum Kind<'a, T: Scalar> {
    Solid(Solid<'a, T>),
    Figure(Figure<'a, T>),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Solid<'a, T: Scalar> {
    pub(super) label: Option<&'a str>,
    pub(super) boundary: &'a Boundary<T>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Figure<'a, T: Scalar> {
    pub(super) label: Option<&'a str>,
    pub(super) outline: &'a Outline<T>,
    pub(super) boxes: &'a [Aabb<T, 2>],
}

impl<'a, T: Scalar> Shape<'a, T> {
    /// The solid within `boundary`.
    pub fn solid(boundary: &'a Boundary<T>) -> Self {
        Self(Kind::Solid(Solid { label: None, boundary }))
    }

    /// The polygons of `outline`.
    pub fn outline(outline: &'a Outline<T>) -> Self {
        Self::outline_over(outline, &[])
    }

    /// The polygons of `outline`, which a picture draws over `boxes`.
    pub fn outline_over(outline: &'a Outline<T>, boxes: &'a [Aabb<T, 2>]) -> Self {
        Self(Kind::Figure(Figure { label: None, outline, boxes }))
    }

    /// Names it, in every format but PLY and STL. Any text is safe.
    pub fn label(mut self, label: &'a str) -> Self {
        match &mut self.0 {
            Kind::Solid(solid) => solid.label = Some(label),
            Kind::Figure(figure) => figure.label = Some(label),
        }
        self
    }
}

/// The solids and the outlines among `shapes`.
pub(super) fn sort<'a, T: Scalar>(
    shapes: &[Shape<'a, T>],
) -> (Vec<Solid<'a, T>>, Vec<Figure<'a, T>>) {
    let (mut solids, mut figures) = (Vec::new(), Vec::new());
    for shape in shapes {
        match shape.0 {
            Kind::Solid(solid) => solids.push(solid),
            Kind::Figure(figure) => figures.push(figure),
        }
    }
    (solids, figures)
}
