//! Shows that contestants do the same work, before any is timed.

use anyhow::{Context, Result, bail, ensure};

use crate::Contestant;
use crate::inputs::Input;

/// Fails unless all refuse the malformed texts and give the same answers for `inputs`.
pub fn verify<'a>(
    contestants: &[Contestant<'a>],
    malformed: &[&'a str],
    inputs: &'a [Input],
) -> Result<()> {
    for contestant in contestants {
        for text in malformed {
            ensure!(contestant.answer(text).is_err(), "{} accepts {text:?}", contestant.name);
        }
    }
    for input in inputs {
        for text in &input.texts {
            compare(contestants, text).with_context(|| format!("on the input {}", input.name))?;
        }
    }
    Ok(())
}

fn compare<'a>(contestants: &[Contestant<'a>], text: &'a str) -> Result<()> {
    let [first, others @ ..] = contestants else { return Ok(()) };
    let expected = first.answer(text)?;
    for other in others {
        let found = other.answer(text)?;
        if found != expected {
            let a = excerpt(&expected, &found);
            let b = excerpt(&found, &expected);
            bail!("the answers differ\n{}: {a}\n{}: {b}", first.name, other.name);
        }
    }
    Ok(())
}

/// The part of `answer` around its first difference from `other`.
fn excerpt(answer: &str, other: &str) -> String {
    let same = answer.chars().zip(other.chars()).take_while(|(a, b)| a == b).count();
    answer.chars().skip(same.saturating_sub(40)).take(80).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Role;

    fn fault<'a>(peer: Contestant<'a>, inputs: &'a [Input]) -> String {
        let ours = Contestant::plain("ours", Role::Ours, str::parse::<u8>);
        format!("{:#}", verify(&[ours, peer], &["256"], inputs).unwrap_err())
    }

    #[test]
    fn a_lax_contestant_is_caught() {
        let lax = Contestant::plain("lax", Role::Peer, str::parse::<u16>);
        assert_eq!(fault(lax, &[]), r#"lax accepts "256""#);
    }

    #[test]
    fn a_refusal_is_caught() {
        let inputs = [Input::new("big", "200".to_owned())];
        let signed = Contestant::plain("signed", Role::Peer, str::parse::<i8>);
        assert!(fault(signed, &inputs).starts_with("on the input big: signed refuses"));
    }

    #[test]
    fn a_wrong_answer_is_caught() {
        let inputs = [Input::new("ten", "10".to_owned())];
        let hex = Contestant::plain("hex", Role::Peer, |text| u8::from_str_radix(text, 16));
        assert_eq!(fault(hex, &inputs), "on the input ten: the answers differ\nours: 10\nhex: 16");
    }
}
