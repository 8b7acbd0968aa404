//! Counting quarter turns around zero with comparisons alone (error analysis, section 1).

/// One of the open half-planes `Re > 0`, `Im > 0`, `Re < 0` and `Im < 0`, numbered in that order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct HalfPlane(u8);

impl HalfPlane {
    pub(crate) fn real(positive: bool) -> Self {
        Self(if positive { 0 } else { 2 })
    }

    pub(crate) fn imaginary(positive: bool) -> Self {
        Self(if positive { 1 } else { 3 })
    }

    fn conjugate(self) -> Self {
        Self((4 - self.0) % 4)
    }

    /// The quarter turns to a half-plane that has a point in common with this one.
    fn quarters_to(self, next: Self) -> i32 {
        match (4 + next.0 - self.0) % 4 {
            0 => 0,
            1 => 1,
            3 => -1,
            _ => unreachable!("opposite half-planes have no common point"),
        }
    }
}

/// A path that avoids zero, as a chain of half-planes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Turn {
    first: HalfPlane,
    last: HalfPlane,
    quarters: i32,
}

impl Turn {
    /// This path, then one that starts where it ends.
    pub(crate) fn then(self, next: Self) -> Self {
        let quarters = self.quarters + self.last.quarters_to(next.first) + next.quarters;
        Self { first: self.first, last: next.last, quarters }
    }

    /// The mirror image in the real axis, run backwards.
    pub(crate) fn conjugate(self) -> Self {
        Self { first: self.last.conjugate(), last: self.first.conjugate(), quarters: self.quarters }
    }

    pub(crate) fn reversed(self) -> Self {
        Self { first: self.last, last: self.first, quarters: -self.quarters }
    }

    /// The change of argument over π, for a path that ends in the direction in which it starts or,
    /// if `opposite`, in the opposite one.
    pub(crate) fn half_turns(self, opposite: bool) -> isize {
        let end = HalfPlane((self.first.0 + if opposite { 2 } else { 0 }) % 4);
        (self.quarters + self.last.quarters_to(end)) as isize / 2
    }
}

/// What a model shows of the image of its arc.
pub(crate) enum Verdict {
    Within(HalfPlane),
    /// Nothing yet, but its halves may.
    TooWide,
    /// The value at the middle is lost in the error.
    Hopeless,
}

/// An enclosure of a function on an arc.
pub(crate) trait Model: Sized {
    fn verdict(&self) -> Verdict;
    /// Models of the first and the second half of the arc.
    fn halves(&self) -> (Self, Self);
}

/// Halves the arc until each piece maps into a half-plane, at most `budget` times. `pending` is
/// scratch space.
#[inline(always)]
pub(crate) fn follow<M: Model>(mut model: M, budget: usize, pending: &mut Vec<M>) -> Option<Turn> {
    pending.clear();
    let (mut path, mut halvings) = (None::<Turn>, 0);
    loop {
        match model.verdict() {
            Verdict::Within(plane) => {
                let piece = Turn { first: plane, last: plane, quarters: 0 };
                path = Some(path.map_or(piece, |path| path.then(piece)));
                let Some(next) = pending.pop() else { return path };
                model = next;
            }
            Verdict::TooWide if halvings < budget => {
                halvings += 1;
                let (first, second) = model.halves();
                pending.push(second);
                model = first;
            }
            Verdict::TooWide | Verdict::Hopeless => return None,
        }
    }
}
