//! Published problems, as marden is asked them and as its peers are.

/// The peers' form is `quantifiers (given => goals) and assumed`, in polynomial inequalities.
pub struct Problem {
    pub name: &'static str,
    pub script: String,
    pub free: &'static [&'static str],
    /// `E` or `A`, and a name.
    pub quantifiers: &'static [(char, &'static str)],
    pub assumed: &'static [&'static str],
    pub given: Vec<String>,
    /// A marden expression for a list of polynomials, and how each compares with zero.
    pub goals: (String, &'static str),
    /// z3 eliminates nothing here, so it only shows that no solution has these inequalities too.
    pub beyond: &'static [&'static str],
}

const LEFT: &str = "s,left_half_plane";

fn within(ranges: &[(&str, &str, &str)]) -> (String, Vec<String>) {
    let binders =
        ranges.iter().map(|(name, from, to)| format!("{{{name},{from},{to}}},")).collect();
    (
        binders,
        ranges
            .iter()
            .flat_map(|(name, from, to)| {
                [format!("{name}-({from}) >="), format!("{name}-({to}) <=")]
            })
            .collect(),
    )
}

/// The peers get Liénard and Chipart's inequalities, which are the shortest that textbooks have.
fn hurwitz(p: &str) -> (String, &'static str) {
    (format!("stability_conditions({p},{LEFT})"), ">")
}

fn blank(name: &'static str, script: String, goals: (String, &'static str)) -> Problem {
    Problem {
        name,
        script,
        free: &[],
        quantifiers: &[],
        assumed: &[],
        given: Vec::new(),
        goals,
        beyond: &[],
    }
}

fn on_box(
    name: &'static str,
    p: &str,
    ranges: &[(&str, &str, &str)],
    quantifiers: &'static [(char, &'static str)],
) -> Problem {
    let (binders, given) = within(ranges);
    Problem {
        quantifiers,
        given,
        ..blank(name, format!("eliminate(every({binders}stable({p},{LEFT})))"), hurwitz(p))
    }
}

fn bdf(name: &'static str, order: u32, beyond: &'static [&'static str]) -> Problem {
    let p = format!("(for j:=1:{order} sum g^({order}-j)*(g-1)^j/j)+r*(1+i*u)*g^{order}");
    let script = format!("ranges(every({{r,0,infinity}},stable({p},g,closed unit_disk)),u)");
    Problem {
        free: &["u"],
        quantifiers: &[('A', "r")],
        given: vec!["r >".into()],
        beyond,
        ..blank(name, script, (format!("stability_conditions({p},g)"), ">"))
    }
}

pub fn problems() -> Vec<Problem> {
    let feedback = "s^3+v*s^2+(w-5*v-13)*s+w";
    let bus = "s^3*(m^2*v^2*s^2+1075000*m*v*s+16630*m*v^2+269*10^9)*(s^3+50*s^2+1250*s+15630)+(607600*m*v^2*s^2+3886*10^8*v*s+4803*10^7*v^2)*(2348*s^2+10940*s+9375)";
    let intervals = [
        ("a0", "9/20", "11/20"),
        ("a1", "39/20", "41/20"),
        ("a2", "59/20", "61/20"),
        ("a3", "119/20", "121/20"),
        ("a4", "79/20", "81/20"),
        ("a5", "79/20", "81/20"),
    ];
    let crane = "5*l*s^4+(k2*l-2)*s^3+(10*(m+5)+l-k3)*s^2+10*k2*s+10";
    let pid = "s*(s^5+8*s^4+32*s^3+46*s^2+46*s+17)+(kd*s^2+kp*s+ki)*(s^3-4*s^2+s+2)";
    let [first, second] = ['+', '-']
        .map(|sign| format!("(q1^2-n)*w^4+(q2^2+2*n*q2+(1-n)*q1^2{sign}2*n*q1-n)*w^2+(1-n)*q2^2"));
    // The squared modulus less 1, in the tangents of the half angles.
    let lax_wendroff = "{num sub(ca=(1-x^2)/(1+x^2),sa=2*x/(1+x^2),cb=(1-y^2)/(1+y^2),sb=2*y/(1+y^2),(1-c^2*(2-ca-cb+sa*sb))^2+c^2*(sa+sb)^2-1)}";
    vec![
        Problem { free: &["w"], quantifiers: &[('E', "v")], beyond: &["w-41 <"], ..blank("output feedback", format!("ranges(some(v,stable({feedback},{LEFT})),w)"), hurwitz(feedback)) },
        on_box("bus", bus, &[("m", "9950", "32000"), ("v", "1", "20")], &[('A', "m"), ('A', "v")]),
        on_box("interval polynomial", "s^6+a5*s^5+a4*s^4+a3*s^3+a2*s^2+a1*s+a0", &intervals, &[('A', "a5"), ('A', "a4"), ('A', "a3"), ('A', "a2"), ('A', "a1"), ('A', "a0")]),
        Problem { free: &["k2", "k3"], beyond: &["k3-52 >"], ..on_box("crane", crane, &[("l", "1/10", "2"), ("m", "1/10", "5")], &[('A', "l"), ('A', "m")]) },
        Problem { free: &["kp"], quantifiers: &[('E', "ki"), ('E', "kd")], beyond: &["100*kp-424 >"], ..blank("PID", format!("ranges(some(ki,kd,stable({pid},{LEFT})),kp)"), hurwitz(pid)) },
        Problem {
            free: &["n"],
            quantifiers: &[('E', "q1"), ('E', "q2"), ('A', "w")],
            assumed: &["n >", "q1-1 >", "q2 >"],
            beyond: &["n-4 <="],
            ..blank("Dorato", format!("ranges(n>0 and some(q1,q2,q1>1 and q2>0 and every(w,{first}<=0 and {second}<=0)),n)"), (format!("{{{first},{second}}}"), "<="))
        },
        Problem {
            free: &["c", "r"],
            quantifiers: &[('A', "x")],
            given: within(&[("x", "-1", "1")]).1,
            beyond: &["c^2-2*r >"],
            ..blank("advection and diffusion", "eliminate(every(th,stable(g-1+i*c*sin th+2*r*(1-cos th),g,closed unit_disk)))".into(), ("{(1-2*r*(1-x))^2+c^2*(1-x^2)-1}".into(), "<="))
        },
        Problem {
            free: &["c"],
            quantifiers: &[('A', "x"), ('A', "y")],
            beyond: &["8*c^2-1 >"],
            ..blank("Lax and Wendroff, 2D", "ranges(every(a,b,stable(g-1+i*c*(sin a+sin b)+c^2*(2-cos a-cos b+sin a*sin b),g,closed unit_disk)),c)".into(), (lax_wendroff.into(), "<="))
        },
        bdf("angle of BDF3", 3, &["100*u-1442 >"]),
        bdf("angle of BDF6", 6, &["1000*u-322 >"]),
    ]
}
