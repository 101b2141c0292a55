//! What changed between two sorted lists.

/// The items of `items` that are not in `others`, in linear time. Both are strictly increasing.
pub(super) fn missing_from<'a, T: Copy + Ord>(
    items: &'a [T],
    mut others: &'a [T],
) -> impl Iterator<Item = T> {
    items.iter().copied().filter(move |item| {
        while others.first().is_some_and(|other| other < item) {
            others = &others[1..];
        }
        others.first() != Some(item)
    })
}
