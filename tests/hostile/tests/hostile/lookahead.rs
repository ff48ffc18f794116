//! Choices that stay open for long, or whose readings multiply.

use ll1::ErrorKind;

use crate::caps::PerByte;

const TOKENS: usize = 200_000;

isolated! {
    fn wild_ambiguity_ends() {
        ll1::grammar! {
            #![lookahead]
            #![tree]
            #![allow(ambiguous)]
            #![max_depth(1_000_000)]
            pub rule s = "a" s s | "a" s | ();
        }
        let input = "a".repeat(TOKENS);
        let caps = || PerByte { steps: 100, memory: 500 };
        let kind = caps().parse(&input, s).err().map(|error| error.kind());
        assert!(matches!(kind, None | Some(ErrorKind::TooComplex)), "{kind:?}");
        let tree = caps().parse(&input, tree::s);
        assert_eq!(Vec::from_iter(tree.errors().iter().map(ll1::Error::kind)), Vec::from_iter(kind));
        assert_eq!(tree.root().text(), input);
    }
}

isolated! {
    fn nested_choices_are_not_read_again_at_each_level() {
        ll1::grammar! {
            #![lookahead]
            #![tree]
            pub rule e = pattern "=>" e | "(" e ")" | "x";
            rule pattern = "(" pattern ")" | "x";
        }
        let input = format!("{}x{}", "(".repeat(TOKENS / 2), ")".repeat(TOKENS / 2));
        assert_eq!(PerByte { steps: 50, memory: 500 }.parse(&input, tree::e).errors(), []);

        let broken = input.replace('x', "x x");
        assert!(!PerByte { steps: 50, memory: 500 }.parse(&broken, tree::e).errors().is_empty());
    }
}
