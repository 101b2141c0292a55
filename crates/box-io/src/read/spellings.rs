//! What the name of a column means.

/// The families of names. The columns of one corner all come from the same family.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Family {
    /// `xmin`, `min_x`, `min0`
    Min,
    /// `xmax`, `max_x`, `max0`
    Max,
    /// `x1 y1 z1`, with the number that follows the letter.
    Numbered(usize),
    /// `left top`
    LeftTop,
    /// `right bottom`
    RightBottom,
    Start,
    End,
    /// `x y z`
    Plain,
    /// `cx cy cz`
    Centre,
    /// `w h d`
    Initials,
    /// `width height depth`
    Words,
    /// `dx dy dz`
    Deltas,
    /// One size for all axes.
    Side,
}

/// The name without letter case, word separators and unit: `X_min (mm)` gives `xmin`.
pub(super) fn normalise(name: &str) -> String {
    let kept = |found: &char| !found.is_whitespace() && !"_-.\u{feff}".contains(*found);
    split_unit(name).0.chars().filter(kept).flat_map(char::to_lowercase).collect()
}

/// The name, and the unit that follows it in brackets or as a percent sign.
pub(super) fn split_unit(name: &str) -> (&str, Option<&str>) {
    let name = name.trim();
    let bracketed = || name.strip_suffix([')', ']', '）'])?.rsplit_once(['(', '[', '（']);
    match name.strip_suffix('%').map(|name| (name, "%")).or_else(bracketed) {
        // `x[0]` is an element, not an x in some unit.
        Some((name, unit)) if unit.parse::<u32>().is_err() => (name, Some(unit.trim())),
        _ => (name, None),
    }
}

/// The family and the axis of a normalised name, if it is a coordinate or a size.
pub(super) fn meaning(name: &str) -> Option<(Family, usize)> {
    use Family::*;
    let letter = |text: &str| ["x", "y", "z"].iter().position(|&axis| axis == text);
    let index = |text: &str| text.parse::<u8>().ok().map(usize::from);
    let beside = |word| name.strip_prefix(word).or(name.strip_suffix(word));
    Some(match name {
        "left" => (LeftTop, 0),
        "top" => (LeftTop, 1),
        "right" => (RightBottom, 0),
        "bottom" => (RightBottom, 1),
        "start" | "chromstart" => (Start, 0),
        "end" | "stop" | "chromend" => (End, 0),
        "min" => (Min, 0),
        "max" => (Max, 0),
        "w" => (Initials, 0),
        "h" => (Initials, 1),
        "d" => (Initials, 2),
        "width" => (Words, 0),
        "height" => (Words, 1),
        "depth" => (Words, 2),
        "side" | "size" => (Side, 0),
        _ => {
            let corner = |word, family| {
                let rest = beside(word)?;
                Some((family, letter(rest).or(index(rest))?))
            };
            let centre = |word| Some((Centre, letter(beside(word)?)?));
            let numbered = || {
                let (axis, number) = name.split_at_checked(1)?;
                Some((Numbered(index(number)?), letter(axis)?))
            };
            return (letter(name).map(|axis| (Plain, axis)))
                .or_else(|| corner("min", Min))
                .or_else(|| corner("max", Max))
                .or_else(|| ["c", "center", "centre"].into_iter().find_map(centre))
                .or_else(|| Some((Deltas, letter(name.strip_prefix('d')?)?)))
                .or_else(numbered);
        }
    })
}

/// The usual name of a family's column, for messages.
pub(super) fn spell(family: Family, axis: usize) -> String {
    let pick = |names: &[&str]| names.get(axis).copied().unwrap_or("size").to_owned();
    let letter = pick(&["x", "y", "z"]);
    match family {
        Family::Min | Family::Max => {
            let end = if family == Family::Min { "min" } else { "max" };
            if axis < 3 { format!("{letter}{end}") } else { format!("{end}{axis}") }
        }
        Family::Numbered(number) => format!("{letter}{number}"),
        Family::LeftTop => pick(&["left", "top"]),
        Family::RightBottom => pick(&["right", "bottom"]),
        Family::Start => "start".to_owned(),
        Family::End => "end".to_owned(),
        Family::Plain => letter,
        Family::Centre => format!("c{letter}"),
        Family::Initials => pick(&["w", "h", "d"]),
        Family::Words => pick(&["width", "height", "depth"]),
        Family::Deltas => format!("d{letter}"),
        Family::Side => "side".to_owned(),
    }
}

/// The names of a probability.
pub(super) const PROBABILITY: [&str; 5] = ["p", "prob", "probability", "score", "confidence"];

/// The names of a chromosome.
pub(super) const CHROMOSOME: [&str; 7] =
    ["chrom", "chr", "chromosome", "contig", "seqid", "seqname", "seqnames"];

/// The names of an angle by which a box is turned.
pub(super) const ROTATION: [&str; 4] = ["angle", "rotation", "theta", "yaw"];

/// The names of a point on a chromosome.
pub(super) const POSITION: [&str; 2] = ["pos", "position"];

/// Whether a column of this name may hold a coordinate or a size.
pub(super) fn is_geometric(name: &str) -> bool {
    let name = normalise(name);
    meaning(&name).is_some() || POSITION.contains(&name.as_str())
}
