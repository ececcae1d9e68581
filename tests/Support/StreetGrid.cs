using System.Text;

namespace LangPipe.Tests;

/// <summary>
/// An EPANET file for a meshed city: streets with gaps, a trunk along every tenth, and a works at every fortieth.
/// </summary>
internal static class StreetGrid
{
    /// <param name="side">It has about 1.5 pipes for each of side² nodes.</param>
    /// <param name="head">Of the works. The ground lies between 2 and 18 m.</param>
    /// <param name="seed">For the gaps, sizes and demands.</param>
    public static string Of(int side, double head = 65, int seed = 1)
    {
        var random = new Random(seed);
        StringBuilder nodes = new("[JUNCTIONS]\n"), works = new("[RESERVOIRS]\n"), pipes = new("[PIPES]\n");
        for (var node = 0; node < side * side; node++)
        {
            var (row, column) = Math.DivRem(node, side);
            var demand = random.Next(4) == 0 ? 0 : 0.24 * random.NextDouble();
            nodes.Append($"J{node} {10 + (8 * Math.Sin(column / 9.0)):0.0} {demand:0.000} day\n");
            Lay(column > 0, node - 1, isTrunk: row % 10 == 5, mayLack: false);
            Lay(row > 0, node - side, isTrunk: column % 10 == 5, mayLack: true);
            if (row % 40 == 15 && column % 40 == 15)
            {
                works.Append($"R{node} {head}\n");
                pipes.Append($"F{node} R{node} J{node} 30 600 120\n");
            }

            void Lay(bool isWithin, int other, bool isTrunk, bool mayLack)
            {
                if (isWithin && (isTrunk || !mayLack || random.Next(9) >= 5))
                {
                    var diameter = isTrunk ? 400 : random.GetItems([100, 150, 150], 1)[0];
                    pipes.Append($"P{other}_{node} J{other} J{node} 110 {diameter} 110\n");
                }
            }
        }

        var day = Enumerable.Range(0, 24).Select(hour => $"{1 - (0.6 * Math.Cos(hour * Math.PI / 12)):0.00}");
        return $"[OPTIONS]\nUnits LPS\n[PATTERNS]\nday {string.Join(' ', day)}\n{nodes}{works}{pipes}";
    }
}
