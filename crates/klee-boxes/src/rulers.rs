use std::array;
use std::sync::Arc;

use box_core::{Sum, WideAmount};

use crate::bounds::Bounds;

/// The lengths between labels on each axis.
///
/// On a *plain* axis a length is the difference of two labels. On a *ranked* axis the labels are
/// 0, 1, 2, … and a table holds the length from each to the next.
#[derive(Clone, Debug)]
pub(crate) struct Rulers<A, const D: usize> {
    /// `None` while every axis is plain, so that the usual cell is copied without atomics.
    tables: Option<Arc<[Ruler<A>; D]>>,
}

impl<A: WideAmount, const D: usize> Rulers<A, D> {
    pub(crate) const PLAIN: Self = Self { tables: None };

    pub(crate) fn are_plain(&self) -> bool {
        self.tables.is_none()
    }

    pub(crate) fn is_plain(&self, axis: usize) -> bool {
        self.table(axis).is_none()
    }

    /// Makes `axis` ranked, with these lengths from each rank to the next.
    pub(crate) fn rank(&mut self, axis: usize, lengths: Vec<A>) {
        let tables = self.tables.get_or_insert_with(|| Arc::new(array::from_fn(|_| None)));
        Arc::make_mut(tables)[axis] = Some(Arc::new(Table::new(lengths)));
    }

    #[inline]
    pub(crate) fn length(&self, axis: usize, low: f64, high: f64) -> A {
        match self.table(axis) {
            None => A::from_f64(high - low),
            Some(table) => table.sum(low as usize, high as usize),
        }
    }

    #[inline]
    pub(crate) fn volume(&self, bounds: &Bounds<D>) -> A {
        self.cross_section(bounds, 0) * self.length(0, bounds.low[0], bounds.high[0])
    }

    /// The product of the sides on every axis but `across`.
    #[inline]
    pub(crate) fn cross_section(&self, bounds: &Bounds<D>, across: usize) -> A {
        (0..D).filter(|&axis| axis != across).fold(A::ONE, |product, axis| {
            product * self.length(axis, bounds.low[axis], bounds.high[axis])
        })
    }

    #[inline]
    fn table(&self, axis: usize) -> Option<&Table<A>> {
        self.tables.as_ref()?[axis].as_deref()
    }
}

/// `None` on a plain axis.
type Ruler<A> = Option<Arc<Table<A>>>;

/// Sums of runs of lengths.
#[derive(Debug)]
enum Table<A> {
    /// Integers subtract exactly.
    Prefixes(Vec<A>),
    /// Prefixes of floats would cancel, so they are added up from a bottom-up segment tree.
    Tree(Vec<A>),
}

impl<A: WideAmount> Table<A> {
    fn new(mut lengths: Vec<A>) -> Self {
        let count = lengths.len();
        if A::IS_EXACT {
            let mut sum = Sum::new();
            lengths.push(A::ZERO);
            for length in &mut lengths {
                let before = sum.total();
                sum.add(std::mem::replace(length, before));
            }
            return Self::Prefixes(lengths);
        }
        lengths.extend_from_within(..);
        for node in (1..count).rev() {
            lengths[node] = lengths[2 * node].clone() + lengths[2 * node + 1].clone();
        }
        Self::Tree(lengths)
    }

    fn sum(&self, from: usize, to: usize) -> A {
        let nodes = match self {
            Self::Prefixes(prefixes) => return prefixes[to].saturating_sub(&prefixes[from]),
            Self::Tree(nodes) => nodes,
        };
        let (mut left, mut right) = (from + nodes.len() / 2, to + nodes.len() / 2);
        let mut sum = A::ZERO;
        while left < right {
            if left % 2 == 1 {
                sum += nodes[left].clone();
            }
            if right % 2 == 1 {
                sum += nodes[right - 1].clone();
            }
            (left, right) = (left.div_ceil(2), right / 2);
        }
        sum
    }
}
