#![no_main]

use box_io::Format;
use box_io_fuzz::Trial;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    if let Some(trial) = Trial::new(data, Format::Auto) {
        trial.check(trial.bytes);
    }
});
