/// What `MeasureTree` and `StochasticMeasureTree` have in common, word for word.
macro_rules! shared_methods {
    ($tree:ident) => {
        impl<T: Coordinate, const D: usize> $tree<T, D> {
            /// A tree with no boxes and no points. Its boxes will be closed.
            pub fn new() -> Self {
                Self::with_options(&Options::new())
            }

            /// A tree with no boxes and no points.
            pub fn with_options(options: &Options) -> Self {
                Self { engine: Engine::new(options) }
            }

            /// The points that some box can cover, in no particular order. Listing k of them takes
            /// O(k + k log(m/k)).
            pub fn covered(&self) -> impl FusedIterator<Item = (PointHandle, [T; D])> + Clone {
                self.engine.list(Filter::Covered)
            }

            /// The points that no box can cover, in no particular order. Listing k of them takes
            /// O(k + k log(m/k)).
            pub fn uncovered(&self) -> impl FusedIterator<Item = (PointHandle, [T; D])> + Clone {
                self.engine.list(Filter::Uncovered)
            }

            /// The points that removing this box would leave [uncovered](Self::uncovered), in no
            /// particular order. Listing k of them takes O(m^(1−1/d) + k + k log(m/k)).
            ///
            /// # Errors
            ///
            /// [`Error::UnknownHandle`](crate::Error::UnknownHandle) if the handle is stale or
            /// foreign.
            pub fn exposed_by(
                &self,
                handle: BoxHandle,
            ) -> Result<impl FusedIterator<Item = (PointHandle, [T; D])> + Clone> {
                self.engine.exposed_by(handle)
            }

            /// The number of boxes, n.
            pub fn box_len(&self) -> usize {
                self.engine.boxes.len()
            }

            /// The number of points, m.
            pub fn point_len(&self) -> usize {
                self.engine.points.len()
            }

            /// Whether there are neither boxes nor points.
            pub fn is_empty(&self) -> bool {
                self.box_len() == 0 && self.point_len() == 0
            }

            /// The index that takes new boxes. It is never [`Index::Auto`].
            pub fn index(&self) -> Index {
                self.engine.index()
            }

            /// The branches of nodes, the points and the boxes that the bulk load and all updates
            /// have looked at.
            pub fn operations(&self) -> u64 {
                self.engine.operations()
            }

            /// The bytes allocated. Finding them takes time linear in the size of the index.
            pub fn heap_bytes(&self) -> usize {
                self.engine.heap_bytes()
            }

            /// Checks the sum and push-up invariants, the partition and the index, in O(n·m).
            ///
            /// # Errors
            ///
            /// [`Error::BrokenInvariant`](crate::Error::BrokenInvariant), which is a bug in this
            /// crate.
            pub fn check_invariants(&self) -> Result<()> {
                self.engine.check_invariants()
            }
        }

        impl<T: Coordinate, const D: usize> Default for $tree<T, D> {
            fn default() -> Self {
                Self::new()
            }
        }

        impl<T: Coordinate, const D: usize> std::fmt::Debug for $tree<T, D> {
            fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                self.engine.debug(stringify!($tree), formatter)
            }
        }
    };
}

pub(crate) use shared_methods;
