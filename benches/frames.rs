//! CPU time per frame while a state is dragged, and how soon a DFA follows its NFA:
//! `cargo bench --features bench --bench frames`.

use std::path::Path;
use std::time::Duration;

/// In milliseconds. The times must be sorted.
fn percentile(times: &[Duration], percent: usize) -> f64 {
    1000.0 * times[(times.len() * percent / 100).min(times.len() - 1)].as_secs_f64()
}

fn dragging(folder: &Path) {
    println!("states  zoom    median ms  95th percentile ms");
    for states in [100, 1_000, 10_000] {
        for (name, zoom) in [("fitted", None), ("30%", Some(0.3)), ("100%", Some(1.0))] {
            let mut times = statecraft::drag_frames(states, zoom, &folder.join(format!("{states}-{name}")));
            times.sort();
            println!("{states:>6}  {name:<6}  {:>9.1}  {:>9.1}", percentile(&times, 50), percentile(&times, 95));
        }
    }
}

fn following(folder: &Path) {
    let mut all = Vec::new();
    for states in 3..=9 {
        all.extend(statecraft::follow_times(states, states.into(), &folder.join(format!("follow-{states}"))));
    }
    println!("\nstates of the DFA  edits  median ms  worst ms");
    for (least, most) in [(1, 10), (11, 25), (26, 50), (51, 512)] {
        let in_range = all.iter().filter(|(size, _)| (least..=most).contains(size));
        let mut times: Vec<Duration> = in_range.map(|&(_, time)| time).collect();
        times.sort();
        if !times.is_empty() {
            let range = format!("{least} to {most}");
            let (median, worst) = (percentile(&times, 50), percentile(&times, 100));
            println!("{range:>17}  {:>5}  {median:>9.0}  {worst:>8.0}", times.len());
        }
    }
}

fn main() {
    let folder = tempfile::tempdir().expect("a scratch folder");
    dragging(folder.path());
    following(folder.path());
}
