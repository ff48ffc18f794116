//! Lossless trees, and recovery.

mod recovery;
mod scale;
mod shape;

ll1::grammar! {
    #![tree]
    skip r"\s+";
    skip COMMENT = r"//[^\n]*";
    token ID = r"[a-z]+";
    token NUM = r"[0-9]+";

    pub rule s = stmt*;
    rule stmt = ID "=" NUM ";";

    pub rule items = item*;
    rule item = mods "let" ID "=" expr ";";
    rule mods = "pub"?;
    pub rule expr =
        | #[left(1)] #[node(Binary)] expr "+" expr
        | #[left(2)] #[node(Binary)] expr "*" expr
        | atom;
    #[flatten]
    pub rule atom = NUM | #[node(Group)] "(" expr ")";

    #[rewrite]
    pub rule path = path "." ID | name | name "!" | ID "?";
    rule name = ID;

    pub rule v = "[" v* "]";
}

/// What `sexp` prints, without the quotes around tokens.
fn sexp(tree: &tree::Tree<'_>) -> String {
    tree.sexp().to_string().replace('"', "")
}
