//! Reliability against a simulation that knows only the membership functions.

use super::*;
use crate::random::Random;

/// A capacity whose density is shaped like the membership function, by rejection.
fn draw(outline: &[[f64; 2]], random: &mut Random) -> f64 {
    let low = outline[0][0];
    let high = outline[outline.len() - 1][0];
    loop {
        let x = low + (high - low) * random.fraction();
        let above = outline.partition_point(|point| point[0] <= x).min(outline.len() - 1);
        let [x0, y0] = outline[above - 1];
        let [x1, y1] = outline[above];
        if random.fraction() < y0 + (y1 - y0) * (x - x0) / (x1 - x0) {
            return x;
        }
    }
}

#[test]
fn drawn_capacities_hold_as_often_as_reported() {
    const DRAWS: u32 = 40_000;
    let texts = [
        "tri(2 9 12)",
        "trap(3 7 10 15)",
        "gauss(9 2)",
        "lr(4 8 13 2 0.7)",
        "points(1:0 5:0.3 10:1 14:0)",
        "tri(4 6 20)",
        "tri(5 8 9)",
    ];
    let ends = [(0, 1), (1, 2), (2, 3), (3, 4), (4, 5), (0, 2), (2, 5)];
    let network = network(
        6,
        ends.into_iter()
            .zip(texts)
            .map(|((from, to), text)| (from, to, text.parse().unwrap(), 1.0)),
    );
    let problem = pose(&network, &[0, 3, 5], true).unwrap();
    let mut random = Random::new(7, 0);
    for model in [Model::Nominal, Model::Design] {
        let front = finish(solver(&problem, model, Method::default()).front()).unwrap();
        assert!(front.routes().len() >= 2);
        for route in front.routes() {
            let outlines: Vec<_> =
                route.arcs.iter().map(|&arc| network.arc(arc).capacity.outline()).collect();
            let held = (0..DRAWS).filter(|_| {
                outlines.iter().all(|outline| draw(outline, &mut random) >= route.capacity)
            });
            let share = held.count() as f64 / f64::from(DRAWS);
            // Four standard errors.
            assert!(
                (share - route.reliability).abs() < 0.01,
                "{model:?} at {}: {share} against {}",
                route.capacity,
                route.reliability
            );
        }
    }
}
