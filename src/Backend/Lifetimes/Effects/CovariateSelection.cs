using LangPipe.Backend.Lifetimes.Observing;
using LangPipe.Model;

namespace LangPipe.Backend.Lifetimes.Effects;

internal enum CovariateVerdict
{
    Kept,
    DoesNotHelp,
    TooFewFailures,
    ComputedFromFailures,
}

/// <summary>What became of a covariate.</summary>
/// <param name="Column">Null for the failures of neighbours.</param>
/// <param name="Verdict">Whether it is used, or why not.</param>
/// <param name="Gain">In the log-likelihood of the later years, where it was tried.</param>
internal sealed record CovariateTrial(string? Column, CovariateVerdict Verdict, double? Gain = null)
{
    /// <summary>In the form that did best; null unless it is kept.</summary>
    public Covariate? Covariate { get; init; }

    /// <summary>Fitted to the whole period; null unless it is kept.</summary>
    public Effect? Effect { get; init; }
}

/// <summary>
/// Forward selection on a split in time. Each covariate is fitted to the earlier part, and kept if it makes the later
/// failures likelier than the laws, vintages, sizes and records make them without it.
/// </summary>
internal sealed class CovariateSelection(TimeSplit split)
{
    /// <summary>A column of noise gains this much about once in a hundred.</summary>
    private const double LeastGain = 2;

    /// <summary>A column of so few numbers may be codes, such as of zones, and is tried as text too.</summary>
    public const int MostCodes = 50;

    /// <param name="register">With the columns to try.</param>
    /// <param name="split">With all that is known but the vintages and the covariates.</param>
    /// <param name="wholeLog">Likewise. A column that was computed from held-out years must be caught as well.</param>
    public static CovariateTrial[] Of(Register register, TimeSplit split, Func<Counts> wholeLog)
    {
        var neighbours = register.Model.Assumptions.IgnoreNeighbours ? null : Neighbourhoods.Of(register);
        var selection = new CovariateSelection(split);
        var trials = register.Log.Covariates.Select(column => LeakTest.LooksComputed(column, wholeLog())
            ? new CovariateTrial(column.Name, CovariateVerdict.ComputedFromFailures)
            : selection.Try(column.Name, FormsOf(column))).ToList();
        return neighbours is null ? [.. trials] : [.. trials, selection.Try(null, [neighbours])];
    }

    private static Covariate[] FormsOf(KeptColumn column)
    {
        var asText = new CategoricalCovariate(column.Texts);
        return column.Numbers is not { } numbers ? [asText]
            : asText.Count is > 2 and <= MostCodes ? [new NumericCovariate(numbers), asText]
            : [new NumericCovariate(numbers)];
    }

    private CovariateTrial Try(string? column, Covariate[] forms)
    {
        if (!split.HasEnoughFailures)
        {
            return new CovariateTrial(column, CovariateVerdict.TooFewFailures);
        }

        var without = split.LogLikelihood();
        var offsets = split.Earlier.Times(split.Earlier.Vintages());
        var best = forms.Select(form => (Form: form, Split: split.Times(form.Fit(offsets).Factors)))
            .Select(fit => (fit.Form, fit.Split, Gain: fit.Split.LogLikelihood() - without))
            .MaxBy(fit => fit.Gain);
        if (!(best.Gain > LeastGain))
        {
            return new CovariateTrial(column, CovariateVerdict.DoesNotHelp, best.Gain);
        }

        split = best.Split;
        return new CovariateTrial(column, CovariateVerdict.Kept, best.Gain) { Covariate = best.Form };
    }
}
