namespace LangPipe.Backend.Lifetimes.Fitting;

/// <summary>
/// The normal equations of one step of Fisher scoring for the exponents of diameter and length. Each pipe's own level
/// is taken out, so only differences within a pipe count. A size that is left out gets the equation "change = 0".
/// </summary>
internal sealed class ScoringStep(bool withDiameter, bool withLength)
{
    /// <summary>A determinant this small, against its diagonal, says that the two sizes go together.</summary>
    private const double Singular = 1e-9;

    private (double Weight, double Residual, double Diameter, double Length) pipeSums;
    private (double Diameter, double Length) score;
    private (double Diameter, double Both, double Length) information = (withDiameter ? 0 : 1, 0, withLength ? 0 : 1);

    /// <summary>The sizes are logarithms.</summary>
    public void AddSegment(double diameter, double length, double weight, double residual)
    {
        (diameter, length) = (withDiameter ? diameter : 0, withLength ? length : 0);
        pipeSums.Weight += weight;
        pipeSums.Residual += residual;
        pipeSums.Diameter += weight * diameter;
        pipeSums.Length += weight * length;
        Accumulate(diameter, length, weight, residual);
    }

    /// <summary>Subtracts the mean of the segments added since the last call.</summary>
    public void EndPipe()
    {
        var (weight, residual, diameter, length) = pipeSums;
        Accumulate(diameter / weight, length / weight, -weight, -residual);
        pipeSums = default;
    }

    /// <summary>By size, its exponent's change and standard error; null if the sizes cannot be told apart.</summary>
    public (double[] Changes, double[] Errors)? Solve()
    {
        var (diameter, both, length) = information;
        var determinant = (diameter * length) - (both * both);
        double[] changes =
        [
            ((length * score.Diameter) - (both * score.Length)) / determinant,
            ((diameter * score.Length) - (both * score.Diameter)) / determinant,
        ];
        double[] errors = [Math.Sqrt(length / determinant), Math.Sqrt(diameter / determinant)];
        return determinant > Singular * diameter * length ? (changes, errors) : null;
    }

    private void Accumulate(double diameter, double length, double weight, double residual)
    {
        score = (score.Diameter + (residual * diameter), score.Length + (residual * length));
        information.Diameter += weight * diameter * diameter;
        information.Both += weight * diameter * length;
        information.Length += weight * length * length;
    }
}
