//! A quantifier over an angle, which the condition knows by its cosine and its sine.

use marden_poly::tower::Relation as Algebraic;
use marden_poly::{Poly, RationalFunction, Var};
use marden_roots::constants::Constants;

use crate::condition::Formula;
use crate::{Binder, Condition, Result, structure};

impl Condition {
    /// It holds for some point `[cosine, sine]` of the unit circle.
    pub fn some_angle(
        [cosine, sine]: [Var; 2],
        body: Self,
        constants: &mut Constants,
    ) -> Result<Self> {
        let one = RationalFunction::one();
        let circle = Algebraic::of_root(
            sine,
            &(Poly::monomial(1, [(sine, 2)])? + Poly::monomial(1, [(cosine, 2)])? - Poly::one()),
        )?;
        let reduce = &|poly: &Poly| Ok(circle.reduce(poly)?.into_parts().0);
        let body = body.0.with_atoms(&mut |atom| match atom {
            Formula::Stable(system, area) => structure::of_one_root(system, area, constants)?
                .map_or(Ok(atom.clone()), |signs| signs.with_signs(reduce)),
            _ => atom.with_signs(reduce),
        })?;
        if !body.symbols().contains(&sine) {
            return Ok(Self::some([Binder::between(cosine, Some(-&one), Some(one))], Self(body)));
        }
        // The tangent of half the angle, which takes the sine's name, reaches every point but one.
        let tangent = RationalFunction::from(Poly::variable(sine));
        let size = tangent.pow(2)?.add(&one)?;
        let elsewhere = body
            .at(sine, &tangent.add(&tangent)?.div(&size)?)?
            .at(cosine, &one.sub(&tangent.pow(2)?)?.div(&size)?)?;
        let half_turn = body.at(sine, &RationalFunction::zero())?.at(cosine, &-one)?;
        Ok(Self::any([Self(half_turn), Self::some([Binder::real(sine)], Self(elsewhere))]))
    }
}
