//! The ways in which people, and their word processors, spell each part of the notation.

/// The longest name of a nonterminal, in characters. It bounds the cost of looking for a name at
/// each position of a word.
pub(crate) const MAX_NAME_LEN: usize = 200;

pub(crate) const LINE_ENDS: [char; 5] = ['\n', '\r', '\u{85}', '\u{2028}', '\u{2029}'];

/// Signs of a wrong encoding: the replacement character, and the UTF-8 bytes of ε, → and ’ decoded
/// as Windows-1252.
pub(crate) const GARBLED: [&str; 4] = ["\u{FFFD}", "Îµ", "â†’", "â€™"];

/// The usual arrows. Where one is a prefix of another, the longer comes first. The two in the
/// private-use area come from Word's symbol fonts.
pub(crate) const ARROWS: &[&str] = &[
    "--->",
    "-->",
    "->",
    "—>",
    "–>",
    "−>",
    "－>",
    "－＞",
    "-＞",
    "-&gt;",
    "==>",
    "=>",
    "::==",
    "::=",
    "：：＝",
    "：：=",
    "∷=",
    "⩴",
    "→",
    "⟶",
    "⇒",
    "⟹",
    "➔",
    "➝",
    "➞",
    "⭢",
    "🡪",
    "🡒",
    "\u{F0AE}",
    "\u{F0E0}",
    ":=",
    ":",
    "：",
];

/// Whether an arrow is a colon or `:=`. These are weak evidence of a rule, since a colon also
/// follows a label such as `Input:`, and both are common terminals.
pub(crate) fn is_colon(arrow: &str) -> bool {
    matches!(arrow, ":" | "：" | ":=")
}

/// Whether books also write this arrow between the steps of a derivation.
pub(crate) fn is_derivation_arrow(arrow: &str) -> bool {
    matches!(arrow, "=>" | "==>" | "⇒" | "⟹")
}

pub(crate) fn is_bar(c: char) -> bool {
    matches!(c, '|' | '｜' | '∣' | '│' | '¦')
}

/// Whether a word is a spelling of ε. Letters of other alphabets that look like it count too.
pub(crate) fn is_epsilon(word: &str) -> bool {
    let letters = ["ε", "ϵ", "ɛ", "Ɛ", "є", "Є", "ℇ", "𝜀", "𝜖", "𝛆", "\u{F065}", "λ", "𝜆"];
    letters.contains(&word) || matches!(word, "eps" | "epsilon" | "Epsilon" | "EPSILON" | "%empty")
}

/// Whether some authors write this word for ε, in English or another language.
pub(crate) fn is_word_for_empty(word: &str) -> bool {
    let words = "eps epsilon epsilom empty lambda lamda null nil nothing vacio vacío vazio vide \
        leer 空 空串";
    let word = word.to_lowercase();
    words.split(' ').any(|known| known == word)
}

/// Whether `/* word */` is the usual way to show an empty alternative in yacc.
pub(crate) fn is_yacc_word_for_empty(word: &str) -> bool {
    is_epsilon(word) || ["empty", "nothing"].contains(&&*word.to_lowercase())
}

/// Whether grammars commonly call an identifier by this word.
pub(crate) fn is_word_for_name(word: &str) -> bool {
    ["id", "ident", "identifier", "name", "var", "variable"].contains(&&*word.to_lowercase())
}

/// Whether grammars commonly call a number or an expression by this word.
pub(crate) fn is_word_for_value(word: &str) -> bool {
    let word = word.to_lowercase();
    ["e", "term", "factor", "digit", "index", "size"].contains(&&*word)
        || ["exp", "num", "int"].iter().any(|stem| word.starts_with(stem))
}

/// How many primes a character stands for, after a name.
pub(crate) fn primes(c: char) -> usize {
    match c {
        '\'' | '’' | '‘' | '′' | '`' | '´' | 'ʹ' | 'ʼ' | '＇' | '\u{F0A2}' => 1,
        '″' | '”' => 2,
        '‴' => 3,
        _ => 0,
    }
}

/// What can close a quotation that this character opens.
pub(crate) fn closing_quotes(c: char) -> &'static [char] {
    match c {
        '\'' => &['\''],
        '"' => &['"'],
        '‘' | '’' => &['’', '‘'],
        '“' | '”' | '„' => &['”', '“'],
        '`' => &['`', '\''],
        _ => &[],
    }
}

pub(crate) fn opens_name(c: char) -> bool {
    matches!(c, '<' | '⟨' | '〈' | '\u{2329}' | '＜' | '‹')
}

pub(crate) fn closes_name(c: char) -> bool {
    matches!(c, '>' | '⟩' | '〉' | '\u{232A}' | '＞' | '›')
}

/// Characters that pasting leaves behind and that nobody can see.
pub(crate) fn is_invisible(c: char) -> bool {
    matches!(c, '\u{1A}' | '\u{AD}' | '\u{200B}' | '\u{200E}' | '\u{200F}' | '\u{FEFF}')
        || matches!(c, '\u{202A}'..='\u{202E}' | '\u{2060}'..='\u{2069}')
}

pub(crate) fn is_blank(c: char) -> bool {
    c.is_whitespace() || is_invisible(c)
}

/// Whether a character can be in a name: a letter, a digit or an accent of any script, or `_`.
pub(crate) fn is_name_char(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || is_combining(c)
}

/// Whether a character combines with the one before it, as accents do, and the signs that the
/// scripts of South and East Asia put on their letters.
pub(crate) fn is_combining(c: char) -> bool {
    let south_asian = matches!(c, '\u{900}'..='\u{EFF}') && !c.is_alphanumeric();
    south_asian || matches!(c, '\u{300}'..='\u{36F}' | '\u{3099}' | '\u{309A}' | '\u{FE0F}')
}

/// Whether a name is one letter, perhaps with an index or primes: `E`, `E'`, `A1`, `A_2`.
pub(crate) fn is_short(name: &str) -> bool {
    let mut chars = name.chars();
    chars.next().is_some_and(char::is_alphabetic)
        && chars.all(|c| c.is_numeric() || c == '_' || c == '\'')
}

/// Whether letters are more likely one word, such as `while`, than a row of terminals, such as
/// `abc` or `xyz`. Terminals tend to come from one part of the alphabet. A word has a vowel, and
/// letters that are far apart in the alphabet.
pub(crate) fn is_wordlike(letters: &str) -> bool {
    let lower = letters.to_lowercase();
    if !lower.is_ascii() {
        return lower.chars().filter(|c| c.is_alphabetic() && !('α'..='ω').contains(c)).count() > 1;
    }
    let alphabetic = || lower.bytes().filter(u8::is_ascii_lowercase);
    let spread = alphabetic().max().unwrap_or(0) - alphabetic().min().unwrap_or(0);
    matches!(lower.as_str(), "if" | "do" | "or" | "of" | "to" | "in" | "no" | "op")
        || alphabetic().count() > 2 && spread > 6 && lower.contains(['a', 'e', 'i', 'o', 'u'])
}

/// A name as the grammar stores it: without angle brackets, and with `'` for each prime.
pub(crate) fn normal_name(typed: &str) -> String {
    let bare = typed.strip_prefix('<').and_then(|it| it.strip_suffix('>')).unwrap_or(typed);
    bare.chars().map(|c| if primes(c) == 1 { '\'' } else { c }).collect()
}

/// Splits off the hexadecimal digits at the start, and gives the character with that code.
pub(crate) fn split_hex(text: &str) -> Option<(char, &str)> {
    let (digits, rest) = text.split_at(text.bytes().take_while(u8::is_ascii_hexdigit).count());
    Some((char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, rest))
}
