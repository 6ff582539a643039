//! Values that stay in their file until it is known which of them are wanted.

use crate::{
    error::{Result, bad_input},
    geo::{MAX_PIXELS, Rect, shrinking_command},
    message::Code,
    raster::Raster,
};

/// Reads any rectangle of a grid, which may be over the limit as a whole.
pub struct WindowReader {
    /// Takes and gives pixels in the order in which they are stored.
    read: Box<dyn Fn(Rect) -> Result<Raster>>,
    /// Whether the map mirrors that order from left to right, and from top to bottom.
    pub flips: [bool; 2],
}

impl WindowReader {
    pub fn new(read: impl Fn(Rect) -> Result<Raster> + 'static) -> Self {
        Self { read: Box::new(read), flips: [false; 2] }
    }

    /// The map's pixels in `window`, which lies within `whole`.
    pub fn read(&self, window: Rect, whole: Rect) -> Result<Raster> {
        let command = shrinking_command(whole.width.into(), whole.height.into());
        check_window(window, whole, "The map is", &format!("Shrink it with {command}"))?;
        let [across, down] = self.flips;
        let x = if across { whole.width - window.right() } else { window.x };
        let y = if down { whole.height - window.bottom() } else { window.y };
        let mut raster = (self.read)(Rect { x, y, ..window })?;
        flip(&mut raster.values, window.width, self.flips);
        Ok(raster)
    }
}

/// Refuses to read more than the limit. `subject` starts the sentence that gives the whole's size,
/// and `otherwise` is what the user can do in place of a crop.
pub fn check_window(window: Rect, whole: Rect, subject: &str, otherwise: &str) -> Result<()> {
    if window.area() <= MAX_PIXELS {
        return Ok(());
    }
    let (subject, advice) = if window == whole {
        (subject, format!("{otherwise}, or choose a part to read"))
    } else {
        ("The crop is", "Choose a smaller part".into())
    };
    let error = bad_input!(
        ["reading.crop"],
        "{subject} {} × {} pixels, and the limit is {} million. {advice}.",
        window.width,
        window.height,
        MAX_PIXELS / 1_000_000
    );
    Err(error.coded(Code::TooLarge))
}

/// Mirrors an image from left to right, and from top to bottom.
pub fn flip<T>(items: &mut [T], width: u32, [across, down]: [bool; 2]) {
    if down {
        items.reverse();
    }
    if across != down {
        items.chunks_exact_mut(width as usize).for_each(<[T]>::reverse);
    }
}
