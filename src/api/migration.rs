//! Keeps saved work meaning what it meant, where its file is now read in another way.

use crate::{
    error::Remedy,
    formats::Data,
    geo::GeoBox,
    job::finish,
    scenario::{Mode, Patch, Scenario},
    share::Fingerprint,
    study::Stages,
};

/// `scenario` gave `result` when it was saved, and its file is at hand.
pub fn migrate(stages: &Stages, scenario: &mut Scenario, result: Fingerprint) {
    if scenario.mode != Mode::Paper || !result.fits_version_1() {
        return;
    }
    match finish(stages.inputs.read(scenario)).as_deref() {
        Ok(Data::Map(map)) => keep_places(scenario, &map.metadata.geobox),
        Ok(Data::Network(_)) => {}
        // Version 1 guessed where the reader now asks. Its guess is the answer that gives the result.
        Err(question) => {
            let answered = |remedy: &Remedy| {
                Some(Patch::from_json(scenario, &remedy.change).ok()?.edited().clone())
            };
            let mut answers = question.remedies().iter().filter_map(answered);
            let found = answers.find(|answer| {
                finish(stages.answer(answer)).is_ok_and(|found| Fingerprint::of(&found) == result)
            });
            if let Some(answer) = found {
                *scenario = answer;
            }
        }
    }
}

fn keep_places(scenario: &mut Scenario, geobox: &GeoBox) {
    let crs = geobox.crs();
    scenario.reading.own_units |= crs.is_defined() && crs.is_projected();

    // Version 1 passed over world files, and on a map with no place x,y are pixels.
    let is_lost = |place: &String| geobox.locate(place).is_err();
    if scenario.places().any(is_lost) {
        let Scenario { from, via, to, .. } = scenario;
        for place in from.iter_mut().chain(via).chain(to).filter(|place| !place.starts_with("px:"))
        {
            place.insert_str(0, "px:");
        }
    }
}
