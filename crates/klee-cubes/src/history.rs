//! An area as a function of z.

use box_core::Exact;

/// Each entry holds from its rank of z until the next entry's, and differs from the one before. The
/// area is 0 before the first entry and from the last. It is counted in the scene's unit.
pub(crate) type History = Vec<(u32, Exact)>;

/// Appends the `area` from `z` on, unless that is no change.
pub(crate) fn record(history: &mut History, z: u32, area: &Exact) {
    if history.last().map_or(&Exact::ZERO, |entry| &entry.1) != area {
        history.push((z, area.clone()));
    }
}

/// The sum of two histories, in linear time.
pub(crate) fn add(histories: [History; 2]) -> History {
    let mut rests = histories.map(|history| history.into_iter().peekable());
    let (mut sum, mut areas) = (History::new(), [Exact::ZERO, Exact::ZERO]);
    while let Some(z) = rests.iter_mut().filter_map(|rest| Some(rest.peek()?.0)).min() {
        for (rest, area) in rests.iter_mut().zip(&mut areas) {
            if let Some((_, next)) = rest.next_if(|entry| entry.0 == z) {
                *area = next;
            }
        }
        record(&mut sum, z, &areas.iter().cloned().sum());
    }
    sum
}
