#![no_main]

use box_io::Format;
use box_io_fuzz::Trial;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some(trial) = Trial::new(data, Format::Npy) else { return };
    // A mutation of the header would seldom keep its stated length right, so that is added here.
    let file = match trial.bytes.iter().position(|&byte| byte == b'\n') {
        Some(end) => {
            [b"\x93NUMPY\x01\x00", &(end as u16 + 1).to_le_bytes()[..], trial.bytes].concat()
        }
        None => [b"\x93NUMPY", trial.bytes].concat(),
    };
    trial.check(&file);
});
