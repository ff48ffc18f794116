//! How well a tree recovers from one wrong token, at every position of valid files.

mod outline;

use anyhow::{Result, bail};
use harness::inputs::edits::{self, Edit, EditKind};
use harness::inputs::{json, lua};
use harness::table::{Table, verdict};

use crate::options::Options;
use outline::{Items, Outline};

const FLOOR_PERCENT: usize = 90;

struct Language {
    name: &'static str,
    files: Vec<String>,
    vocabulary: &'static str,
    parse: fn(&str) -> Outline,
}

/// What came of an edit that made its file invalid.
struct Outcome {
    errors: usize,
    items: Items,
}

pub fn run(options: &Options) -> Result<()> {
    let languages = [
        Language {
            name: "Lua",
            files: lua::small_files(),
            vocabulary: lua::TOKENS,
            parse: |text| Outline::of(&ours::lua::parser::tree::chunk(text)),
        },
        Language {
            name: "JSON",
            files: json::small_files(),
            vocabulary: json::TOKENS,
            parse: |text| Outline::of(&ours::json_tree::tree::document(text)),
        },
    ];
    let header = ["edit", "invalid", "one error", "items kept", "kept or moved", "floor"];
    let mut table = Table::new("Recovery from one wrong token", header);
    for language in &languages {
        let mut all = Vec::new();
        for (kind, name) in EditKind::ALL {
            let outcomes = language.measure(kind, options)?;
            table.push(row(format!("{}, {name}", language.name), &outcomes));
            all.extend(outcomes);
        }
        table.push(row(format!("{}, all", language.name), &all));
    }
    println!("{table}");
    Ok(())
}

impl Language {
    fn measure(&self, kind: EditKind, options: &Options) -> Result<Vec<Outcome>> {
        let mut outcomes = Vec::new();
        for file in &self.files {
            let valid = (self.parse)(file);
            if let Some(error) = valid.errors.first() {
                bail!("a {} file is invalid: {error}", self.name);
            }
            for edit in edits::all(kind, file, &valid.tokens, self.vocabulary) {
                let edited = (self.parse)(&edit.apply(file));
                if edited.errors.is_empty() {
                    continue;
                }
                let errors = edited.errors.len();
                let items = valid.items_after(&edit, &edited);
                if options.failures && (errors > 1 || items != Items::Kept) {
                    println!("{} {}\n  items: {items:?}", self.name, describe(&edit, file));
                    edited.errors.iter().for_each(|error| println!("  {error}"));
                }
                outcomes.push(Outcome { errors, items });
            }
        }
        Ok(outcomes)
    }
}

/// The edited line, with the edit as `⟦old→new⟧`.
fn describe(edit: &Edit, file: &str) -> String {
    let before = &file[..edit.span.start];
    let after = &file[edit.span.end..];
    let line = 1 + before.matches('\n').count();
    let before = before.rsplit('\n').next().unwrap_or_default();
    let after = after.lines().next().unwrap_or_default();
    format!("line {line}: {before}⟦{}→{}⟧{after}", &file[edit.span.clone()], edit.text.trim())
}

fn row(name: String, outcomes: &[Outcome]) -> Vec<String> {
    let count = |test: fn(&Outcome) -> bool| outcomes.iter().filter(|it| test(it)).count();
    let one_error = count(|it| it.errors == 1);
    let kept = count(|it| it.items == Items::Kept);
    let share = |count| format!("{:.1}%", 100.0 * count as f64 / outcomes.len() as f64);
    let met = !outcomes.is_empty() && 100 * one_error.min(kept) >= FLOOR_PERCENT * outcomes.len();
    vec![
        name,
        outcomes.len().to_string(),
        share(one_error),
        share(kept),
        share(count(|it| it.items >= Items::Moved)),
        format!("{FLOOR_PERCENT}% {}", verdict(met)),
    ]
}
