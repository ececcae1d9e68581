using LangPipe.Backend.Availability.Meshes.Blocks;
using LangPipe.Backend.Availability.Meshes.Structure;
using LangPipe.Backend.Availability.Results;
using LangPipe.Backend.Foundations;
using LangPipe.Backend.Foundations.Graphs;

namespace LangPipe.Backend.Availability.Meshes;

/// <summary>
/// A plane below a mesh's loss, from its listed cuts. A variable whose components' odds sum to s is down with a chance
/// of at least s/(1 + s⁺), where s⁺ is the most that s can be. So a cut costs at least a fixed amount times the product
/// of its variables' y = s/s⁺, and that product is at least 1 − Σ(1 − y), and at least 0. For a single outage, and for
/// a cut of which one variable at most is renewed, the first of those loses nothing.
/// </summary>
internal static class CutMinorant
{
    public static OddsPlane Of(NetworkSolver solver, OutageUnits units, Rates most, Rates near, double[] weights)
    {
        var chances = solver.ByVariable(units.SteadyChances(most));
        var (highest, wanted) = (ByVariable(most.Odds()), ByVariable(near.Odds()));
        var (constant, slopes) = (0.0, new double[chances.Length]);
        solver.VisitCuts(chances, weights, Add);
        var byUnit = new double[units.Count];
        for (var variable = 0; variable < slopes.Length; variable++)
        {
            foreach (var unit in solver.UnitsOf[variable])
            {
                byUnit[unit] += slopes[variable];
            }
        }

        return new(constant, Lists.Of(most.Failure.Length, component => byUnit[units.Of(component)]));

        void Add(int first, ReadOnlySpan<int> variables, double loss)
        {
            var renewed = 0.0;
            foreach (var variable in loss > 0 ? variables : [])
            {
                var sum = highest[first + variable];
                renewed += 1 - (wanted[first + variable] / sum);
                loss *= sum / (1 + sum) / chances[first + variable].Down;
            }

            if (loss > 0 && renewed <= 1)
            {
                constant += loss * (1 - variables.Length);
                foreach (var variable in variables)
                {
                    slopes[first + variable] += loss / highest[first + variable];
                }
            }
        }

        double[] ByVariable(double[] odds)
        {
            var (ofUnits, sums) = (units.Sum(component => odds[component]), new double[chances.Length]);
            for (var variable = 0; variable < sums.Length; variable++)
            {
                foreach (var unit in solver.UnitsOf[variable])
                {
                    sums[variable] += ofUnits[unit];
                }
            }

            return sums;
        }
    }
}
