//! The interface of every search: ask for candidates, then tell it their scores.

/// A search that leaves the judging to its caller, which may be a simulator or a person.
pub trait Search {
    /// What is searched for.
    type Candidate;
    /// What the caller finds out about a candidate.
    type Score;

    /// The next batch. It is the same until [`Search::tell`] is called, so a lost batch can be asked for again.
    fn ask(&self) -> Vec<Self::Candidate>;

    /// Learns from the scores of the batch.
    fn tell(&mut self, scored: impl IntoIterator<Item = (Self::Candidate, Self::Score)>);
}
