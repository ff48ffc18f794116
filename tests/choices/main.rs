//! Choices that one token cannot make: `#[lookahead]`, conditions, and the factoring before both.

mod conditions;
mod factoring;
mod operators;
mod order;
mod recovery;
mod scale;
mod with_other_features;

/// Declares a grammar that has blanks, `ID`s and trees. It also declares `shape`, which gives the
/// tree of an input in a short form, or its first error.
macro_rules! grammar_with_names {
    ($entry:ident, $($declarations:tt)*) => {
        ll1::grammar! {
            #![tree]
            skip r"\s+";
            token ID = r"[a-z]+";
            $($declarations)*
        }

        #[allow(dead_code)]
        fn shape(input: &str) -> String {
            let tree = tree::$entry(input);
            assert_eq!($entry(input).err().as_ref(), tree.errors().first(), "{input}");
            match tree.errors().first() {
                None => tree.sexp().to_string().replace('"', ""),
                Some(error) => error.to_string(),
            }
        }
    };
}
use grammar_with_names;
