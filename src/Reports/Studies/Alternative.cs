using LangPipe.Backend.Foundations;
using LangPipe.Backend.Runs;
using LangPipe.Reports.Content;

namespace LangPipe.Reports.Studies;

/// <summary>
/// What one customer gets. <paramref name="Range"/> holds the true share of the season that works and failures take,
/// as far as is known.
/// </summary>
internal sealed record Service(string Name, double Unavailability, double OutageHours, double TotalHours, Bounds Range);

/// <summary>One of the models of a comparison.</summary>
/// <param name="Name">What the user calls it.</param>
/// <param name="Run">Its figures.</param>
/// <param name="Basis">What they are reckoned on.</param>
/// <param name="Length">Of its segments, in metres.</param>
/// <param name="Noun">What its customers are called.</param>
/// <param name="Services">
/// Of its customers, in declaration order. One that is always cut off has unavailability 1.
/// </param>
internal sealed record Alternative(
    string Name, RunSummary Run, Basis Basis, double Length, string Noun, Service[] Services)
{
    /// <summary>Exact methods agree to about this share, so a smaller difference is no change.</summary>
    private const double Rounding = 1e-9;

    /// <summary>Of its <c>import reinforcement</c>; null without one.</summary>
    public double? BuildCost { get; private init; }

    /// <summary>In a year. Under a schedule, that of today's outages and repairs.</summary>
    public double? RunningCost { get; private init; }

    public static Alternative Of(string name, SolvedModel result)
    {
        var model = result.Model;
        var served = (result.Availability?.Unavailability ?? []).Select((unavailability, customer) =>
            ServiceOf(
                model.Customers[customer].Element,
                unavailability,
                result.Availability!.Bounds?[customer],
                down => result.Policy.TotalOutage(customer, down)));
        return new Alternative(
            name,
            RunSummary.Of(result),
            Basis.Of(model),
            model.Length(),
            NetworkContent.CustomerNoun(model),
            [.. served, .. model.Unsupplied.Select(element => ServiceOf(element, 1, null, down => down))])
        {
            BuildCost = model.BuildCost,
            RunningCost = result.Summary.TotalCost ?? (result.Summary.OutageCost + result.Summary.RepairCost),
        };

        Service ServiceOf(int element, double unavailability, Bounds? bounds, Func<double, double> withWorks) => new(
            model.Network.Names[element],
            unavailability,
            CustomerFigures.Hours(model, unavailability),
            CustomerFigures.Hours(model, withWorks(unavailability)),
            new Bounds(
                withWorks(bounds?.Low ?? unavailability) * (1 - Rounding),
                withWorks(bounds?.High ?? unavailability) * (1 + Rounding)));
    }
}
