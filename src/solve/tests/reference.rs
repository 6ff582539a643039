//! Networks that were solved by listing every simple path and integrating numerically.

use std::collections::BTreeMap;

use serde::Deserialize;

use super::*;

#[derive(Deserialize)]
struct Case {
    kind: String,
    directed: bool,
    from: String,
    to: String,
    arcs: Vec<[String; 3]>,
    expected: Expected,
}

#[derive(Deserialize)]
struct Expected {
    levels: Vec<[f64; 2]>,
    front: Vec<[f64; 2]>,
    optimum: BTreeMap<String, f64>,
    design: Vec<[f64; 2]>,
}

#[test]
fn every_method_matches_the_reference_networks() {
    let cases: Vec<Case> =
        serde_json::from_str(include_str!("../../../tests/data/networks.json")).unwrap();
    assert_eq!(cases.len(), 90);
    for (index, case) in cases.iter().enumerate() {
        for method in METHODS {
            check(case, method, &format!("case {index}, {}, {method:?}", case.kind));
        }
    }
}

fn check(case: &Case, method: Method, context: &str) {
    let node = |name: &String| name[1..].parse::<u32>().unwrap();
    let arcs =
        case.arcs.iter().map(|[from, to, text]| (node(from), node(to), text.parse().unwrap(), 1.0));
    let problem =
        pose(&network(20, arcs), &[node(&case.from), node(&case.to)], case.directed).unwrap();
    let nominal = solver(&problem, Model::Nominal, method);
    let expected = &case.expected;

    let mut routes = Vec::new();
    finish(nominal.sweep(&problem.levels, |route| routes.push(route))).unwrap();
    assert_close(
        points(routes.iter().rev()).as_flattened(),
        expected.levels.as_flattened(),
        context,
    );

    let front = finish(nominal.front()).unwrap();
    assert_close(points(front.routes()).as_flattened(), expected.front.as_flattened(), context);

    for (spec, &score) in &expected.optimum {
        let objective: Objective = spec.parse().unwrap();
        let choice = finish(nominal.choose(&front, &objective)).unwrap();
        assert_close(&[objective.score(&choice.route)], &[score], &format!("{context}, {spec}"));
    }
    for &[level, reliability] in &expected.design {
        let route = solver(&problem, Model::Design, method).at_level(level).unwrap().unwrap();
        assert_close(
            &[route.reliability],
            &[reliability],
            &format!("{context}, design at {level}"),
        );
    }
    assert!(nominal.is_exact(), "{context}");
}
