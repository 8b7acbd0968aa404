//! Linked lists that share their tails, so that `rest`, `.` and `length` take constant time.

use std::rc::Rc;

use super::{Stamp, Value};

#[derive(Clone, Default)]
pub(crate) struct List(Option<Rc<Link>>);

struct Link {
    first: Value,
    rest: List,
    length: usize,
    depth: u32,
    /// This and the stamp cover the rest too.
    has_lost_digits: bool,
    settled: Stamp,
    table: Option<Rc<str>>,
}

impl List {
    pub fn cons(first: Value, rest: List) -> List {
        let (length, depth) = (rest.len() + 1, rest.depth().max(first.depth() + 1));
        let has_lost_digits =
            !matches!(first, Value::Int(_)) && first.has_lost_digits() || rest.has_lost_digits();
        List(Some(Rc::new(Link {
            has_lost_digits,
            first: first.or_zero(),
            rest,
            length,
            depth,
            settled: Stamp::default(),
            table: None,
        })))
    }

    /// Checks that a list of this length fits in the memory limit.
    pub fn reserve(length: usize) -> crate::error::Result<()> {
        Ok(marden_poly::limit::reserve(
            length as f64 * (size_of::<Link>() + 2 * size_of::<Value>()) as f64,
        )?)
    }

    /// The elements, followed by those of `rest`.
    pub fn before(elements: Vec<Value>, rest: List) -> List {
        elements.into_iter().rfold(rest, |rest, element| List::cons(element, rest))
    }

    /// The same list, which the default output shows as these lines of text.
    pub fn with_table(mut self, table: &str) -> List {
        if let Some((first, rest)) = self.split() {
            self = List::cons(first.clone(), rest.clone());
        }
        if let Some(link) = self.0.as_mut().and_then(Rc::get_mut) {
            link.table = Some(table.into());
        }
        self
    }

    /// The same list, with the table of another, if that has one.
    pub fn with_table_of(self, other: &List) -> List {
        other.table().into_iter().fold(self, List::with_table)
    }

    pub fn has_lost_digits(&self) -> bool {
        self.0.as_ref().is_some_and(|link| link.has_lost_digits)
    }

    pub fn table(&self) -> Option<&str> {
        self.0.as_ref()?.table.as_deref()
    }

    pub fn len(&self) -> usize {
        self.0.as_ref().map_or(0, |link| link.length)
    }

    pub fn depth(&self) -> u32 {
        self.0.as_ref().map_or(1, |link| link.depth)
    }

    pub fn is_same(&self, other: &List) -> bool {
        self.0.as_ref().map(Rc::as_ptr) == other.0.as_ref().map(Rc::as_ptr)
    }

    pub fn split(&self) -> Option<(&Value, &List)> {
        self.0.as_ref().map(|link| (&link.first, &link.rest))
    }

    /// The list and its tails, without the empty one.
    pub fn tails(&self) -> impl Iterator<Item = &List> {
        std::iter::successors(Some(self), |list| Some(list.split()?.1)).take(self.len())
    }

    pub fn iter(&self) -> impl Iterator<Item = &Value> {
        self.tails().filter_map(|list| Some(list.split()?.0))
    }

    pub fn is_settled(&self, era: u64) -> bool {
        self.0.as_ref().is_none_or(|link| link.settled.get() == era)
    }

    pub fn settle(&self, era: u64) {
        for link in self.tails().take_while(|list| !list.is_settled(era)).flat_map(|list| &list.0) {
            link.settled.set(era);
        }
    }
}

impl FromIterator<Value> for List {
    fn from_iter<I: IntoIterator<Item = Value>>(elements: I) -> List {
        List::before(elements.into_iter().collect(), List::default())
    }
}

/// The derived drop would recurse once for each element.
impl Drop for Link {
    fn drop(&mut self) {
        let mut next = self.rest.0.take();
        while let Some(mut link) = next.and_then(Rc::into_inner) {
            next = link.rest.0.take();
        }
    }
}
