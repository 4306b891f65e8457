//! Whole commands on large machines, reading included: `cargo bench --bench commands [-- NAME]`.
//! Where foma is installed, it does the constructions on the same files. Where GNU time is, memory is measured too.

use std::fmt::Write;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

const PROGRAM: &str = env!("CARGO_BIN_EXE_statecraft");
const RUNS: usize = 5;

/// A machine in AT&T text. The symbol `_` is an empty move.
fn att(arcs: impl Iterator<Item = (usize, char, usize)>, accepting: impl IntoIterator<Item = usize>) -> String {
    let mut text = String::new();
    for (from, symbol, to) in arcs {
        let symbol = if symbol == '_' { "@0@".into() } else { symbol.to_string() };
        writeln!(text, "{from}\t{to}\t{symbol}\t{symbol}").unwrap();
    }
    accepting.into_iter().for_each(|state| writeln!(text, "{state}").unwrap());
    text
}

fn nth_from_end(n: usize) -> String {
    att(
        [(0, 'a', 0), (0, 'b', 0), (0, 'a', 1)]
            .into_iter()
            .chain((1..n).flat_map(|state| ['a', 'b'].map(|symbol| (state, symbol, state + 1)))),
        [n],
    )
}

/// The same language as Thompson's construction makes it: five states a letter, and ε-moves.
fn thompson_from_end(n: usize) -> String {
    let either = |first: usize| {
        [(0, '_', 1), (0, '_', 2), (1, 'a', 3), (2, 'b', 4), (3, '_', 5), (4, '_', 5)]
            .map(|(from, symbol, to)| (first + from, symbol, first + to))
    };
    let star = [(0, '_', 1), (0, '_', 7), (6, '_', 1), (6, '_', 7), (7, 'a', 8)].into_iter().chain(either(1));
    att(star.chain((0..n - 1).flat_map(|letter| either(8 + 5 * letter))), [8 + 5 * (n - 1)])
}

/// Texts that end within so many edits of a random word. Its subsets are large.
fn near_match(length: usize, edits: usize, rng: &mut fastrand::Rng) -> String {
    const LETTERS: [char; 4] = ['a', 'c', 'g', 't'];
    let state = |matched: usize, spent: usize| spent * (length + 1) + matched;
    let mut arcs = Vec::from(LETTERS.map(|letter| (0, letter, 0)));
    for matched in 0..=length {
        let next = LETTERS[rng.usize(..4)];
        for spent in 0..=edits {
            let from = state(matched, spent);
            if matched < length {
                arcs.push((from, next, state(matched + 1, spent)));
            }
            if spent < edits {
                arcs.extend(LETTERS.map(|letter| (from, letter, state(matched, spent + 1))));
            }
            if matched < length && spent < edits {
                arcs.extend(
                    LETTERS.into_iter().chain(['_']).map(|letter| (from, letter, state(matched + 1, spent + 1))),
                );
            }
        }
    }
    att(arcs.into_iter(), (0..=edits).map(|spent| state(length, spent)))
}

fn missing_letter(count: usize) -> String {
    let others = move |left_out: usize| {
        ('a'..='z').take(count).enumerate().filter(move |letter| letter.0 != left_out).map(|letter| letter.1)
    };
    att(
        (0..count).flat_map(|branch| {
            others(branch).flat_map(move |symbol| [(0, symbol, branch + 1), (branch + 1, symbol, branch + 1)])
        }),
        0..=count,
    )
}

fn multiples(primes: &[usize]) -> String {
    let bases: Vec<usize> = (0..primes.len()).map(|count| 1 + primes[..count].iter().sum::<usize>()).collect();
    let cycles = bases
        .iter()
        .zip(primes)
        .flat_map(|(&base, &prime)| (0..prime).map(move |step| (base + step, 'a', base + (step + 1) % prime)));
    att(bases.iter().map(|base| (0, 'a', base + 1)).chain(cycles), bases.iter().copied().chain([0]))
}

fn keywords(count: usize, rng: &mut fastrand::Rng) -> String {
    let (mut arcs, mut ends) = (Vec::from_iter(('a'..='z').map(|symbol| (0, symbol, 0))), Vec::new());
    for _ in 0..count {
        let first = ends.last().unwrap_or(&0) + 1;
        let last = first + rng.usize(4..12);
        arcs.extend((first..=last).map(|state| (if state == first { 0 } else { state - 1 }, rng.lowercase(), state)));
        ends.push(last);
    }
    att(arcs.into_iter(), ends)
}

fn random_dfa(size: usize, rng: &mut fastrand::Rng) -> String {
    let accepting: Vec<usize> = (0..size).filter(|_| rng.bool()).collect();
    att((0..size).flat_map(|state| [(state, 'a', (state + 1) % size), (state, 'b', rng.usize(..size))]), accepting)
}

fn divisible(by: usize) -> String {
    att((0..2 * by).map(|number| (number / 2, ['a', 'b'][number % 2], number % by)), [0])
}

fn chain(length: usize, symbol: char) -> String {
    att((0..length).map(|state| (state, symbol, state + 1)), [length])
}

/// The median wall time in seconds, if the program is there, and that with its peak memory as text.
fn measured(folder: &Path, program: &str, arguments: &[&str]) -> Option<(f64, String)> {
    let output =
        |command: &mut Command| command.args(arguments).current_dir(folder).stdout(Stdio::null()).output().ok();
    let run = |_| {
        let began = Instant::now();
        output(&mut Command::new(program)).map(|_| began.elapsed().as_secs_f64())
    };
    let mut times = (0..RUNS).map(run).collect::<Option<Vec<f64>>>()?;
    times.sort_by(f64::total_cmp);
    let kilobytes = output(Command::new("time").args(["-f", "%M", program]))
        .and_then(|timed| String::from_utf8_lossy(&timed.stderr).lines().last()?.parse::<u64>().ok());
    let memory = kilobytes.map(|kilobytes| format!("{:>5} MB", kilobytes / 1024)).unwrap_or_default();
    Some((times[RUNS / 2], format!("{:>7.3} s{memory}", times[RUNS / 2])))
}

fn main() {
    let (folder, rng) = (tempfile::tempdir().unwrap(), &mut fastrand::Rng::with_seed(1));
    let write = |name: &str, text: &str| std::fs::write(folder.path().join(name), text).unwrap();
    write("word.txt", &"ab".repeat(5_000_000));
    std::fs::create_dir(folder.path().join("class")).unwrap();
    for drawing in 0..20 {
        write("in.att", &random_dfa(8, rng));
        let answer =
            Command::new(PROGRAM).args(["convert", "in.att", "--to", "jff"]).current_dir(&folder).output().unwrap();
        (0..50)
            .for_each(|copy| write(&format!("class/{drawing}-{copy}.jff"), &String::from_utf8_lossy(&answer.stdout)));
    }
    let (dfa, minimize, draw) =
        ("dfa in.att --partial --summary", "minimize in.att --partial --summary", "convert in.att -o out.svg");
    let workloads = [
        ("20th-from-end", nth_from_end(20), dfa),
        ("22nd-from-end", nth_from_end(22), dfa),
        ("thompson-18", thompson_from_end(18), dfa),
        ("near-match-24", near_match(24, 5, rng), dfa),
        ("near-match-100", near_match(100, 5, rng), dfa),
        ("near-match-200", near_match(200, 4, rng), dfa),
        ("missing-letter-18", missing_letter(18), dfa),
        ("multiples-to-17", multiples(&[2, 3, 5, 7, 11, 13, 17]), dfa),
        ("keywords-2000", keywords(2000, rng), dfa),
        ("random-dfa-500k", random_dfa(500_000, rng), minimize),
        ("divisible-by-600k", divisible(600_000), minimize),
        ("equiv-30th-from-end", nth_from_end(30), "equiv in.att in.att"),
        ("refuse-40th-from-end", nth_from_end(40), "dfa in.att --summary"),
        ("word-of-10m", nth_from_end(3), "run in.att --words word.txt"),
        ("copy-chain-100k", chain(100_000, 'a'), "convert in.att --to att"),
        ("copy-chain-1m", chain(1_000_000, 'a'), "convert in.att --to att"),
        ("remove-epsilon-1m", chain(1_000_000, '_'), "remove-epsilon in.att --summary"),
        ("layout-25", divisible(25), draw),
        ("layout-200", divisible(200), draw),
        ("layout-10k", divisible(10_000), draw),
        ("grade-1000", nth_from_end(3), "grade in.att class"),
    ];
    let wanted = std::env::args().skip(1).find(|argument| !argument.starts_with('-')).unwrap_or_default();
    for (name, machine, arguments) in workloads.iter().filter(|workload| workload.0.contains(&wanted)) {
        write("in.att", machine);
        let (time, ours) = measured(folder.path(), PROGRAM, &Vec::from_iter(arguments.split(' '))).unwrap();
        let verb =
            [(dfa, "determinize net"), (minimize, "minimize net")].into_iter().find(|known| known.0 == *arguments);
        let foma = verb
            .and_then(|(_, verb)| measured(folder.path(), "foma", &["-q", "-e", "read att in.att", "-e", verb, "-s"]))
            .map(|(theirs, text)| format!("   foma{text}, {:.1} times as long", theirs / time));
        println!("{name:<22}{ours}{}", foma.unwrap_or_default());
    }
}
