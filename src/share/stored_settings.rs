//! Which version of the format stores each setting.
//!
//! The patterns here have no `..`, so a new setting fails to compile until it is listed. It must
//! then go into the newest version's types, or a link would silently leave it out.

use crate::{
    formats::Reading,
    quadtree::GridSettings,
    scenario::{Scenario, Viewpoint},
};

#[rustfmt::skip]
const _: fn(Scenario) = |Scenario {
    // Version 1
    source: _, from: _, to: _, via: _, barriers: _, undirected: _, seed: _, good: _, ceiling: _,
    vertical_error: _, speed: _, model: _, objective: _, method: _, budget: _, level: _, pick: _,
    grid: GridSettings { tolerance: _, smallest_cell: _, triangle: _, sampling: _, variation: _ },
    view: Viewpoint { sweep: _, camera: _, layers: _ },
    // Version 2
    mode: _, sure: _, max_length: _, error: _, relief: _, correlation: _, diagonal: _,
    trade_off: _, alternatives: _, apart: _, take: _, valleys: _, destinations: _, network_good: _,
    // Version 3
    picked: _, climb: _, tunnel: _, cut: _, width: _, side_slope: _, within: _, line: _,
    line_beside: _, draught: _, clearance: _, from_area: _, to_areas: _, summit: _, draws: _,
    reading: Reading {
        // Version 1
        crop: _, legend: _, colours: _, range: _, band: _, nodata: _, unit: _, bounds: _, epsg: _,
        capacity: _, spread: _, decimal: _, encoding: _,
        // Version 2
        variable: _, own_units: _, part: _, table: _, ends: _, unit_column: _, direction_column: _,
        length_column: _, lists: _,
        // Version 3
        valid_range: _, nodata_margin: _,
        error_layer: _, error_confidence: _, mask: _, mask_values: _, availability_column: _,
        reverse_column: _, status_column: _, blank: _, zero: _, letters: _, earlier_rules: _,
    },
}| ();

#[cfg(test)]
mod tests {
    use serde_json::{Value, json};

    use super::*;
    use crate::share::{Attachment, Fingerprint, Saved, link};

    /// The paths of the settings that are the same in both.
    fn shared(a: &Value, b: &Value, path: &str) -> Vec<String> {
        match a.as_object().filter(|_| b.is_object()) {
            Some(group) => group
                .iter()
                .flat_map(|(key, a)| shared(a, &b[key], &format!("{path}.{key}")))
                .collect(),
            None => Vec::from_iter((a == b).then(|| path.to_owned())),
        }
    }

    #[test]
    fn every_setting_survives_a_link() {
        let settings = include_str!("../../tests/data/every-setting.json");
        let scenario = Scenario::from_json(serde_json::from_str(settings).unwrap()).unwrap();
        let untested = shared(&scenario.to_json(), &Scenario::default().to_json(), "");
        assert_eq!(untested, [""; 0], "Give these a value in every-setting.json");

        let result: Fingerprint =
            serde_json::from_value(json!({ "level": 1, "reliability": 1, "front": 0, "route": 0 }))
                .unwrap();
        let saved = Saved::new(&scenario, None, Some(result), Attachment::None);
        assert_eq!(link::decode(&link::encode(&saved).unwrap()).unwrap().scenario, scenario);
    }
}
