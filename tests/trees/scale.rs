//! Trees of very deep, very broken and very long input.

use ll1::ErrorKind;
use test_support::{nested, on_stack_of};

use crate::tree;

#[test]
fn a_million_levels_need_no_stack() {
    on_stack_of(256, || {
        let input = nested("[", "", "]", 1_000_000);
        let tree = tree::v(&input);
        assert!(tree.errors().is_empty());
        assert_eq!(tree.clone().sexp().to_string().len(), 12 * 1_000_000 - 1);
        assert_eq!(tree.root().descendants().last().unwrap().ancestors().count(), 1_000_000);
        assert_eq!(tree::v(&input[995_000..1_005_000]).to_string().lines().count(), 15_000);
        for unclosed in [&input[..1_999_999], &input[..1_000_000]] {
            assert_eq!(
                Vec::from_iter(tree::v(unclosed).errors().iter().map(|it| it.kind())),
                [ErrorKind::UnexpectedEnd]
            );
        }
    });
}

#[test]
fn a_megabyte_of_junk_is_kept_whole() {
    on_stack_of(256, || {
        let pieces = ["let ", "a ", "=", "1", ";", "(", ")", "+", "#", "é", "pub ", "]"];
        let mut rng = fastrand::Rng::with_seed(1);
        let mut input = String::new();
        while input.len() < 1 << 20 {
            input += rng.choice(pieces).unwrap();
        }
        let tree = tree::items(&input);
        assert_eq!(tree.tokens().map(|it| it.text()).collect::<String>(), input);
        assert!(tree.errors().len() > 1);
        assert!(tree.errors().is_sorted_by(|a, b| a.span().start < b.span().start));
    });
}

#[test]
#[cfg(target_pointer_width = "64")]
#[ignore = "needs 4 GiB of address space"]
fn an_input_beyond_the_offsets_is_an_error_and_no_wrong_span() {
    let input = String::from_utf8(vec![0; 1 << 32]).unwrap();
    let tree = tree::s(&input);
    assert_eq!(tree.errors()[0].kind(), ErrorKind::TooLarge);
    assert!(tree.tokens().map(|token| token.span()).eq(std::iter::once(0..input.len())));
}
