//! Boxes with probabilities, and sequences of updates to them.

use std::fmt::Debug;

use box_core::Probability;
use proptest::prelude::*;
use proptest::sample::select;

use crate::Random;

/// One update of a list of uncertain items.
#[derive(Clone, Copy, Debug)]
pub enum Update<B> {
    /// Appends an item.
    Insert(B, Probability),
    /// Removes the item at this place, and moves the last one there.
    Remove(usize),
    /// Gives the item at this place another probability.
    Reweigh(usize, Probability),
}

impl<B> Update<B> {
    /// Makes this update to a plain list.
    pub fn apply_to(self, items: &mut Vec<(B, Probability)>) {
        match self {
            Self::Insert(item, probability) => items.push((item, probability)),
            Self::Remove(place) => _ = items.swap_remove(place),
            Self::Reweigh(place, probability) => items[place].1 = probability,
        }
    }
}

/// The probability `value`, which must be one.
pub fn chance(value: f64) -> Probability {
    Probability::new(value).expect("a probability")
}

/// Gives each of `items` a probability that is uniform in [0, 1).
pub fn with_chances<B: Copy>(items: &[B], seed: u64) -> Vec<(B, Probability)> {
    let mut random = Random::new(!seed);
    items.iter().map(|&item| (item, chance(random.unit()))).collect()
}

/// Any probability, and often one at an edge: 0, 1, tiny, or next to 1.
pub fn chances() -> impl Strategy<Value = Probability> + Clone {
    let edges = select(vec![0.0, 1.0, 1e-21, 1e-15, 0.999, 1.0_f64.next_down()]);
    prop_oneof![edges, (1..8).prop_map(|eighths| f64::from(eighths) / 8.0), 0.0..1.0]
        .prop_map(chance)
}

/// The `items`, each with one of [`chances`].
pub fn uncertain<B: Copy + Debug>(
    items: impl Strategy<Value = Vec<B>> + Clone,
) -> impl Strategy<Value = Vec<(B, Probability)>> + Clone {
    items.prop_flat_map(|items| {
        items.into_iter().map(|item| (Just(item), chances())).collect::<Vec<_>>()
    })
}

/// Inserts the `items` among other updates, and then removes all that are left.
pub fn updates<B: Copy + Debug>(
    items: impl Strategy<Value = Vec<B>> + Clone,
) -> impl Strategy<Value = Vec<Update<B>>> + Clone {
    (uncertain(items), any::<u64>()).prop_map(|(items, seed)| {
        let mut random = Random::new(seed);
        let (mut updates, mut held) = (Vec::new(), 0);
        for &(item, probability) in &items {
            updates.push(Update::Insert(item, probability));
            held += 1;
            let (place, other) = (random.index(held), items[random.index(items.len())].1);
            match random.index(5) {
                0 => updates.push(Update::Reweigh(place, other)),
                1 => {
                    updates.push(Update::Remove(place));
                    held -= 1;
                }
                _ => {}
            }
        }
        updates.extend((1..=held).rev().map(|held| Update::Remove(random.index(held))));
        updates
    })
}
