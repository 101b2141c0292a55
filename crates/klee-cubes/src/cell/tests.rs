//! One cell alone, against brute force after every update.

use std::collections::{BTreeMap, BTreeSet};

use proptest::array::uniform4;
use proptest::prelude::*;
use proptest::test_runner::TestRunner;

use super::*;

/// Something that the tests must be seen to exercise.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Sight {
    Update { class: Class, present: bool },
    Move { of_floor: bool, upward: bool, crosses_floater: bool },
    FloorPassesCeiling,
    FloorComesBack,
    LaggingNode,
}

/// A cell beside the plain list of its squares.
struct Model {
    cell: Cell<i64>,
    live: Vec<(u32, Rect)>,
    seen: BTreeSet<Sight>,
    /// How often the edges of each floater rectangle were crossed since it was cut.
    crossings: BTreeMap<Rect, usize>,
    most_crossings: usize,
}

impl Model {
    fn new(widths: &[i64], heights: &[i64]) -> Self {
        let offsets = |lengths: &[i64]| {
            (0..=lengths.len()).map(|rank| lengths[..rank].iter().sum()).collect()
        };
        let cell = Cell::new(Grid { xs: offsets(widths), ys: offsets(heights) });
        Self {
            cell,
            live: Vec::new(),
            seen: BTreeSet::new(),
            crossings: BTreeMap::new(),
            most_crossings: 0,
        }
    }

    fn class(&self, square: Rect) -> Class {
        Class::of(square, self.cell.tree.grid.columns(), self.cell.tree.grid.rows())
    }

    fn live(&self, wanted: impl Fn(Class) -> bool) -> Vec<Rect> {
        self.live.iter().map(|live| live.1).filter(|&square| wanted(self.class(square))).collect()
    }

    fn update(&mut self, id: u32, square: Rect, present: bool) {
        let old = self.cell.tree.levels();
        self.cell.update(id, square, present).unwrap();
        if present {
            self.live.push((id, square));
        } else {
            self.live.retain(|live| live.0 != id);
        }
        self.seen.insert(Sight::Update { class: self.class(square), present });
        if matches!(self.class(square), Class::Corner(_) | Class::Floater) {
            self.crossings.clear();
        }
        self.note_move(old, self.cell.tree.levels());
        self.check();
    }

    fn note_move(&mut self, old: Levels, new: Levels) {
        if old == new {
            return;
        }
        let (passed, floaters) =
            (old.edges_passed(new), self.live(|class| class == Class::Floater));
        for rect in self.cell.tree.floater_rects() {
            let crossings = self.crossings.entry(*rect).or_default();
            *crossings += [rect.bottom, rect.top].iter().filter(|y| passed.contains(y)).count();
            self.most_crossings = self.most_crossings.max(*crossings);
        }
        self.seen.insert(Sight::Move {
            of_floor: old.floor != new.floor,
            upward: old.floor < new.floor || old.ceiling < new.ceiling,
            crosses_floater: floaters
                .iter()
                .any(|rect| passed.contains(&rect.bottom) || passed.contains(&rect.top)),
        });
        let sights = [
            (old.floor < old.ceiling && new.floor > new.ceiling, Sight::FloorPassesCeiling),
            (old.floor > old.ceiling && new.floor < new.ceiling, Sight::FloorComesBack),
            (self.cell.tree.lags(), Sight::LaggingNode),
        ];
        self.seen.extend(sights.into_iter().filter(|sight| sight.0).map(|sight| sight.1));
    }

    fn check(&mut self) {
        let pillars: Vec<_> =
            self.live(|class| class == Class::Pillar).iter().map(Rect::x).collect();
        self.cell.tree.check_invariants(&pillars).unwrap();

        self.cell.tree.check_queries().unwrap();

        let (all, pieces) = (self.live(|_| true), self.cell.tree.rects());
        let short = self.live(|class| matches!(class, Class::Corner(_) | Class::Floater));
        let grid = &self.cell.tree.grid;
        let mut area = 0;
        for (x, y) in (0..grid.columns()).flat_map(|x| (0..grid.rows()).map(move |y| (x, y))) {
            let depth = |rects: &[Rect]| {
                rects.iter().filter(|rect| rect.x().contains(&x) && rect.y().contains(&y)).count()
            };
            assert_eq!(depth(&pieces), depth(&short).min(1), "the pieces tile the short squares");
            area += i64::from(depth(&all) > 0) * grid.width(x, x + 1) * grid.height(y, y + 1);
        }
        assert_eq!(*self.cell.area(), area);
    }
}

const COLUMNS: u32 = 11;
const ROWS: u32 = 8;

/// Sweeps cubes, each given by its least corner and side, through a cell of unit columns and rows.
fn sweep_cubes(cubes: &[([i32; 3], i32)]) -> Model {
    let mut events = Vec::new();
    for (id, &([x, y, z], side)) in (0..).zip(cubes) {
        let clip =
            |start: i32, end: u32| [start, start + side].map(|at| at.clamp(0, end as i32) as u32);
        let ([left, right], [bottom, top]) = (clip(x, COLUMNS), clip(y, ROWS));
        let square = Rect { left, right, bottom, top };
        if left < right && bottom < top && square != Rect::new(0..COLUMNS, 0..ROWS) {
            events.extend([(z, false, id, square), (z + side, true, id, square)]);
        }
    }
    events.sort_unstable();
    let mut model = Model::new(&[1; COLUMNS as usize], &[1; ROWS as usize]);
    for (_, leaves, id, square) in events {
        model.update(id, square, !leaves);
    }
    model
}

#[test]
fn cubes_show_every_class_and_move_and_at_most_eight_crossings() {
    let cube = prop_oneof![
        ([-1..11, -1..8, 0..50], 1..6),
        ([-8..10, -8..7, 0..50], 6..11),
        ([-1..1, -11..8, 0..50], 12..14),
    ];
    let seen = std::cell::RefCell::new(BTreeSet::new());
    let outcome = TestRunner::new(box_testkit::config(2000)).run(
        &prop::collection::vec(cube, 0..30),
        |cubes| {
            let model = sweep_cubes(&cubes);
            prop_assert!(model.cell.counts().floater_crossings <= 8);
            prop_assert!(model.most_crossings <= 8);
            seen.borrow_mut().extend(model.seen);
            Ok(())
        },
    );
    outcome.unwrap();

    let mut expected =
        BTreeSet::from([Sight::FloorPassesCeiling, Sight::FloorComesBack, Sight::LaggingNode]);
    let classes = [Class::LowerRim, Class::UpperRim, Class::Pillar, Class::Floater];
    for class in classes.into_iter().chain(Corner::ALL.map(Class::Corner)) {
        expected.extend([false, true].map(|present| Sight::Update { class, present }));
    }
    expected.extend((0..8).map(|bits| Sight::Move {
        of_floor: bits & 1 != 0,
        upward: bits & 2 != 0,
        crosses_floater: bits & 4 != 0,
    }));
    assert_eq!(seen.into_inner(), expected);
}

#[test]
fn eight_crossings_can_happen() {
    let floater = ([3, 2, 11], 4);
    let rims = [0, 14].into_iter().flat_map(|z| [([0, -5, z], 12), ([0, 1, z], 12)]);
    let model = sweep_cubes(&rims.chain([floater]).collect::<Vec<_>>());
    assert_eq!(model.cell.counts().floater_crossings, 8);
}

proptest! {
    #![proptest_config(box_testkit::config(2000))]

    /// Rounding can make a square any rectangle, so the answers must not rest on its shape.
    #[test]
    fn any_rectangles_in_any_order(
        widths in prop::collection::vec(1..50_i64, 1..12),
        heights in prop::collection::vec(1..50_i64, 1..10),
        updates in prop::collection::vec((0..3, uniform4(0..99_u32), 0..16_u32), 0..50),
    ) {
        let span = |[a, b]: [u32; 2], end: usize, reaches: u32| {
            let [a, b] = [a, b].map(|at| at % end as u32);
            let start = if reaches & 1 == 1 { 0 } else { a.min(b) };
            start..if reaches & 3 == 2 { end as u32 } else { a.max(b) + 1 }
        };
        let mut model = Model::new(&widths, &heights);
        for (id, (kind, [a, b, c, d], reaches)) in (0..).zip(updates) {
            let x = span([a, b], widths.len(), reaches);
            let square = Rect::new(x, span([c, d], heights.len(), reaches >> 2));
            if kind == 0 && !model.live.is_empty() {
                let (id, square) = model.live[a as usize % model.live.len()];
                model.update(id, square, false);
            } else {
                model.update(id, square, true);
            }
        }
    }
}
