//! The graphs of Macaulay2. Two packages make them, and name the variables of their ideals
//! differently: `EdgeIdeals` keeps the vertices, and `Graphs` numbers them anew.

use super::prelude::*;

impl<'a> Evaluator<'a> {
    /// `graph(R, {{a,b}, {b,c}})`, `graph {a*b, b*c}` or `graph {{1,2}, {2,3}}`.
    pub(super) fn graph(&mut self, exprs: &[Expr<'a>], span: Span) -> Parsed<Value<'a>> {
        let is_loaded = |package| self.skipped.packages.iter().any(|own| own == package);
        let has_graphs = is_loaded("Graphs");
        if has_graphs && is_loaded("EdgeIdeals") {
            return fault(span, Cause::TwoGraphPackages);
        }
        let items = self.generators(exprs)?;
        let edges = match &items[..] {
            [Item { value: Value::Ring(ring), .. }, edges] => {
                self.edges_in_ring(Some(*ring), &edges.value, span)
            }
            [edges] if has_graphs || matches!(edges.value, Value::Sets(_)) => {
                self.numbered_edges(None, &edges.value, span)
            }
            [edges] => self.edges_in_ring(None, &edges.value, span),
            [vertices, edges] if has_graphs => {
                self.numbered_edges(Some(&vertices.value), &edges.value, span)
            }
            _ => not_evaluated(span),
        }?;
        Self::check_squarefree(&edges, span)?;
        Ok(Value::Graph(Generators { form: Form::Computed, ..edges }))
    }

    fn edges_in_ring(
        &mut self,
        ring: Option<RingId>,
        edges: &Value<'a>,
        span: Span,
    ) -> Parsed<Generators> {
        if let Value::Ideal(_) = edges {
            return self.ideal_of([edges.clone().at(span)], ring, span);
        }
        let monomial = |edge| match edge {
            Value::Monomials(ends) => Ok(Monomial::new(ends.ring, ends.rows.items().into()).into()),
            Value::Monomial(_) | Value::Ideal(_) => Ok(edge),
            _ => fault(span, Cause::GraphOutsideRing),
        };
        let all: Vec<Value> =
            self.unpacked(edges, span)?.into_iter().map(monomial).try_collect()?;
        self.ideal_of(all.into_iter().map(|edge| edge.at(span)), ring, span)
    }

    /// The edges in a ring of their own, with `x_i` for the i-th vertex that is mentioned.
    fn numbered_edges(
        &mut self,
        vertices: Option<&Value<'a>>,
        edges: &Value<'a>,
        span: Span,
    ) -> Parsed<Generators> {
        let mut numbers = FxHashMap::default();
        let mut number = |label: String| {
            let next = numbers.len() as u32;
            Power::new(*numbers.entry(label).or_insert(next), 1)
        };
        for label in vertices.map_or(Ok(Vec::new()), |vertices| self.labels_in(vertices, span))? {
            number(label);
        }
        let mut products = Vec::new();
        for edge in self.unpacked(edges, span)? {
            let ends = self.labels_in(&edge, span)?;
            if ends.len() != 2 {
                return fault(span, Cause::NoEdge);
            }
            products.push(ends.into_iter().map(&mut number).collect::<Factors>());
        }
        located(Limit::VERTICES.check(numbers.len()), span)?;
        let ring = self.rings.add(Names::numbered("x_", numbers.len()), self.progress)?;
        let monomial = |factors| Value::Monomial(Monomial::new(ring, factors)).at(span);
        self.ideal_of(products.into_iter().map(monomial), Some(ring), span)
    }
}
