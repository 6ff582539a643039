//! A GeoPackage's geometry: a short header, and then well-known binary (ISO 13249-3).

use crate::{
    error::{Error, Result, bad_input, bail, ensure},
    formats::barriers::shapes::Shapes,
    raster::Barrier,
};

/// How deep collections may lie within each other.
const MAX_DEPTH: usize = 16;

/// Adds a feature's shapes. Its points get its name.
pub fn read(blob: &[u8], name: &str, shapes: &mut Shapes) -> Result<()> {
    const IS_EMPTY: u8 = 1 << 4;
    let [b'G', b'P', _version, flags, _, _, _, _, rest @ ..] = blob else { return Err(damaged()) };
    if flags & IS_EMPTY != 0 {
        return Ok(());
    }
    let envelope = [0, 32, 48, 48, 64].get(usize::from(flags >> 1 & 7)).ok_or_else(damaged)?;
    let rest = rest.get(*envelope..).ok_or_else(damaged)?;
    Reader { rest, is_little_endian: true, axes: 2 }.geometry(name, shapes, 1)
}

fn damaged() -> Error {
    bad_input!("its geometry is damaged or cut short.")
}

struct Reader<'a> {
    rest: &'a [u8],
    /// Each geometry states these two anew, also within a collection.
    is_little_endian: bool,
    axes: usize,
}

impl Reader<'_> {
    fn geometry(&mut self, name: &str, shapes: &mut Shapes, depth: usize) -> Result<()> {
        ensure!(depth <= MAX_DEPTH, "its collections nest more than {MAX_DEPTH} deep.");
        self.is_little_endian = self.take::<1>()? == [1];
        let code = self.count()?;
        // The thousands say whether points have a height, a measure or both. Older writers set the two
        // top bits for that.
        let (flags, code) = (code >> 30, code & 0x3FFF_FFFF);
        self.axes = 2 + (flags | (code / 1000)).count_ones() as usize;
        match code % 1000 {
            _ if code >= 4000 => return Err(damaged()),
            1 => {
                let at = self.point()?;
                // An empty point has no numbers.
                shapes.mark(name, (!at[0].is_nan()).then_some(at));
            }
            2 => {
                let line = self.line()?;
                shapes.barriers.extend((!line.is_empty()).then_some(Barrier::Line(line)));
            }
            3 => {
                let rings: Vec<_> =
                    (0..self.count()?).map(|_| self.line()).collect::<Result<_>>()?;
                shapes.barriers.extend((!rings.is_empty()).then_some(Barrier::Area(rings)));
            }
            4..=7 => (0..self.count()?).try_for_each(|_| self.geometry(name, shapes, depth + 1))?,
            _ => bail!(
                "it has curves or surfaces. Make them straight: ogr2ogr -nlt CONVERT_TO_LINEAR \
                 OUT.gpkg IN.gpkg"
            ),
        }
        Ok(())
    }

    fn line(&mut self) -> Result<Vec<[f64; 2]>> {
        (0..self.count()?).map(|_| self.point()).collect()
    }

    fn point(&mut self) -> Result<[f64; 2]> {
        let point = [self.take()?, self.take()?].map(f64::from_le_bytes);
        (2..self.axes).try_for_each(|_| self.take::<8>().map(drop))?;
        Ok(point)
    }

    fn count(&mut self) -> Result<u32> {
        self.take().map(u32::from_le_bytes)
    }

    /// The next bytes, in little-endian order.
    fn take<const N: usize>(&mut self) -> Result<[u8; N]> {
        let (&(mut bytes), rest) = self.rest.split_first_chunk().ok_or_else(damaged)?;
        self.rest = rest;
        if !self.is_little_endian {
            bytes.reverse();
        }
        Ok(bytes)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A big-endian point with a height, within collections to this depth.
    fn nested(depth: usize) -> Result<Shapes> {
        let mut blob = b"GP\0\0\0\0\0\0".to_vec();
        blob.extend([1, 7, 0, 0, 0, 1, 0, 0, 0].repeat(depth - 1));
        blob.extend(
            [0, 0, 0, 3, 233].into_iter().chain([4.0, 5.0, 6.0].map(f64::to_be_bytes).concat()),
        );
        let mut shapes = Shapes::default();
        read(&blob, "Hut", &mut shapes).map(|()| shapes)
    }

    #[test]
    fn collections_may_nest_to_their_limit_and_no_further() {
        assert_eq!(nested(MAX_DEPTH).unwrap().markers[0].at, [4.0, 5.0]);
        assert!(nested(MAX_DEPTH + 1).is_err_and(|error| error.to_string().contains("16 deep")));
    }
}
