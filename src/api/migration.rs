//! Keeps saved work meaning what it meant, where its file is now read in another way.

use crate::{
    error::Remedy,
    formats::{self, Data},
    geo::GeoBox,
    job::finish,
    scenario::{Mode, Patch, Scenario},
    share::Fingerprint,
    study::{Pace, Resume, Stages},
};

/// `scenario` gave `result` when it was saved, and its file is at hand.
pub fn migrate(stages: &Stages, scenario: &mut Scenario, result: Fingerprint, resume: &Resume) {
    if let Some(earlier) = by_earlier_rules(stages, scenario, result, resume) {
        *scenario = earlier;
        return;
    }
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

/// The scenario with its network read by the earlier rules, if only those give the saved result.
///
/// Work is written in the oldest version that can hold it, so its version does not tell which rules
/// it was read by. Only its result does.
fn by_earlier_rules(
    stages: &Stages,
    scenario: &Scenario,
    result: Fingerprint,
    resume: &Resume,
) -> Option<Scenario> {
    let today = finish(stages.inputs.read(scenario));
    if matches!(today.as_deref(), Ok(Data::Map(_))) || scenario.draws > 0 {
        return None;
    }
    let mut earlier = scenario.clone();
    earlier.reading.earlier_rules = true;
    let Ok(Data::Network(then)) =
        formats::read("", &stages.inputs.file_of(scenario)?, &earlier.reading)
    else {
        return None;
    };
    if let Ok(Data::Network(now)) = today.as_deref()
        && (now.directed, &now.network.arcs, &now.network.availabilities)
            == (then.directed, &then.network.arcs, &then.network.availabilities)
    {
        return None;
    }
    let gives_result = |scenario: &Scenario| {
        let found = match scenario.mode {
            Mode::Paper => finish(stages.answer(scenario)).map(|it| Fingerprint::of(&it)),
            Mode::Plan => {
                finish(stages.plan(scenario, resume)).map(|it| Fingerprint::of_plan(&it.report))
            }
            Mode::Reach => finish(stages.reach(scenario, Pace::ToTheEnd { threads: 1 }))
                .map(|it| Fingerprint::of_reach(&it.report)),
        };
        found == Ok(result)
    };
    (!gives_result(scenario) && gives_result(&earlier)).then_some(earlier)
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{
        Study,
        share::{Attachment, Saved, link},
    };

    #[test]
    fn a_plan_of_version_2_does_not_start_to_heed_an_availability() {
        let table = b"from,to,capacity,availability\nA,B,100,0.9\nB,D,100,0.9\nA,D,40,1";
        let mut study = Study::new();
        let opened = study.open("links.csv", table.into()).unwrap();
        let (from, to) = (Some("A".into()), Some("D".into()));
        let scenario = Scenario { mode: Mode::Plan, from, to, ..opened };
        assert_eq!(study.plan(&scenario).unwrap().report().route.level, 40.0);

        let mut as_it_was = scenario.clone();
        as_it_was.reading.availability_column = Some("none".into());
        let result = Fingerprint::of_plan(study.plan(&as_it_was).unwrap().report());
        let saved =
            Saved::new(&scenario, None, Some(result), Attachment::File(table.to_vec().into()));
        let saved = link::encode(&Saved { resume: Resume::ByFirstPlanner, ..saved }).unwrap();
        let reopened = study.open_link(&saved).unwrap();
        let plan = study.plan(&reopened).unwrap();
        assert_eq!((plan.report().route.level, plan.reproduction().unwrap().exact), (100.0, true));
    }

    #[test]
    fn a_plan_of_version_2_keeps_the_error_that_it_assumed_for_srtm() {
        let header = "ncols 3\nnrows 2\nxllcorner 10\nyllcorner 46\ncellsize 0.000277777778";
        let grid = format!("{header}\n500 520 500\n510 530 510").into_bytes();
        let mut study = Study::new();
        let opened = study.open("tile.asc", grid.clone()).unwrap();
        let (from, to) = (Some("px:0,0".into()), Some("px:2,0".into()));
        let mut scenario = Scenario { mode: Mode::Plan, from, to, ..opened };
        scenario.reading.epsg = Some(4326);
        let plan = study.plan(&scenario).unwrap();
        assert_eq!(plan.report().error.as_ref().unwrap().sd, 10.0);

        let result = Some(Fingerprint::of_plan(plan.report()));
        let saved = Saved::new(&scenario, None, result, Attachment::File(grid.into()));
        let saved = link::encode(&Saved { resume: Resume::ByFirstPlanner, ..saved }).unwrap();
        let reopened = study.open_link(&saved).unwrap();
        assert_eq!(study.plan(&reopened).unwrap().report().error.as_ref().unwrap().sd, 5.0);
    }

    #[test]
    fn saved_work_keeps_the_reading_that_gave_its_result() {
        let tables = [
            ("u,v,maxheight\nA,B,\nB,D,4\nA,D,3", [3.0, 4.0]),
            ("u,v,capacity,in_service\nA,B,9,no\nB,D,9,yes\nA,D,3,yes", [9.0, 3.0]),
            ("u,v,capacity,reverse_capacity\nA,B,9,1\nD,B,1,8\nA,D,3,3", [3.0, 8.0]),
        ];
        for (table, [then, now]) in tables {
            for (earlier_rules, level) in [(true, then), (false, now)] {
                let mut study = Study::new();
                let opened = study.open("links.csv", table.into()).unwrap();
                let scenario = Scenario { from: Some("A".into()), to: Some("D".into()), ..opened };
                let mut as_it_was = scenario.clone();
                as_it_was.reading.earlier_rules = earlier_rules;
                let stages = Stages::default();
                stages.inputs.add_file("", table.as_bytes().to_vec().into());
                let result = Fingerprint::of(&finish(stages.answer(&as_it_was)).unwrap());
                assert_eq!(result.level, level, "{table}");

                let file = Attachment::File(table.as_bytes().to_vec().into());
                let saved = link::encode(&Saved::new(&scenario, None, Some(result), file)).unwrap();
                let reopened = study.open_link(&saved).unwrap();
                assert_eq!(reopened.reading.earlier_rules, earlier_rules, "{table}");
                assert!(study.solve(&reopened).unwrap().reproduction().unwrap().exact, "{table}");
            }
        }
    }
}
