//! Tokens that read far ahead and then fail.

use crate::caps::PerByte;

const MEGABYTE: usize = 1_000_000;

isolated! {
    fn a_failed_scan_is_not_repeated() {
        ll1::grammar! {
            token KEY = r"[a-z]+:";
            pub rule count -> usize = all:("on" | KEY)* => { all.len() };
            pub rule check = ("on" | KEY)*;
        }
        let input = "on".repeat(MEGABYTE / 2);
        assert_eq!(PerByte { steps: 40, memory: 2 }.parse(&input, check), Ok(()));
        assert_eq!(count(&("on".repeat(500) + ":on")), Ok(2));
    }
}

isolated! {
    /// Scans that start at different offsets are never in the same state at the same place.
    fn scans_that_count_are_not_repeated_for_each_count() {
        ll1::grammar! {
            param long: &mut Vec<usize>;
            token LONG = r"(a{500})+b";
            pub rule s = ("a" | long)*;
            rule long = text:LONG => { long.push(text.len()) };
        }
        let mut long = Vec::new();
        let input = "a".repeat(MEGABYTE);
        assert_eq!(PerByte { steps: 50, memory: 2 }.parse(&input, |it| s(it, &mut long)), Ok(()));
        let input = "a".repeat(MEGABYTE + 499) + "b";
        assert_eq!(PerByte { steps: 50, memory: 2 }.parse(&input, |it| s(it, &mut long)), Ok(()));
        assert_eq!(long, [MEGABYTE + 1]);
    }
}

isolated! {
    fn a_long_but_bounded_scan_is_not_made_for_each_token() {
        ll1::grammar! {
            token LONG = r"a{1,2000}b";
            pub rule s = ("a" | LONG)*;
        }
        let input = ("a".repeat(99_999) + "b").repeat(5);
        assert_eq!(PerByte { steps: 60, memory: 4 }.parse(&input, s), Ok(()));
    }
}

isolated! {
    /// The live states hold the next 60 characters, so nearly every offset has a new set of them.
    fn dead_ends_that_never_repeat_take_bounded_memory() {
        ll1::grammar! {
            token LONG = r"x([abx]{60})*b[abx]*y|x[abx]{60}b";
            pub rule s = ("a" | "b" | "x" | LONG)*;
        }
        let mut rng = fastrand::Rng::with_seed(1);
        let letter = |_| rng.choice(['a', 'b', 'x']).unwrap();
        let input: String = (0..200_000).map(letter).collect();
        assert_eq!(PerByte { steps: 300, memory: 70 }.parse(&input, s), Ok(()));
    }
}

isolated! {
    fn a_scan_for_an_unexpected_contextual_token_is_not_repeated() {
        ll1::grammar! {
            token NAME = r"[a-z]+";
            #[contextual]
            token HEADER = r"<[^>]+>";
            pub rule count -> usize = "#" HEADER => { 0 } | names:NAME+ % "<" => { names.len() };
        }
        let caps = || PerByte { steps: 20, memory: 24 };
        let input = "a<".repeat(200_000) + "a";
        assert_eq!(caps().parse(&input, count), Ok(200_001));
        assert_eq!(caps().parse(&(input + ">"), count).unwrap_err().span(), 400_001..400_002);
    }
}

isolated! {
    /// `WORD` matches all along, which must not keep the scans for `LONG` alive.
    fn an_unexpected_token_does_not_hide_a_dead_end() {
        ll1::grammar! {
            token LONG = r"(a{100})+b";
            #[contextual]
            token WORD = r"a+";
            pub rule s = ("a" | LONG | "#" WORD ";")*;
        }
        let input = "a".repeat(200_000);
        assert_eq!(PerByte { steps: 50, memory: 2 }.parse(&input, s), Ok(()));
    }
}

isolated! {
    fn a_failed_scan_is_not_repeated_for_each_set_of_expected_tokens() {
        ll1::grammar! {
            #![contextual]
            skip r"/\*[^!]*!";
            pub rule file = (e ";")*;
            #[greedy]
            rule e = "x" ("/" "*")?
                | "a" e "A"? | "b" e "B"? | "c" e "C"? | "d" e "D"? | "e" e "E"? | "f" e "F"?
                | "g" e "G"? | "h" e "H"? | "i" e "I"? | "j" e "J"? | "k" e "K"? | "l" e "L"?;
        }
        let mut rng = fastrand::Rng::with_seed(1);
        let mut input = String::new();
        for _ in 0..20_000 {
            input.extend((0..6).map(|_| rng.char('a'..='l')));
            input += "x/*;";
        }
        assert_eq!(PerByte { steps: 30, memory: 2 }.parse(&input, file), Ok(()));
    }
}

isolated! {
    fn contextual_tokens_stay_linear_under_a_long_optional_tail() {
        ll1::grammar! {
            #![contextual]
            #![max_depth(1_000_000)]
            token ID = r"[a-z]";
            pub rule s = list "z";
            rule list = ("0" list)?;
            pub rule other = ID;
        }
        let input = "0".repeat(200_000) + "z";
        assert_eq!(PerByte { steps: 15, memory: 50 }.parse(&input, s), Ok(()));
    }
}
