//! How finely the land and its props are built.

/// How many triangles the land may spend. Hills and landmarks are the same at every level.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Detail {
    /// About 45,000 triangles round the viewer.
    Low,
    /// About 160,000 triangles round the viewer.
    Medium,
    /// About 350,000 triangles round the viewer.
    High,
}

impl Detail {
    /// Picks the value for this level from those for low, medium and high detail.
    pub(crate) fn select<T>(self, [low, medium, high]: [T; 3]) -> T {
        match self {
            Self::Low => low,
            Self::Medium => medium,
            Self::High => high,
        }
    }
}
