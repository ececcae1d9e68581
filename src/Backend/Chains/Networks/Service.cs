using LangPipe.Backend.Core;
using LangPipe.Model;

namespace LangPipe.Backend.Chains.Networks;

/// <summary>How one customer or group is served. Both chances are kept, so that a tiny one keeps its digits.</summary>
/// <param name="Down">The chance that it is without supply.</param>
/// <param name="Up">The chance that it is supplied.</param>
/// <param name="Interruptions">Per year.</param>
internal readonly record struct Supply(double Down, double Up, double Interruptions)
{
    /// <summary>If interruptions come at their mean rate while it is supplied, as they do in a plain tree.</summary>
    public double NoInterruption(double season) => Up > 0 ? Math.Exp(-season * Interruptions / Up) : 0;

    /// <summary>Where it needs two independent parts both to work.</summary>
    public Supply InSeriesWith(Supply other) =>
        new(Down + (Up * other.Down), Up * other.Up, (Interruptions * other.Up) + (Up * other.Interruptions));

    public Supply Plus(double weight, Supply other) =>
        new(Down + (weight * other.Down), Up + (weight * other.Up), Interruptions + (weight * other.Interruptions));

    /// <summary>Changed as one result differs from another: whichever chance falls, falls by the same factor.</summary>
    public Supply ChangedAs(Supply before, Supply after)
    {
        var interruptions = after.Interruptions < before.Interruptions
            ? Interruptions * (after.Interruptions / before.Interruptions)
            : Interruptions + (after.Interruptions - before.Interruptions);
        var rise = before.Down < 0.5 ? after.Down - before.Down : before.Up - after.Up;
        return rise switch
        {
            < 0 => new(Down * (after.Down / before.Down), Up - (Down * rise / before.Down), interruptions),
            > 0 => new(Down + (Up * rise / before.Up), Up * (after.Up / before.Up), interruptions),
            _ => this with { Interruptions = interruptions },
        };
    }
}

/// <summary>How a whole network serves its parties: the customers, and after them the groups.</summary>
internal sealed record Service(Supply[] Parties, double AllWorking)
{
    /// <summary>What it was made from falls short of exact, for the customers.</summary>
    public bool IsApproximate { get; init; }

    public bool GroupsAreApproximate { get; init; }

    public double? ProbabilityAtCut { get; init; }

    /// <summary>What an engine for the plain model found.</summary>
    public static Service Of(Availability found) => new(
        [
            .. found.Unavailability.Select((down, customer) =>
                new Supply(down, found.AvailabilityOf(customer), found.InterruptionsPerYear?[customer] ?? 0)),
            .. (found.GroupUnavailability ?? []).Select(group => new Supply(group.Value, 1 - group.Value, 0)),
        ],
        found.AllWorking?.Value ?? 1)
    {
        IsApproximate = found.Method.Guarantee != Guarantee.Exact,
        GroupsAreApproximate = found.GroupUnavailability?.Any(group => group.Guarantee != Guarantee.Exact) ?? false,
    };

    /// <summary>Party by party with another, keeping the doubts of both.</summary>
    public Service With(Service other, Func<int, Supply> combine, double allWorking) =>
        new([.. Enumerable.Range(0, Parties.Length).Select(combine)], allWorking)
        {
            IsApproximate = IsApproximate || other.IsApproximate,
            GroupsAreApproximate = GroupsAreApproximate || other.GroupsAreApproximate,
            ProbabilityAtCut = ProbabilityAtCut is { } own && other.ProbabilityAtCut is { } more
                ? own + ((1 - own) * more)
                : ProbabilityAtCut ?? other.ProbabilityAtCut,
        };

    public Availability ToAvailability(ComposedModel model, Method method)
    {
        var customers = Parties[..model.Customers.Length];
        var ofGroups = GroupsAreApproximate ? Guarantee.Estimate : method.Guarantee;
        return new Availability(method, [.. customers.Select(supply => Math.Min(1, supply.Down))])
        {
            Available = [.. customers.Select(supply => Math.Min(1, supply.Up))],
            InterruptionsPerYear = [.. customers.Select(supply => supply.Interruptions)],
            NoInterruption = [.. customers.Select(supply => supply.NoInterruption(model.Assumptions.Season))],
            GroupUnavailability = [.. Parties[customers.Length..].Select(s => new Figure(Math.Min(1, s.Down), ofGroups))],
            AllWorking = new Figure(Math.Min(1, AllWorking), method.Guarantee),
            ProbabilityAtCut = ProbabilityAtCut,
        };
    }
}
