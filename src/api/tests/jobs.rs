//! Long work as jobs, and what a study holds on to.

use std::rc::Rc;

use super::*;
use crate::{
    api::Workspace,
    job::{Job, finish},
    random::Random,
};

#[test]
fn a_plan_is_the_same_however_often_it_was_given_up() {
    let scenario =
        example("alps", &json!({ "to": "px:280,200", "alternatives": 1, "level": 2500 }));
    let expected = Study::new().plan(&scenario).unwrap();
    let workspace = Workspace::default();
    let mut given_up = 0;
    let plan = loop {
        let mut pauses_left = 1u32 << given_up;
        let is_over = |_| {
            pauses_left -= 1;
            pauses_left == 0
        };
        match Job::new(workspace.plan(&scenario)).advance(is_over) {
            Some(plan) => break plan.unwrap(),
            None => given_up += 1,
        }
    };
    assert!(given_up > 8, "{given_up}");
    assert_eq!(plan.report(), expected.report());
}

#[test]
fn a_map_is_dropped_once_other_data_is_solved() {
    let mut study = Study::new();
    let alps = example("alps", &json!({ "to": "px:300,60" }));
    study.plan(&alps).unwrap();
    study.solve(&alps).unwrap();
    study.reach(&alps).unwrap();
    let pixels = Rc::downgrade(&finish(study.workspace.stages.inputs.map(&alps)).unwrap().raster);
    assert!(pixels.upgrade().is_some());
    study.solve(&example("pipeline", &json!({}))).unwrap();
    assert!(pixels.upgrade().is_none());
}

#[test]
fn a_large_map_with_scattered_holes_gets_stops_for_a_plan() {
    const SIDE: u32 = 3000;
    let mut random = Random::new(1, 0);
    let mut height = |index: u32| if random.below(25) == 0 { -1 } else { (index / SIDE) as i16 };
    let pixels = (0..SIDE * SIDE).flat_map(|index| height(index).to_le_bytes()).collect();
    let header = format!(
        "NROWS {SIDE}\nNCOLS {SIDE}\nNBITS 16\nPIXELTYPE SIGNEDINT\nBYTEORDER I\nNODATA -1\n"
    );
    let mut study = Study::new();
    let files = vec![("holes.bil".into(), pixels), ("holes.hdr".into(), header.into())];
    let opened = study.open_together(files).unwrap();
    let suggest =
        |mode| finish(study.workspace.stages.suggest(&Scenario { mode, ..opened.clone() }));
    assert!(suggest(Mode::Paper).unwrap_err().to_string().contains("cells"));
    let scenario = suggest(Mode::Plan).unwrap();
    let reach = study.reach(&scenario).unwrap();
    assert!(reach.report().destinations[0].arrival.level.is_some());
}
