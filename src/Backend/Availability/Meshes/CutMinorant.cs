using LangPipe.Backend.Availability.Meshes.Blocks;
using LangPipe.Backend.Availability.Meshes.Structure;
using LangPipe.Backend.Availability.Results;
using LangPipe.Backend.Foundations;
using LangPipe.Backend.Foundations.Numerics;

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
        var chances = units.SteadyChances(most);
        var (highest, wanted) = (ByUnit(most.Odds()), ByUnit(near.Odds()));
        var (constant, slopes) = (0.0, new double[units.Count]);
        foreach (var (variables, loss) in solver.CutsAt(chances, weights).Where(cut => cut.Loss > 0))
        {
            var sums = Array.ConvertAll(variables, variable => Sum(variable, highest));
            if (variables.Select((variable, at) => 1 - (Sum(variable, wanted) / sums[at])).Sum() > 1)
            {
                continue;
            }

            var amount = loss;
            foreach (var (variable, sum) in variables.Zip(sums))
            {
                amount *= sum / (1 + sum) / variable.Aggregate(UpDown.Sure, (all, unit) => all.And(chances[unit])).Down;
            }

            constant += amount * (1 - variables.Length);
            foreach (var (variable, sum) in variables.Zip(sums))
            {
                Array.ForEach(variable, unit => slopes[unit] += amount / sum);
            }
        }

        return new(constant, [.. Enumerable.Range(0, most.Failure.Length).Select(one => slopes[units.Of(one)])]);

        double[] ByUnit(double[] odds) => units.Sum(component => odds[component]);
    }

    private static double Sum(int[] variable, double[] byUnit) => variable.Sum(unit => byUnit[unit]);
}
