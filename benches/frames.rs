//! CPU time per frame while a state is dragged: `cargo bench --features bench --bench frames`.

fn main() {
    let folder = tempfile::tempdir().expect("a scratch folder");
    println!("states  zoom    median ms  95th percentile ms");
    for states in [100, 1_000, 10_000] {
        for (name, zoom) in [("fitted", None), ("30%", Some(0.3)), ("100%", Some(1.0))] {
            let mut times = statecraft::drag_frames(states, zoom, &folder.path().join(format!("{states}-{name}")));
            times.sort();
            let at = |percent: usize| 1000.0 * times[times.len() * percent / 100].as_secs_f64();
            println!("{states:>6}  {name:<6}  {:>9.1}  {:>9.1}", at(50), at(95));
        }
    }
}
