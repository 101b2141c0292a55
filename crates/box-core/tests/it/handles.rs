use box_core::{Error, Slots};

#[test]
fn a_removed_handle_never_names_the_slot_that_replaced_it() {
    let mut slots = Slots::<(), _>::new();
    let (kept, removed) = (slots.insert('a'), slots.insert('b'));
    assert_eq!(slots.remove(removed), Ok('b'));
    let reused = slots.insert('c');
    assert!(matches!(slots.remove(removed), Err(Error::UnknownHandle { .. })));
    assert_eq!(slots.iter().collect::<Vec<_>>(), [(kept, &'a'), (reused, &'c')]);
}

#[test]
fn a_clone_shares_only_the_handles_from_before_it() {
    let mut original = Slots::<(), _>::new();
    let before = original.insert(1);
    let mut clone = original.clone();
    let (mine, theirs) = (original.insert(2), clone.insert(3));
    assert_eq!(clone.get(before), Ok(&1));
    assert!(clone.get(mine).is_err() && original.get(theirs).is_err());
}

#[test]
fn emptied_slots_release_their_memory() {
    let mut slots = Slots::<(), _>::new();
    let handles: Vec<_> = (0..100).map(|value| slots.insert(value)).collect();
    assert_eq!(handles.into_iter().map(|handle| slots.remove(handle).unwrap()).sum::<i32>(), 4950);
    assert_eq!(slots.heap_bytes(), 0);
}
