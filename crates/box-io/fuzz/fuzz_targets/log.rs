#![no_main]

use box_io::{Change, Format, Input, Log};
use box_io_fuzz::{Trial, Trickle};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some(trial) = Trial::new(data, Format::Auto) else { return };
    for input in [Input::new("file", trial.bytes), Input::new("pipe", Trickle(trial.bytes))] {
        let Ok(mut log) = Log::open(input, &trial.options) else { continue };
        while let Some(entry) = log.next() {
            match entry.map(|entry| entry.change) {
                Ok(Change::AddBox { min, max, .. }) => {
                    assert_eq!([min.len(), max.len()], [log.dimension(); 2]);
                    assert!(min.iter().zip(&max).all(|(min, max)| min <= max));
                }
                Ok(Change::AddPoint { point, .. }) => assert_eq!(point.len(), log.dimension()),
                Ok(_) => {}
                Err(error) => assert!(log.next().is_none(), "a row follows {error}"),
            }
        }
    }
});
