//! `decompose`: names the inner polynomials of a composition.

use crate::algebra::Arithmetic;
use crate::error::Result;
use crate::eval::Evaluator;
use crate::kernel::I;
use crate::value::Value;

pub(super) fn decompose(evaluator: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    let whole = evaluator.polynomial(&arguments[0])?;
    let taken = evaluator.kernels.within(&arguments[0])?;
    let letters = ('u'..='w').chain('a'..='d').chain('f'..='h').map(String::from);
    let mut names = letters.chain((1..).map(|number| format!("u{number}")));
    let (mut inner, mut left, mut chain) = (whole.into_owned(), None, Vec::new());
    let mut link = |left: Option<Value>, right: Value| {
        chain.push(left.map_or(right.clone(), |left| Value::equation(left, right)))
    };
    while let Some((outer, next)) = inner.decompose(Some(I))? {
        let is_unused = |evaluator: &Evaluator, name: &Value| {
            let is_free = evaluator
                .as_symbol(name)
                .is_some_and(|symbol| evaluator.globals[symbol].value.is_none());
            is_free && name.as_kernel().is_some_and(|kernel| !taken.contains(&kernel))
        };
        let variable = names
            .by_ref()
            .find_map(|name| Some(evaluator.name(&name)).filter(|name| is_unused(evaluator, name)))
            .unwrap_or_default();
        let composed = outer.into_iter().try_fold(Value::Int(0), |sum, coefficient| {
            let product = evaluator.multiply(&sum, &variable)?;
            evaluator.add(&product, &coefficient.into())
        })?;
        link(left.replace(variable), composed);
        inner = next;
    }
    link(left, inner.into());
    Ok(Value::list(chain))
}
