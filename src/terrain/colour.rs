//! The paper's hue scale.

/// The height of pure red in the paper's map.
pub const HUE_TOP: f64 = 2200.0;

/// Section 4.1: a colour's height as a share of the top, (270 − hue) / 270, and 0 above hue 270.
/// Greys have no hue worth the name, and give `None`.
pub fn hue_scale(rgb: [u8; 3]) -> Option<f32> {
    const LEAST_CHROMA: f32 = 24.0;
    let [r, g, b] = rgb.map(f32::from);
    let max = r.max(g).max(b);
    let chroma = max - r.min(g).min(b);
    if chroma < LEAST_CHROMA {
        return None;
    }
    let sixths = if max == r {
        (g - b) / chroma + if g < b { 6.0 } else { 0.0 }
    } else if max == g {
        (b - r) / chroma + 2.0
    } else {
        (r - g) / chroma + 4.0
    };
    Some((1.0 - sixths / 4.5).max(0.0))
}
