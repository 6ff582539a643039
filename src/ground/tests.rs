use super::*;
use crate::{
    geo::{Connectivity::Four, GeoBox, Pixel, Position, line},
    job::finish,
    random::Random,
    raster::{Good, Raster},
};

fn line_over(raster: &Raster, ends: [Pixel; 2]) -> Vec<[f64; 2]> {
    let geobox = GeoBox { width: raster.width, height: raster.height, georef: None };
    let surface = Surface { raster, geobox: &geobox, good: Good::Low };
    let areas = surface.anywhere(&ends);
    let line = finish(surface.line(&areas, finish(surface.pass(&areas, Four)).unwrap())).unwrap();
    line.into_iter().map(Into::into).collect()
}

fn plain_length(line: &[[f64; 2]]) -> f64 {
    line::plain_length(&line.iter().copied().map(Position::from).collect::<Vec<_>>())
}

#[test]
fn a_line_is_straight_on_a_plain_and_tight_around_a_wall() {
    let mut raster = Raster { width: 200, height: 100, values: vec![0.0; 20_000] };
    assert_eq!(line_over(&raster, [[3, 9], [190, 70]]), [[3.5, 9.5], [190.5, 70.5]]);
    (0..80).for_each(|y| raster.values[y * 200 + 100] = 1.0);
    let shortest = plain_length(&[[3.5, 9.5], [100.0, 80.0], [101.0, 80.0], [190.5, 30.5]]);
    let found = plain_length(&line_over(&raster, [[3, 9], [190, 30]]));
    assert!((shortest..shortest * 1.01).contains(&found), "{found} against {shortest}");
}

#[test]
fn pixels_do_not_join_at_corners() {
    let raster = Raster { width: 2, height: 2, values: vec![-0.0, 7.0, 5.0, -3.0] };
    assert_eq!(line_over(&raster, [[0, 0], [1, 1]]), [[0.5, 0.5], [0.5, 1.5], [1.5, 1.5]]);
}

#[test]
fn the_drag_cache_follows_any_stop_over_the_lowest_pass() {
    const SIDE: u32 = 14;
    let mut ways = 0;
    for seed in 0..40 {
        let mut random = Random::new(seed, 0);
        let value = |_| match random.below(30) {
            0..6 => f32::NAN,
            value => value as f32,
        };
        let raster =
            Raster { width: SIDE, height: SIDE, values: (0..SIDE * SIDE).map(value).collect() };
        let geobox = GeoBox { width: SIDE, height: SIDE, georef: None };
        let surface = Surface { raster: &raster, geobox: &geobox, good: Good::Low };
        let pixels = std::iter::repeat_with(|| [(); 2].map(|()| random.below(SIDE.into()) as u32));
        let mut open = pixels.filter(|&pixel| !raster.at(pixel).is_nan());
        let mut stops: Vec<_> = open.by_ref().take(2 + seed as usize % 3).collect();
        let mut drag_cache = DragCache::default();
        for (step, pixel) in open.take(60).enumerate() {
            let held = step / 10 % stops.len();
            stops[held] = pixel;
            let way = finish(drag_cache.pass(surface, &stops, Four));
            let level =
                finish(surface.pass(&surface.anywhere(&stops), Four)).map(|pass| raster.at(pass));
            assert_eq!(way.map(|pass| raster.at(pass)), level, "seed {seed}");
            ways += usize::from(way.is_some());
        }
    }
    assert!(ways > 1000, "{ways}");
}
