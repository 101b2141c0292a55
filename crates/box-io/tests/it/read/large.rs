//! The fast paths and the threads must not change any result.

use box_io::ReadOptions;
use box_testkit::with_threads;
use proptest::prelude::*;

use super::{groups, number, plain, probabilities, read, refuse, spell};

const ROWS: usize = 40_000;

fn many_rows(row: impl Fn(usize) -> String) -> String {
    (0..ROWS).fold("name,start,end\n".to_owned(), |file, index| file + &row(index))
}

#[test]
fn blocks_keep_their_order_as_the_grid_changes() {
    for last_fraction in ["125", "0000152587890625"] {
        let start = |index: usize| match index {
            20_000 => "0.5".to_owned(),
            30_000 => format!("0.{last_fraction}"),
            _ => index.to_string(),
        };
        let label = |index: usize| format!("g\n{}", index % 1000);
        let file = many_rows(|at| format!("\"{}\",{},{}\r\n", label(at), start(at), at + 1));
        let boxes: Vec<_> = (0..ROWS).map(|at| format!("{},{}", start(at), at + 1)).collect();
        for threads in [1, 3] {
            let table = with_threads(threads, || read(&file, &plain().by("name")).unwrap());
            assert!(spell(&table.coordinates) == boxes.join(" "));
            assert!(groups(&table) == (0..ROWS).map(label).collect::<Vec<_>>());
            assert_eq!(table.line(ROWS - 1), Some(2 * ROWS as u64));
        }
    }
}

#[test]
fn the_first_fault_is_the_one_reported() {
    let file = many_rows(|at| format!("a,{at},{}\n", if at < 25_000 { "99999" } else { "x" }));
    with_threads(3, || refuse(&file, &plain(), "line 25002, column 3"));
}

fn layouts() -> impl Strategy<Value = (&'static str, ReadOptions)> {
    proptest::sample::select(vec![
        ("start,end", plain()),
        ("xmin,ymin,xmax,ymax", plain()),
        ("xmin,ymin,zmin,xmax,ymax,zmax", plain()),
        ("xmin,xmax,ymin,ymax", plain().inclusive(true)),
        ("name,x,y,w,h,p", plain().by("name").probabilities(true)),
        ("cx,w,name", plain().by("name")),
        ("x,y,side", plain()),
        ("x,y", plain().side(number("0.1"))),
        ("x,y", plain().reference([number("7.5"), number("1000")])),
    ])
}

/// Numbers of one kind, since only rows without surprises stay on a fast path.
fn numbers() -> impl Strategy<Value = Vec<String>> {
    let kinds = vec![
        "[0-9]{1,7}",
        "-?[0-9]{1,8}",
        "-?[0-9]{1,6}",
        "-?[0-9]{1,14}",
        "-?[0-9]{1,17}",
        "[0-9]{1,4}\\.[0-9]{2}",
        "-?[0-9]{1,5}(\\.[0-9]{1,4})?",
        "[0-9]{1,3}\\.[0-9]{1,16}",
        "[0-9](\\.[0-9]{1,3})?(e-?[0-9])?",
        "[0-9]{1,3}|[0-9]{1,3}|[0-9]{18,21}",
    ];
    proptest::sample::select(kinds).prop_flat_map(|kind| proptest::collection::vec(kind, 120))
}

proptest! {
    #![proptest_config(box_testkit::config(1500))]

    #[test]
    fn the_fast_paths_agree_with_the_general_one(
        (header, options) in layouts(),
        numbers in numbers(),
        float: bool,
        delimiter in ",|,|,|, |\t",
        end in "\n|\r\n",
        // Three files in four are valid. The rest have one stray character.
        fault in proptest::option::weighted(0.25, (0..600_usize, "[-+.,e/:x0 \"\n]")),
    ) {
        let names: Vec<_> = header.split(',').collect();
        let mut rows = String::new();
        for row in numbers.chunks_exact(names.len()) {
            let mut row = row.to_vec();
            row.sort_by(|a, b| number(a).partial_cmp(&number(b)).unwrap());
            for (field, name) in row.iter_mut().zip(&names) {
                match *name {
                    "p" => *field = format!("0.{}", field.len()),
                    "name" if field.len() % 2 == 0 => *field = format!("\"a, {field}\""),
                    "w" | "h" | "side" => *field = field.replace('-', ""),
                    _ => {}
                }
            }
            rows += &(row.join(",") + "\n");
        }
        if let Some((at, stray)) = fault {
            rows.insert_str(at % rows.len(), &stray);
        }
        let outcome = |end: &str| {
            let table = read(format!("{header}\n{}", rows.replace('\n', end)).replace(',', &delimiter), &options.clone().float(float));
            let table = table.map_err(|error| (error.line(), error.column()))?;
            let labels = table.groups.is_some().then(|| groups(&table).join("|").replace(end, "\n"));
            Ok::<_, (Option<u64>, Option<usize>)>((spell(&table.coordinates), probabilities(&table), labels))
        };
        // No fast path takes a row that ends in a bare carriage return.
        prop_assert_eq!(outcome(&end), outcome("\r"));
    }
}
