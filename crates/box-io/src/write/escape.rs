//! Users' labels, as text that no format takes for markup.

/// `label` for an XML element or attribute. Characters that XML 1.0 forbids become U+FFFD.
pub(super) fn xml(label: &str) -> String {
    let mut text = String::with_capacity(label.len());
    for character in label.chars() {
        match character {
            // By name, because lib3mf, the reference reader of 3MF, refuses numeric references.
            '<' => text += "&lt;",
            '>' => text += "&gt;",
            '&' => text += "&amp;",
            '"' => text += "&quot;",
            '\'' => text += "&apos;",
            '\t' | '\n' | '\r' => text.push(character),
            ..' ' | '\u{fffe}' | '\u{ffff}' => text.push(char::REPLACEMENT_CHARACTER),
            _ => text.push(character),
        }
    }
    text
}

/// `label` as a JSON string, with its quotes.
pub(super) fn json(label: &str) -> String {
    serde_json::Value::from(label).to_string()
}

/// `label` as one word of OBJ, which has no escapes: `#` starts a comment, and `\` joins lines.
pub(super) fn obj(label: &str) -> String {
    let is_syntax = |it: char| it.is_whitespace() || it.is_control() || it == '#' || it == '\\';
    if label.is_empty() { "_".to_owned() } else { label.replace(is_syntax, "_") }
}
