use serde_json::json;

use super::{
    frame::Playback,
    paper::view,
    plan, plan_probe,
    plan_sweep::{self, TradeOffView},
    probe::{node_near, probe},
    scene::scene,
};
use crate::{
    Solution, Study,
    api::tests::{changed, example, holed_map, plans::uploaded_plan},
    job::finish,
    network::Network,
    study::Advance,
};

fn pipeline() -> Solution {
    Study::new().solve(&example("pipeline", &json!({}))).unwrap()
}

#[test]
fn a_maps_view_agrees_with_its_report() {
    let solution = holed_map();
    let shown = view(&solution);
    let ground = solution.report().ground.unwrap();
    let profile = shown.common.map.unwrap().profile;
    assert_eq!(
        profile.iter().map(|station| station.value).reduce(f64::max),
        Some(ground.highest_on_route)
    );
    assert!((profile.last().unwrap().distance / ground.length - 1.0).abs() < 1e-3);
    assert_eq!(
        [shown.route.line[0], *shown.route.line.last().unwrap()],
        [0, 1].map(|k| shown.common.layout.stops[k].position)
    );
    let survival: f64 = shown.route.risky.iter().map(|stretch| 1.0 - stretch.risk).product();
    assert!((survival - solution.report().best.point.reliability).abs() < 1e-12);
}

#[test]
fn the_sweep_drops_more_and_more_until_the_cut() {
    for solution in [pipeline(), holed_map()] {
        let answer = &solution.outcome.answer;
        let levels = scene(&answer.instance).levels;
        let mut playback = Playback::default();
        let frames: Vec<_> =
            (0..=levels.len()).map(|k| playback.frame(answer, k).unwrap()).collect();
        assert!(frames.is_sorted_by_key(|frame| frame.dropped));
        assert!(
            frames.iter().zip(&levels).all(|(frame, &level)| frame.level == level && !frame.is_cut)
        );
        let cut = frames.last().unwrap();
        assert!(cut.is_cut && cut.route.is_none() && !cut.marks.is_empty());
        assert_eq!(cut.ghost.as_ref().unwrap().point, solution.report().best.point);
    }
}

#[test]
fn pointing_at_the_route_finds_its_arc_and_its_node() {
    let solution = pipeline();
    let instance = &solution.outcome.answer.instance;
    let shown = view(&solution);
    let middle = crate::geo::Planar::toward(shown.route.line[0], shown.route.line[1], 0.5);
    let subject =
        probe(instance, Network::survival, middle, 1.0, shown.common.level).subject.unwrap();
    assert_eq!(subject.title, format!("Reservoir → {}", shown.route.steps[0].to));
    assert_eq!(subject.risk, shown.route.steps[0].risk);
    assert_eq!(node_near(instance.nodes(), shown.route.line[0]).unwrap(), "Reservoir");
}

#[test]
fn a_links_risk_in_a_plan_includes_its_outages() {
    let mut study = Study::new();
    let table = b"from,to,low,core,high,availability\nA,B,0,10,20,0.96";
    let opened = study.open("links.csv", table.into()).unwrap();
    let scenario = changed(&opened, &json!({ "from": "A", "to": "B" }));
    let solution = study.solve(&scenario).unwrap();
    let line = view(&solution).route.line;
    let middle = crate::geo::Planar::toward(line[0], line[1], 0.5);

    let plan = study.plan(&scenario).unwrap();
    let link = plan_probe::probe(&plan.outcome, middle, 1.0, 10.0).subject.unwrap();
    assert!((link.risk - 0.52).abs() < 1e-12 && (link.outage.unwrap() - 0.04).abs() < 1e-12);

    let instance = &solution.outcome.answer.instance;
    let link = probe(instance, Network::survival, middle, 1.0, 10.0).subject.unwrap();
    assert_eq!((link.risk, link.outage), (0.5, None));
}

#[test]
fn a_networks_links_drop_out_even_with_nothing_to_trade() {
    let plan = Study::new().plan(&example("pipeline", &json!({}))).unwrap();
    let plan = finish(plan.advanced(Advance::ToTheEnd));
    assert_eq!(plan.outcome.trade_off().len(), 1);
    let levels = TradeOffView::of(&plan.outcome).levels;
    assert!(levels.is_sorted() && levels.last() == Some(&plan.report().route.level));
    let frames = (0..=levels.len()).map(|index| plan_sweep::frame(&plan.outcome, index).0);
    let dropped: Vec<_> = frames.map(|frame| frame.dropped).collect();
    assert!(dropped.is_sorted() && dropped[0] == 0 && dropped[levels.len() - 1] > 0);
}

#[test]
fn a_ships_chart_and_sweep_leave_out_the_routes_over_land() {
    let plan = Study::new().plan(&example("ship", &json!({}))).unwrap();
    let plan = finish(plan.advanced(Advance::ToTheEnd));
    assert!(plan.outcome.trade_off().iter().any(|point| point.level > 0.0));
    let TradeOffView { points, levels, .. } = TradeOffView::of(&plan.outcome);
    assert!(points.len() > 1 && points.iter().all(|point| point.level <= 0.0));
    assert!(levels.len() > points.len() && levels.iter().all(|&level| level <= 0.0));
}

#[test]
fn a_plan_from_a_link_has_the_same_grid_and_sweep() {
    let sent = uploaded_plan();
    let mut study = Study::new();
    let scenario = study.open_link(&sent.link().unwrap()).unwrap();
    let received = study.plan(&scenario).unwrap();
    assert_eq!(received.report(), sent.report());

    let sweep = |plan: &crate::Plan| {
        let plan = finish(plan.advanced(Advance::ToTheEnd));
        let count = TradeOffView::of(&plan.outcome).levels.len();
        let frames = (0..=count).map(|index| plan_sweep::frame(&plan.outcome, index));
        frames
            .map(|(frame, map)| {
                (
                    frame.level,
                    frame.route.map(|route| (route.length, route.line)),
                    map.unwrap().0.cells,
                )
            })
            .collect::<Vec<_>>()
    };
    let frames = sweep(&sent);
    assert!(frames.len() > 30 && frames == sweep(&received));
    let (cut, before) = frames.split_last().unwrap();
    assert_eq!((cut.0, &cut.1), (sent.report().pass.level, &None));
    assert!(before.is_sorted_by_key(|frame| (-frame.0, frame.1.as_ref().map(|route| route.0))));

    let worst = sent.report().route.worst;
    let [sent, received] = [sent, received].map(|plan| plan::view(&plan).common.map.unwrap());
    assert_eq!(sent.profile.iter().map(|station| station.value).reduce(f64::max), Some(worst));
    assert!(sent.has_pixels && !received.has_pixels);
}
