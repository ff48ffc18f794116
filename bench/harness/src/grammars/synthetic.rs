//! Grammars of any size, whose rules hang together as a binary tree so that all are reachable.

/// The children of `index` in a binary tree of `count` places.
fn children(index: usize, count: usize) -> impl Iterator<Item = usize> {
    (2 * index + 1..=2 * index + 2).filter(move |&child| child < count)
}

/// An LL(1) grammar in the textbook notation: copies of the five familiar rules for sums and
/// products. Each copy ends its parent's factor, so FOLLOW sets flow down the whole tree.
pub fn textbook(rules: usize) -> String {
    let copies = rules / 5;
    let copy = |i| {
        let nested: String = children(i, copies).map(|j| format!(" | key{j} G{j}")).collect();
        format!(
            "G{i} -> T{i} A{i}\n\
             A{i} -> plus{i} T{i} A{i} | ε\n\
             T{i} -> F{i} M{i}\n\
             M{i} -> times{i} F{i} M{i} | ε\n\
             F{i} -> open G{i} close | id{nested}\n"
        )
    };
    (0..copies).map(copy).collect()
}

/// A grammar in the Rust notation in which `conflicts` rules, evenly spread, each have two
/// alternatives that start alike.
pub fn conflicting(rules: usize, conflicts: usize) -> String {
    let rule = |i| {
        let mut alternatives = vec![format!(r#""set{}" NAME "=" NUMBER"#, i % 50)];
        alternatives
            .extend(children(i, rules).map(|j| format!(r#""part{}" r{j}* "end""#, j % 100)));
        if i * conflicts % rules < conflicts {
            alternatives.push(format!(r#""set{}" NAME "(" NUMBER ")""#, i % 50));
        }
        format!("rule r{i} = {};\n", alternatives.join(" | "))
    };
    let head = r#"skip r"\s+"; token NAME = r"[a-z]+"; token NUMBER = r"[0-9]+";"#;
    format!("{head}\npub rule file = r0*;\n{}", (0..rules).map(rule).collect::<String>())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_are_as_asked() {
        assert_eq!(textbook(500).lines().count(), 500);
        assert_eq!(conflicting(300, 100).matches(r#""(""#).count(), 100);
        assert_eq!(conflicting(300, 0).matches(r#""(""#).count(), 0);
    }
}
