use std::time::{Duration, Instant};

/// How long the search for a smaller input may take.
pub(crate) const PATIENCE: Duration = Duration::from_secs(60);

/// Removes ever shorter runs of `items` while they still fail, until no single one can go.
pub(crate) fn shrink<I: Clone>(mut items: Vec<I>, mut fails: impl FnMut(&[I]) -> bool) -> Vec<I> {
    let deadline = Instant::now() + PATIENCE;
    let mut run = items.len().div_ceil(2);
    while run > 0 {
        let (before, mut start) = (items.len(), 0);
        while start < items.len() && Instant::now() < deadline {
            let rest = [&items[..start], &items[items.len().min(start + run)..]].concat();
            if fails(&rest) {
                items = rest;
            } else {
                start += run;
            }
        }
        if run > 1 || items.len() == before {
            run /= 2;
        }
    }
    items
}

#[cfg(test)]
mod tests {
    use super::shrink;

    #[test]
    fn only_the_culprits_remain() {
        let fails = |items: &[u32]| [3, 500, 999].iter().all(|culprit| items.contains(culprit));
        assert_eq!(shrink((0..1000).collect(), fails), [3, 500, 999]);
        assert_eq!(shrink(vec![1, 2, 3], |_| true), [0; 0]);
    }
}
