/// Runs `work` in a pool of exactly `threads` threads, which every engine that it calls will use.
pub fn with_threads<R: Send>(threads: usize, work: impl FnOnce() -> R + Send) -> R {
    rayon::ThreadPoolBuilder::new()
        .num_threads(threads)
        .build()
        .expect("the system refused to start a thread")
        .install(work)
}
