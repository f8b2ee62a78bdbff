//! A seeded mutation fuzzer for the readers and the whole pipeline.
//!
//! It has no view of code coverage. In its place, a case that ends in a way not seen before (another
//! message, or a diagram with another mix of features) joins the pool that later cases come from.

mod as_dot;
mod mutate;
mod targets;

use std::collections::HashSet;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};
use std::{fs, thread};

use anyhow::{Context, bail, ensure};
use dag_layout::graph::internal::Rng;

use self::targets::Target;

/// Cases are a few kilobytes, so one that takes this long has hung.
const PATIENCE: Duration = Duration::from_secs(60);
const LARGEST_CASE: usize = 8_000;
const LARGEST_POOL: usize = 5_000;
const SMALL_STACK: usize = 2 << 20;

#[derive(clap::Args)]
pub(crate) struct Args {
    target: Target,
    /// How long to run.
    #[arg(long, default_value_t = 600)]
    seconds: u64,
    /// The same seed and samples give the same cases.
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// Files to start from, besides the repository's samples. Large ones are passed over.
    samples: Vec<PathBuf>,
    /// Where failing cases are saved. The running case is there too, in case the process dies.
    #[arg(long, default_value = "target/fuzz")]
    out: PathBuf,
}

pub(crate) fn run(args: &Args) -> anyhow::Result<()> {
    let mut fuzzer = Fuzzer::new(args.target, args.seed)?;
    for path in &args.samples {
        let sample = fs::read(path).with_context(|| format!("cannot read {}", path.display()))?;
        fuzzer.pool.extend((sample.len() <= LARGEST_CASE).then_some(sample));
    }
    fs::create_dir_all(&args.out)?;
    let name = format!("{:?}-{}", args.target, args.seed).to_lowercase();
    let (stem, running) = (args.out.join(&name), args.out.join(format!("{name}-running")));
    let deadline = Instant::now() + Duration::from_secs(args.seconds);

    let (heartbeat, pulse) = mpsc::channel();
    let note = running.clone();
    let worker = thread::Builder::new().stack_size(SMALL_STACK).spawn(move || {
        let mut faults = HashSet::new();
        while Instant::now() < deadline && heartbeat.send(()).is_ok() {
            let case = fuzzer.next_case();
            fs::write(&note, &case)?;
            if let Err(fault) = fuzzer.try_case(&case)
                && faults.insert(without_particulars(&fault))
            {
                let path = format!("{}-fault-{}", stem.display(), faults.len());
                eprintln!("{path}: {fault}");
                fs::write(path, &case)?;
            }
        }
        anyhow::Ok((fuzzer, faults.len()))
    })?;
    let silence = std::iter::repeat_with(|| pulse.recv_timeout(PATIENCE)).find_map(Result::err);
    ensure!(silence != Some(RecvTimeoutError::Timeout), "{} hangs", running.display());
    let Ok(finished) = worker.join() else { bail!("the fuzzer itself panicked") };
    let (Fuzzer { cases, accepted, outcomes, .. }, faults) = finished?;
    fs::remove_file(running).ok();
    println!(
        "{cases} cases, {accepted} of them valid, {} distinct outcomes, {faults} faults",
        outcomes.len()
    );
    ensure!(faults == 0, "the failing cases are in {}", args.out.display());
    Ok(())
}

struct Fuzzer {
    target: Target,
    rng: Rng,
    pool: Vec<Vec<u8>>,
    outcomes: HashSet<String>,
    cases: u64,
    accepted: u64,
}

impl Fuzzer {
    fn new(target: Target, seed: u64) -> std::io::Result<Self> {
        let (rng, pool) = (Rng::new(seed), target.samples()?);
        Ok(Self { target, rng, pool, outcomes: HashSet::new(), cases: 0, accepted: 0 })
    }

    fn next_case(&mut self) -> Vec<u8> {
        let [case, other] = [(); 2].map(|()| &self.pool[self.rng.below(self.pool.len())]);
        let mut case = mutate::mutated(case, other, self.target.words(), &mut self.rng);
        case.truncate(LARGEST_CASE);
        case
    }

    /// Returns the message of the panic, if there is one.
    fn try_case(&mut self, case: &[u8]) -> Result<(), String> {
        self.cases += 1;
        let outcome =
            catch_unwind(AssertUnwindSafe(|| self.target.run(case))).map_err(|panic| {
                let message = panic.downcast_ref::<String>().map(String::as_str);
                message.or(panic.downcast_ref::<&str>().copied()).unwrap_or("panic").to_owned()
            })?;
        let is_valid = outcome.is_ok();
        self.accepted += u64::from(is_valid);
        let is_new =
            self.outcomes.insert(outcome.unwrap_or_else(|message| without_particulars(&message)));
        // Mutants of broken files are nearly all broken in the same place, so those stay few.
        let is_mostly_valid = self.accepted * 4 > self.cases;
        if is_new && (is_valid || is_mostly_valid && self.rng.chance(0.1)) {
            self.pool.push(case.to_vec());
            if self.pool.len() > LARGEST_POOL {
                self.pool.swap_remove(LARGEST_POOL / 10 + self.rng.below(LARGEST_POOL / 2));
            }
        }
        Ok(())
    }
}

/// A message without its numbers and quotations, so that those of one kind are equal.
fn without_particulars(message: &str) -> String {
    let unquoted = message.split(['`', '"', '\'']).step_by(2).flat_map(str::chars);
    unquoted.filter(|c| c.is_ascii_alphabetic()).take(50).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn survives(target: Target, cases: u64) {
        let mut fuzzer = Fuzzer::new(target, 1).unwrap();
        for _ in 0..cases {
            let case = fuzzer.next_case();
            assert_eq!(fuzzer.try_case(&case), Ok(()), "{}", String::from_utf8_lossy(&case));
        }
        assert!(fuzzer.accepted * 10 > cases, "only {} cases were valid", fuzzer.accepted);
    }

    #[test]
    fn the_dot_reader_survives() {
        survives(Target::Dot, 10_000);
    }

    #[test]
    fn the_mermaid_reader_survives() {
        survives(Target::Mermaid, 10_000);
    }

    #[test]
    fn the_label_parsers_survive() {
        survives(Target::Labels, 5_000);
    }

    #[test]
    fn the_other_readers_survive() {
        survives(Target::Formats, 4_000);
        [Target::Json, Target::Graphml, Target::Lists]
            .into_iter()
            .for_each(|it| survives(it, 2_000));
        survives(Target::Images, 1_000);
    }

    #[test]
    fn the_pipeline_survives() {
        survives(Target::Pipeline, 600);
    }
}
