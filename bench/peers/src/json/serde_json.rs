//! JSON checked by `serde_json`.

use serde::de::IgnoredAny;

/// Checks a document.
pub fn check(text: &str) -> serde_json::Result<()> {
    serde_json::from_str(text).map(|IgnoredAny| ())
}
