using LangPipe.Backend.Availability.Meshes;
using LangPipe.Backend.Availability.Results;
using LangPipe.Backend.Foundations;
using LangPipe.Backend.Foundations.Numerics;
using LangPipe.Model;
using LangPipe.Model.Topology;

namespace LangPipe.Backend.Availability.Durations;

/// <summary>Finds how long spells last: from the chain where that is small, and else from the engine.</summary>
/// <param name="model">With its dependent events.</param>
/// <param name="rates">What it was solved at.</param>
/// <param name="found">What the engine gave.</param>
/// <param name="isTheChain">Whether the chain alone gives the losses, with no correction to add.</param>
/// <param name="options">For the chain.</param>
internal sealed class InterruptionAnalysis(
    ComposedModel model, Rates rates, AvailabilityResult found, bool isTheChain, SolveOptions options)
{
    /// <summary>Two rates that are the same sum, taken in different orders, differ by less than this share.</summary>
    private const double Rounding = 1e-10;

    /// <summary>Yearly interruptions below this are too rare for their error to matter.</summary>
    private const double TooRareToMatter = 1e-4;

    private readonly double season = model.Assumptions.Season;
    private readonly Lazy<SojournTimes?> chain =
        new(() => isTheChain && rates.Laws is null ? SojournTimes.Of(model, rates, options) : null);

    /// <param name="lost">For all the supply that is lost.</param>
    /// <param name="beyond">Null where no customer has a reserve.</param>
    public Outcome<Interruptions> With(IAvailabilityEngine lost, BeyondReserve? beyond)
    {
        double[] stated = model.Harm.LongOutage is { } length ? [length] : [];
        if (beyond is null && stated is [])
        {
            return Unbroken();
        }

        options.Progress("Finding the long interruptions");
        beyond = beyond?.UpTo(rates);
        var grid = new LengthGrid([.. beyond?.Reserves.Lengths ?? [], .. stated], rates, SojournTimes.MostNodes);
        var exact = grid.Nodes is [] ? null : chain.Value?.Lengths(model.Customers.Length, grid);
        var isExact = grid.Nodes is [] || (grid.IsExact && exact is not null && model.Graphs.Stations is []);
        var guarantee = isExact ? Exactness.Exact : Exactness.Estimate;
        Outcome<Interruptions> result = Unbroken();
        if (stated is [var limit])
        {
            result = result.Then(sofar =>
                (exact ?? LastingCuts.Solve(lost.UpTo(rates), rates, LastingCuts.GridFor(stated, rates)))
                    .Map(lengths => sofar with { OverStatedLength = lengths.Over(limit, season, guarantee) }));
        }

        if (beyond is not null)
        {
            // Each receiver counts for its customers, or for one.
            var weights = Array.ConvertAll(model.Customers, customer => customer.Needs?.Count ?? 1);
            var slopes = exact is null
                ? beyond.Differentiate(rates, weights, LongMeasure.Count).Map(of => of.ByFailureRate)
                : LastingCuts.Slopes(
                    lost, rates, grid, exact.Frequency.Slopes(beyond.Reserves, weights), LongMeasure.Count);
            result = result.Then(sofar => (exact?.Over(beyond.Reserves, guarantee) ?? beyond.Solve(rates))
                .Then(outages => slopes.Map(byRate => sofar with
                {
                    BeyondReserve = outages with { Guarantee = guarantee },
                    ShareOfLong = rates.SharesOf(byRate),
                })));
        }

        return exact is null
            ? result.Map(sofar => sofar with { Shortfall = Shortfall(sofar), IsByCuts = true })
            : result;
    }

    /// <summary>
    /// Interruptions come at the rate f/A while a customer is supplied. That rate is constant where only single points
    /// of failure cut it off. Elsewhere exp(−season·f/A) errs low, by about the share of the time that a backup is out.
    /// </summary>
    private Interruptions Unbroken()
    {
        var count = model.Customers.Length;
        var chances = new double[count];
        var isExact = new bool[count];
        var hasConstantRates = isTheChain && !model.HasDependentEvents
            && (model.Assumptions.Failures == FailureMode.Independent
                || model is { IsMeshed: false, Kind: NetworkKind.Distribution });
        var ofSinglePoints = model.IsMeshed && hasConstantRates && Isolation.Of(model, rates) is var isolation
            ? isolation.CutOffs.SumOverCauses(unit => isolation.FailuresPerYear[unit])
            : null;
        for (var customer = 0; customer < count; customer++)
        {
            var up = found.AvailabilityOf(customer);
            var frequency = found.InterruptionsPerYear![customer];
            isExact[customer] = hasConstantRates && !(frequency > up * ofSinglePoints?[customer] * (1 + Rounding));
            var byChain = isExact[customer] ? null : chain.Value?.Unbroken(customer, season);
            isExact[customer] = (isExact[customer] || byChain is not null) && model.Graphs.Stations is [];
            chances[customer] = byChain ?? new UpDown(up, 1 - up, frequency).NoInterruption(season);
        }

        return new Interruptions(chances, isExact);
    }

    private double Shortfall(Interruptions result) =>
        ((LongOutages?[])[result.BeyondReserve, result.OverStatedLength]).SelectMany(kind => kind?.Count.Index() ?? [])
        .Where(count => count.Item > TooRareToMatter)
        .Select(count => LastingCuts.HandOverEffect(
            found.Unavailability[count.Index], count.Item / season / found.InterruptionsPerYear![count.Index]))
        .DefaultIfEmpty().Max();
}
