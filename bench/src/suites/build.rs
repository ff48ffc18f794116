//! The `build` suite: what a parser costs in compile time and in binary size. Builds are not
//! incremental, and nothing is downloaded while the clock runs.

use std::time::Duration;

use anyhow::{Result, ensure};
use harness::clock;
use harness::grammars::{self, Sql};
use harness::scratch::{self, Scratch};
use harness::table::Table;

use super::programs::{self, LOGOS, OURS, Program};
use super::{seconds, target};
use crate::options::Options;

const RULES: usize = 300;
const CONFLICTS: usize = 100;
const CONFLICTS_LIMIT: Duration = Duration::from_secs(3);

pub fn run(options: &Options) -> Result<()> {
    let rounds = options.rounds.unwrap_or(1);
    let programs = chosen(options)?;
    let crates = programs.iter().map(|program| program.create()).collect::<Result<Vec<_>>>()?;
    let times = clock::best_of(rounds, &crates, Scratch::cold_build)?;
    let find = |name| programs.iter().position(|program| program.name == name);
    let logos = find(LOGOS).map(|index| times[index].time);

    let title = format!("Debug builds (seconds, best of {rounds})");
    let mut table = Table::new(title, ["Build", "time", "to cold logos", "at most"]);
    let mut add = |name: String, time: Duration, limit: Option<Duration>| {
        let ratio = logos.map(|logos| format!("{:.2}×", time.div_duration_f64(logos)));
        let target = limit.map(|limit| target(time, limit));
        table.push([name, seconds(time), ratio.unwrap_or_default(), target.unwrap_or_default()]);
    };
    for (program, best) in programs.iter().zip(&times) {
        let limit = logos.filter(|_| program.name == OURS);
        add(format!("JSON, cold: {}", program.name), best.time, limit);
    }
    if find(OURS).is_some() {
        let warm = programs::scratch(&programs::ll1_dependency())?;
        let sql = Sql::new(1);
        let name = format!("{}, dependencies built", sql.description());
        add(name, rebuild(&warm, &sql, rounds)?, logos.map(|time| time / 2));
        let name = format!("`cargo check`, {RULES} rules with {CONFLICTS} conflicts");
        add(name, check_conflicts(&warm, rounds)?, Some(CONFLICTS_LIMIT));
    }
    println!("{table}");

    println!("{}", sizes(&programs, &crates)?);
    Ok(())
}

fn chosen(options: &Options) -> Result<Vec<Program>> {
    let mut programs = Vec::from(programs::all());
    if let Some(name) = &options.only {
        let names = programs.iter().map(|program| program.name).collect::<Vec<_>>().join(", ");
        programs.retain(|program| program.name == name);
        ensure!(!programs.is_empty(), "no program is named {name}; there are {names}");
    }
    Ok(programs)
}

fn sizes(programs: &[Program], crates: &[Scratch]) -> Result<Table> {
    let bare = programs::size_without_parser()? as f64 / 1e3;
    let header = ["JSON program", "size", "above one with no parser"];
    let mut table = Table::new("Stripped release binaries (kB)", header);
    for (program, scratch) in programs.iter().zip(crates) {
        let size = program.size(scratch)? as f64 / 1e3;
        table.push([program.name.to_owned(), format!("{size:.0}"), format!("{:.0}", size - bare)]);
    }
    Ok(table)
}

fn rebuild(scratch: &Scratch, sql: &Sql, rounds: u32) -> Result<Duration> {
    let Sql { types, grammar, .. } = sql;
    let items = format!("{types}\nll1::grammar! {{ {grammar} }}\nuse script_0 as parse;");
    let source = programs::main_source(&items);
    scratch.write("src/main.rs", &source)?;
    // This builds the dependencies, and shows that the parser works.
    scratch::run(scratch.cargo("run").arg(Sql::SAMPLE))?;
    clock::best(rounds, || {
        scratch.write("src/main.rs", &source)?;
        scratch::run(&mut scratch.cargo("build"))
    })
}

fn check_conflicts(scratch: &Scratch, rounds: u32) -> Result<Duration> {
    let write = |conflicts| {
        let grammar = grammars::conflicting(RULES, conflicts);
        scratch.write("src/main.rs", &format!("ll1::grammar! {{ {grammar} }}\nfn main() {{}}"))
    };
    // This checks the dependencies, and shows that the conflicts are the grammar's only fault.
    write(0)?;
    scratch::run(&mut scratch.cargo("check"))?;
    clock::best(rounds, || {
        write(CONFLICTS)?;
        let (time, output) = scratch::attempt(&mut scratch.cargo("check"))?;
        let errors = String::from_utf8_lossy(&output.stderr);
        ensure!(!output.status.success(), "a grammar with conflicts was accepted");
        let reported = errors.matches(" conflict)").count();
        ensure!(reported == CONFLICTS, "{reported} conflicts were reported:\n{errors}");
        Ok(time)
    })
}
