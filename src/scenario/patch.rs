//! Changing a scenario, and what that resets. The page, the module and the command all do it here.
//!
//! A setting that the change names is kept as it was given, even if its value is the old one. Only
//! the others can be outdated by the change.

use serde::Deserialize;
use serde_json::Value;

use super::{
    moved_places,
    settings::{Mode, Scenario, Viewpoint},
    source::Source,
};
use crate::{
    error::Result,
    geo::{GeoBox, is_region},
};

/// A scenario, and the same with some settings changed.
pub struct Patch<'a> {
    before: &'a Scenario,
    after: Scenario,
    /// The paths of those settings, such as `level` or `reading.crop`.
    named: Vec<String>,
}

impl<'a> Patch<'a> {
    /// A patch that changes nothing yet.
    pub fn of(before: &'a Scenario) -> Self {
        Self { before, after: before.clone(), named: Vec::new() }
    }

    /// The settings in some JSON, where a null stands for the default.
    pub fn from_json(before: &'a Scenario, changes: &Value) -> Result<Self> {
        let mut json = before.to_json();
        // A whole source replaces the old one. Only a part of one, such as a field's formula, is merged.
        if Source::deserialize(&changes["source"]).is_ok() {
            json["source"] = Value::Null;
        }
        overlay(&mut json, changes);
        if json["source"].is_null() {
            json["source"] = before.to_json()["source"].take();
        }
        let keys = |group: &Value| {
            group.as_object().into_iter().flatten().map(|(key, _)| key.clone()).collect::<Vec<_>>()
        };
        let mut named = keys(changes);
        named.extend(keys(&changes["reading"]).iter().map(|key| format!("reading.{key}")));
        Ok(Self { before, after: Scenario::from_json(json)?, named })
    }

    /// Names a setting, and gives the scenario to set it in.
    pub fn set(&mut self, setting: &str) -> &mut Scenario {
        self.named.push(setting.into());
        &mut self.after
    }

    pub fn before(&self) -> &'a Scenario {
        self.before
    }

    /// The scenario with the named settings, before anything is reset.
    pub fn edited(&self) -> &Scenario {
        &self.after
    }

    /// The changed scenario, less what the change outdates. `old_map` tells where the map lay
    /// before. It is awaited only if that matters, as it may have to read the map.
    pub async fn apply(mut self, old_map: impl Future<Output = Option<GeoBox>>) -> Scenario {
        self.reset_ship();
        self.reset_goals();
        self.reset_origin();
        if !is_same_ground(self.before.source.as_ref(), self.after.source.as_ref()) {
            self.reset_places();
        } else if moved_places::is_moved(self.before, &self.after) {
            let old_map = old_map.await;
            let is_named = |setting: &str| self.named.iter().any(|named| named == setting);
            moved_places::follow(self.before, &mut self.after, old_map.as_ref(), is_named);
        }
        self.after
    }

    pub fn is_named(&self, setting: &str) -> bool {
        self.named.iter().any(|named| named == setting)
    }

    /// A draught stands for a level, so a typed level or a longest length replaces it. A picked level
    /// only overrides it. The other modes have no field for it, so it must not linger unseen.
    fn reset_ship(&mut self) {
        let (before, after) = (self.before, &self.after);
        let is_picked = self.is_named("picked") && after.picked;
        let has_typed_level = self.is_named("level") && after.level.is_some() && !is_picked;
        let has_new_length =
            self.is_named("max_length") && after.max_length.is_some() && !after.digs();
        let is_replaced = has_typed_level || has_new_length || before.mode != after.mode;
        if is_replaced && !self.is_named("draught") {
            self.after.draught = None;
        }
        if before.draught.is_none() || self.after.draught.is_some() {
            return;
        }
        if !self.is_named("clearance") {
            self.after.clearance = 0.0;
        }
        if self.after.level.is_none() {
            self.stop_digging();
        }
    }

    /// Digging needs a level, so it goes with it.
    fn stop_digging(&mut self) {
        if !self.is_named("tunnel") && !self.is_named("cut") {
            (self.after.tunnel, self.after.cut) = (None, None);
            // A canal's width is that of its bed. A ship's lane keeps its own.
            if self.before.digs() && self.before.draught.is_none() && !self.is_named("width") {
                self.after.width = None;
            }
        }
    }

    /// Drops what was picked from, or asked of, a result that no longer exists.
    fn reset_goals(&mut self) {
        let (before, after) = (self.before, &self.after);
        let colours = |scenario: &Scenario| {
            let reading = &scenario.reading;
            (reading.legend.clone(), reading.colours, reading.range)
        };
        let has_other_values = colours(before) != colours(after);
        let has_other_front = before.without_view() != after.without_view();
        let has_other_alternatives = before.for_alternatives() != after.for_alternatives();
        let has_other_route = has_other_alternatives || before.take != after.take;
        let has_other_mode = before.mode != after.mode;
        let level_means_otherwise = has_other_values
            || has_other_mode
            || (before.good, before.network_good) != (after.good, after.network_good);
        let is_ship = after.draught.is_some();
        let is_pick_outdated = before.picked && has_other_route && (is_ship || !after.digs());
        let has_new_ship = is_ship && (self.is_named("draught") || self.is_named("clearance"));
        // A level and a longest length are two ways to pick one route, so each replaces the other.
        // A route that digs may have both.
        let has_new_level = self.is_named("level") && after.level.is_some() && !after.digs();
        let has_new_length =
            self.is_named("max_length") && after.max_length.is_some() && !after.digs();
        let is_length_replaced = has_new_level || (has_new_ship && !after.digs());
        let is_recropped = before.reading.crop != after.reading.crop;

        if has_other_front && !self.is_named("pick") {
            self.after.pick = None;
        }
        if has_other_alternatives && !self.is_named("take") {
            self.after.take = 0;
        }
        let has_other_goal = has_new_length || has_new_ship;
        if (level_means_otherwise || is_pick_outdated || has_other_goal) && !self.is_named("level")
        {
            self.after.level = None;
            if !is_ship {
                self.stop_digging();
            }
        }
        if (self.after.level.is_none() || self.is_named("level")) && !self.is_named("picked") {
            self.after.picked = false;
        }
        // The other modes have no field for a longest length, so it must not linger unseen.
        if (has_other_mode || is_length_replaced) && !self.is_named("max_length") {
            self.after.max_length = None;
        }
        if (has_other_values || is_recropped) && !self.is_named("ceiling") {
            self.after.ceiling = None;
        }
    }

    /// A place and an area are two ways to give a reach's origin, so each replaces the other. Only a
    /// reach can start from a region.
    fn reset_origin(&mut self) {
        let leaves_reach = self.before.mode == Mode::Reach && self.after.mode != Mode::Reach;
        let has_new_place = self.is_named("from") && self.after.from.is_some();
        if has_new_place && !self.is_named("from_area") {
            self.after.from_area.clear();
        }
        let has_new_area = self.is_named("from_area") && !self.after.from_area.is_empty();
        let is_region = self.after.from.as_deref().is_some_and(is_region);
        if (has_new_area || (leaves_reach && is_region)) && !self.is_named("from") {
            self.after.from = None;
        }
        if leaves_reach && !self.is_named("draws") {
            self.after.draws = 0;
        }
    }

    fn reset_places(&mut self) {
        if !self.is_named("from_area") {
            self.after.from_area.clear();
        }
        if !self.is_named("to_areas") {
            self.after.to_areas.clear();
        }
        if !self.is_named("from") {
            self.after.from = None;
        }
        if !self.is_named("to") {
            self.after.to = None;
        }
        if !self.is_named("via") {
            self.after.via.clear();
        }
        if !self.is_named("destinations") {
            self.after.destinations.clear();
        }
        if !self.is_named("barriers") {
            self.after.barriers.clear();
        }
        if !self.is_named("within") {
            self.after.within.clear();
        }
        if !self.is_named("line") {
            self.after.line.clear();
        }
    }
}

impl Scenario {
    /// All that decides which the alternatives are.
    fn for_alternatives(&self) -> Self {
        Self {
            mode: Mode::Plan,
            alternatives: 0,
            take: 0,
            level: None,
            max_length: None,
            draught: None,
            clearance: 0.0,
            picked: false,
            pick: None,
            destinations: Vec::new(),
            line: Vec::new(),
            line_beside: false,
            ..self.without_view()
        }
    }

    /// All that decides the route.
    pub(crate) fn without_view(&self) -> Self {
        Self { view: Viewpoint::default(), trade_off: false, ..self.clone() }
    }
}

/// Whether places mean the same on both. A generated network keeps its nodes' names at any size, but
/// not what they stand for.
fn is_same_ground(a: Option<&Source>, b: Option<&Source>) -> bool {
    match (a, b) {
        (Some(Source::Field { bounds: a, .. }), Some(Source::Field { bounds: b, .. })) => a == b,
        _ => a == b,
    }
}

fn overlay(under: &mut Value, over: &Value) {
    match (under, over) {
        (Value::Object(under), Value::Object(over)) => {
            for (key, value) in over {
                if value.is_null() {
                    under.remove(key);
                } else {
                    overlay(under.entry(key).or_insert(Value::Null), value);
                }
            }
        }
        (under, over) => *under = over.clone(),
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;
    use crate::{geo::Georef, job::finish, raster::Barrier};

    fn before() -> Scenario {
        let source = json!({ "field": { "capacity": "x", "bounds": [0, 0, 1, 1] } });
        let barriers = json!([{ "line": [[0, 0]] }]);
        let settings = json!({ "source": source, "from": "0,0.01", "to": "0.99,1", "barriers": barriers, "pick": 3, "level": 4, "ceiling": 5, "grid": { "tolerance": 6 } });
        Scenario::from_json(settings).unwrap()
    }

    impl Scenario {
        /// On a map of 10 × 10 pixels over the unit square.
        fn with(&self, changes: &Value) -> Result<Self> {
            let georef = Some(Georef::new([0.0, 0.0, 1.0, 1.0], None));
            let map = async { Some(GeoBox { width: 10, height: 10, georef }) };
            Ok(finish(Patch::from_json(self, changes)?.apply(map)))
        }
    }

    fn edited(changes: &Value) -> Scenario {
        before().with(changes).unwrap()
    }

    #[test]
    fn a_change_keeps_the_other_settings_but_drops_the_pick() {
        let changed = before().with(&json!({ "grid": { "smallest_cell": 2 } })).unwrap();
        assert_eq!(
            (changed.grid.tolerance, changed.pick, changed.level),
            (Some(6.0), None, Some(4.0))
        );
        assert_eq!(before().with(&json!({})).unwrap(), before());
        assert_eq!(before().with(&json!({ "seed": 2, "pick": 3 })).unwrap().pick, Some(3.0));
    }

    #[test]
    fn a_level_gives_way_to_a_length_or_to_the_other_mode() {
        let within = before().with(&json!({ "max_length": "3km" })).unwrap();
        assert_eq!((within.level, within.max_length.is_some()), (None, true));
        assert_eq!(within.with(&json!({ "level": 2 })).unwrap().max_length, None);
        assert_eq!(before().with(&json!({ "mode": "plan" })).unwrap().level, None);
    }

    #[test]
    fn a_named_setting_stays_even_with_its_old_value() {
        assert_eq!(edited(&json!({ "mode": "plan", "level": 4 })).level, Some(4.0));
    }

    #[test]
    fn a_taken_alternative_lasts_as_long_as_its_list() {
        let taken = before().with(&json!({ "take": 2 })).unwrap();
        let take_after = |changes| taken.with(&changes).unwrap().take;
        assert_eq!(take_after(json!({ "level": 9, "alternatives": 5 })), 2);
        assert_eq!(take_after(json!({ "to": "0,1" })), 0);
        assert_eq!(take_after(json!({ "apart": "3px" })), 0);
        assert_eq!(take_after(json!({ "to": "0,1", "take": 2 })), 2);
    }

    #[test]
    fn a_picked_level_goes_with_its_route_and_a_typed_one_stays() {
        let picked = edited(&json!({ "level": 7, "picked": true }));
        for change in [json!({ "to": "0,1" }), json!({ "take": 1 }), json!({ "sure": 0.5 })] {
            let after = picked.with(&change).unwrap();
            assert_eq!((after.level, after.picked), (None, false), "{change}");
            assert_eq!(edited(&change).level, Some(4.0), "{change}");
        }
        assert_eq!(picked.with(&json!({ "alternatives": 3 })).unwrap().level, Some(7.0));
        assert!(!picked.with(&json!({ "level": 7 })).unwrap().picked);
    }

    #[test]
    fn a_draught_and_a_typed_goal_replace_each_other() {
        let ship = edited(&json!({ "draught": 9, "clearance": 1, "width": 50 }));
        assert_eq!((ship.level, ship.draught), (None, Some(9.0)));
        for goal in [json!({ "level": 2 }), json!({ "max_length": "3km" })] {
            let other = ship.with(&goal).unwrap();
            assert_eq!((other.draught, other.clearance), (None, 0.0), "{goal}");
            let again = other.with(&json!({ "draught": 9, "clearance": 1 })).unwrap();
            assert_eq!(again, ship, "{goal}");
        }
        assert_eq!(ship.with(&json!({ "mode": "reach" })).unwrap().draught, None);
    }

    #[test]
    fn a_pick_overrides_a_draught_only_while_it_lasts() {
        for cut in [None, Some(5.0)] {
            let ship = edited(&json!({ "draught": 9, "cut": cut, "width": 50 }));
            let picked = ship.with(&json!({ "level": 7, "picked": true })).unwrap();
            assert_eq!((picked.level, picked.draught), (Some(7.0), Some(9.0)));
            let moved = picked.with(&json!({ "to": "0,1" })).unwrap();
            assert_eq!((moved.level, moved.draught, moved.cut), (None, Some(9.0), cut));
            let none = ship.with(&json!({ "draught": null })).unwrap();
            assert_eq!((none.cut, none.width.is_some()), (None, true));
        }
    }

    #[test]
    fn a_longest_length_does_not_hide_in_a_flood() {
        let within = edited(&json!({ "mode": "plan", "max_length": "3km" }));
        assert_eq!(within.with(&json!({ "mode": "reach" })).unwrap().max_length, None);
    }

    #[test]
    fn an_edit_drops_what_it_outdates() {
        assert_eq!(edited(&json!({ "good": "high" })).level, None);
        let cropped = edited(&json!({ "reading": { "crop": [0, 0, 5, 5] } }));
        assert_eq!((cropped.from, cropped.ceiling), (None, None));
        let rebounded = edited(&json!({ "reading": { "bounds": [0, 0, 5, 5] } }));
        assert_eq!((rebounded.from.as_deref(), rebounded.level), (Some("px:0,9"), Some(4.0)));
        let field = |right: u8| json!({ "source": { "field": { "capacity": "y", "bounds": [0, 0, right, 1] } } });
        assert_eq!(edited(&field(1)).from, before().from);
        assert_eq!(edited(&field(2)).from, None);
    }

    #[test]
    fn a_crop_leaves_stops_barriers_and_bounds_where_they_are_on_the_ground() {
        let reading = json!({ "bounds": [0, 0, 1, 1] });
        let places = json!({ "reading": reading, "from": "px:3,4", "to": "0.55,0.35", "destinations": ["Hut=px:6,6"] });
        let cropped =
            edited(&places).with(&json!({ "reading": { "crop": [2, 1, 5, 8] } })).unwrap();
        assert_eq!(cropped.places().collect::<Vec<_>>(), ["px:1,3", "0.55,0.35"]);
        assert_eq!(cropped.destinations, ["Hut=px:4,5"]);
        assert_eq!(cropped.barriers, [Barrier::Line(vec![[-2.0, -1.0]])]);
        let found = cropped.reading.bounds.unwrap();
        assert!(found.iter().zip([0.2, 0.1, 0.7, 0.9]).all(|(a, b)| (a - b).abs() < 1e-12));
    }
}
