//! An operand is greedy for the sake of precedence. That must settle no other choice, or a
//! rewritten parser would refuse valid input.

use ll1_frontend::Code;
use ll1_frontend::file::GrammarFile;

fn codes(rules: &str) -> Vec<Code> {
    let faults = GrammarFile::read(&format!("#![rewrite] {rules}")).diagnostics();
    faults.iter().map(|fault| fault.code).collect()
}

#[test]
fn left_recursion_among_operators_needs_a_level() {
    let direct = "pub rule e = #[left(1)] e '+' e | e '!' | 'a';";
    assert_eq!(codes(direct), [Code::LeftRecursion]);
    let indirect = "pub rule e = #[left(1)] e '+' e | call | 'a'; rule call = e '(' ')';";
    assert_eq!(codes(indirect), [Code::LeftRecursion]);
    assert_eq!(codes("pub rule e = #[postfix(1)] e '?' | e '!' | 'a';"), []);
}

#[test]
fn a_choice_at_the_end_of_an_operand_is_a_conflict() {
    for rules in [
        "pub rule e = #[left(1)] e '+' e | 'a' ('+' 'b')?;",
        "pub rule e = #[left(1)] e '+' e | 'a' | 'a' '+' 'b';",
        "pub rule e = #[left(1)] e '+' e | #[postfix(2)] e '!' ('+' 'b')? | 'a';",
        "pub rule s = e 'x' 'y'; rule e = #[prefix(1)] '-' e | 'a' ('x' 'z')?;",
        "pub rule s = e 'x' 'y'; rule e = #[prefix(1)] '-' e | #[postfix(2)] e '!' ('x' 'z')? | 'a';",
    ] {
        assert!(codes(rules).contains(&Code::FirstFollow), "{rules}");
    }
}
