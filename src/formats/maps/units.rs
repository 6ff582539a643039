//! Units of length, as files spell them.

/// Each unit's symbol, its metres, and its names in lower case without spaces or a plural's s.
const LENGTHS: [(&str, f64, &[&str]); 9] = [
    ("m", 1.0, &["m", "metre", "meter", "masl", "mamsl", "gpm"]),
    ("km", 1000.0, &["km", "kilometre", "kilometer"]),
    ("cm", 0.01, &["cm", "centimetre", "centimeter"]),
    ("mm", 0.001, &["mm", "millimetre", "millimeter"]),
    ("ft", 0.3048, &["ft", "foot", "feet", "internationalfoot", "internationalfeet"]),
    (
        "ft",
        1200.0 / 3937.0,
        &["ussurveyfoot", "ussurveyfeet", "usfoot", "usfeet", "footus", "ftus", "usft"],
    ),
    ("yd", 0.9144, &["yd", "yard"]),
    ("mi", 1609.344, &["mi", "mile"]),
    ("nmi", 1852.0, &["nmi", "nauticalmile"]),
];
/// How the words start that say what a height is measured from, as in "meters MSL".
const REFERENCES: [&str; 13] = [
    "above", "below", "relative", "from", "msl", "amsl", "asl", "mllw", "navd", "ngvd", "egm",
    "wgs", "positive",
];

#[derive(Clone, Copy)]
pub struct Length {
    pub symbol: &'static str,
    pub metres: f64,
}

/// Nothing for a unit that only starts as a length does, such as "m s-1".
pub fn length(text: &str) -> Option<Length> {
    let text = text.to_lowercase().replace('.', "");
    let is_reference = |word: &str| REFERENCES.iter().any(|start| word.starts_with(start));
    let words = text.split([' ', '_', '-', '(', ')', ',']).take_while(|word| !is_reference(word));
    let name: String = words.collect();
    // "ms" is no plural.
    let singular = name.strip_suffix('s').filter(|rest| rest.len() > 3).unwrap_or(&name);
    let is_it = |names: &[&str]| names.contains(&singular) || names.contains(&name.as_str());
    let (symbol, metres, _) = LENGTHS.into_iter().find(|(.., names)| is_it(names))?;
    Some(Length { symbol, metres })
}

#[cfg(test)]
mod tests {
    use super::length;

    #[test]
    fn a_length_is_known_with_what_it_is_measured_from() {
        let symbol = |text| length(text).map(|unit| unit.symbol);
        for text in ["Meters", "meters MSL", "m a.s.l.", "m (NAVD88)", "metres_above_sea_level"] {
            assert_eq!(symbol(text), Some("m"), "{text}");
        }
        for text in ["US_survey_foot", "feet NAVD88", "ftUS", "Foot_US"] {
            assert_eq!(symbol(text), Some("ft"), "{text}");
        }
        for text in ["m s-1", "m s", "ms", "m/s", "m2 s-2", "m year-1", "degrees_east", ""] {
            assert_eq!(symbol(text), None, "{text}");
        }
    }
}
