//! The rule on corners: what a line meets where it goes diagonally between two pixels.
//!
//! Every flood and search asks here, so that they agree about which pixels are joined.

/// Which of its neighbours a pixel is joined to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Connectivity {
    /// The four that share a side with it.
    Four,
    /// Also the four that share only a corner, unless no-data seals that.
    Eight,
}

/// What a line meets in going through a corner. `P` is a pixel, or its index in some array.
#[derive(Clone, Copy)]
pub enum Corner<P> {
    /// It touches both pixels beside the corner, as it does any other on its way.
    Touches([P; 2]),
    /// It slips between them.
    Open,
    /// Both are no-data or a barrier, and those never leak.
    Sealed,
}

impl Connectivity {
    /// What the setting `diagonal` stands for.
    pub fn new(diagonal: bool) -> Self {
        if diagonal { Self::Eight } else { Self::Four }
    }

    /// The corner that has these two pixels `beside` it, one to the line's left and one to its right.
    #[inline]
    pub fn corner<P: Copy>(self, beside: [P; 2], has_data: impl Fn(P) -> bool) -> Corner<P> {
        match self {
            Self::Four => Corner::Touches(beside),
            Self::Eight if has_data(beside[0]) || has_data(beside[1]) => Corner::Open,
            Self::Eight => Corner::Sealed,
        }
    }
}

impl<P: Copy> Corner<P> {
    /// Whether the corner by itself joins the two pixels that the line goes from and to.
    #[inline]
    pub fn is_open(self) -> bool {
        matches!(self, Self::Open)
    }

    /// Whether a line gets through, if it may touch only pixels that are `passable`.
    #[inline]
    pub fn allows(self, mut passable: impl FnMut(P) -> bool) -> bool {
        match self {
            Self::Touches([a, b]) => passable(a) && passable(b),
            Self::Open => true,
            Self::Sealed => false,
        }
    }

    /// Adds to `cost` what the pixels that the line touches here cost. A sealed corner costs infinity.
    #[inline]
    pub fn add_to(self, cost: f64, mut cost_of: impl FnMut(P) -> f64) -> f64 {
        match self {
            Self::Touches([a, b]) => cost + cost_of(a) + cost_of(b),
            Self::Open => cost,
            Self::Sealed => f64::INFINITY,
        }
    }
}
