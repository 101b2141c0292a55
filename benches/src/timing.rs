//! Criterion samples a fast routine. A slow one runs only a few times, because criterion's ten
//! samples would take minutes.

use std::fmt::Display;
use std::time::{Duration, Instant};

use criterion::{Criterion, SamplingMode};

use crate::settings::Scale;
use crate::{Case, Quantity};

const SAMPLES: usize = 10;
const WARM_UP: Duration = Duration::from_millis(40);
const MEASUREMENT: Duration = Duration::from_millis(250);

/// A call that takes longer is slow.
const SLOW: Duration = Duration::from_millis(60);

/// The median time of one call, given a `routine` that times any number of calls.
pub(crate) fn median(
    case: &Case<'_>,
    label: &dyn Display,
    routine: &mut dyn FnMut(u64) -> Duration,
) -> Quantity {
    let start = Instant::now();
    let mut samples = vec![routine(1).as_secs_f64()];
    if case.settings.scale == Scale::Smoke {
        return middle(samples);
    }
    // Criterion counts only the timed part, so a costly setup makes a routine slow too.
    let first = start.elapsed();
    if first > SLOW || first.as_secs_f64() > 10.0 * samples[0] + 1e-4 {
        while wants_another(samples.len(), start.elapsed()) {
            samples.push(routine(1).as_secs_f64());
        }
        let (runs, time) = (samples.len(), middle(samples));
        println!("{}/{label}\n{:24}time:   {time}, the median of {runs}", case.record.name, "");
        return time;
    }
    let mut criterion = Criterion::default()
        .output_directory(&case.settings.criterion())
        .sample_size(SAMPLES)
        .nresamples(2000)
        .warm_up_time(WARM_UP)
        .measurement_time(MEASUREMENT.max(first * 2 * SAMPLES as u32).min(SLOW * SAMPLES as u32));
    let mut group = criterion.benchmark_group(&case.record.name);
    group.sampling_mode(SamplingMode::Flat).bench_function(label.to_string(), |bencher| {
        bencher.iter_custom(|calls| {
            let time = routine(calls);
            samples.push(time.as_secs_f64() / calls as f64);
            time
        });
    });
    group.finish();
    middle(samples.split_off(samples.len() - SAMPLES))
}

/// Whether to repeat something slow: up to 15 runs in half a second, and 3 in three seconds.
pub(crate) fn wants_another(runs: usize, spent: Duration) -> bool {
    runs == 0
        || (runs < 3 && spent < Duration::from_secs(3))
        || (runs < 15 && spent < Duration::from_millis(500))
}

/// The median. Of two, it is the smaller, since noise only adds time.
pub(crate) fn middle(mut seconds: Vec<f64>) -> Quantity {
    seconds.sort_by(f64::total_cmp);
    Quantity::seconds(seconds[(seconds.len() - 1) / 2])
}
