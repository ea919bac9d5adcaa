package dev.whittle.explain;

import dev.whittle.logic.Structure;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Var;
import java.util.List;

/**
 * The values of one count or sum in the states of a trace or a countermodel.
 *
 * @param symbol a function of the free variables, whose name is the sum's text
 * @param states one for each state, with the table of that function
 */
public record SumValues(Symbol symbol, List<Var> variables, List<Structure> states) {}
