//! Random faulty grammars, and how to read their diagnostics.

use ll1_frontend::FileDiagnostic;
use ll1_random::model::grammar::{Grammar, Shape};
use ll1_random::model::{Rng, seeds};

/// Sound grammars with a few additions, which mostly make them faulty.
pub fn faulty_grammars() -> impl Iterator<Item = Grammar> {
    seeds(8).flat_map(|seed| {
        let mut rng = Rng::with_seed(seed);
        let shape = Shape { steps: 8, ..Shape::random(seed % 4 == 0, &mut rng) };
        let sound = shape.grow(&mut rng);
        (0..8).map(move |index| {
            (0..=index % 4).fold(sound.clone(), |grammar, _| shape.step(grammar, &mut rng))
        })
    })
}

/// The rule that a message is about.
pub fn subject(diagnostic: &FileDiagnostic) -> Option<&str> {
    diagnostic.message.strip_prefix("rule `")?.split('`').next()
}

/// What stands between backticks.
pub fn quoted_parts(words: &str) -> impl Iterator<Item = &str> {
    words.split('`').skip(1).step_by(2)
}
