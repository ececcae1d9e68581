using LangPipe.Model;
using LangPipe.Model.Topology;
using LangPipe.Semantics.Reinforcement;

namespace LangPipe.Semantics.Starters.Drafts;

/// <summary>The question of new valves and links, for a first model that has valves and customers.</summary>
internal static class ReinforceDraft
{
    private const int ValvePrice = 3000;
    private const double MetresPerNewValve = 1500;

    /// <summary>Enough to see what valves buy, and few enough to read and to add little to a run.</summary>
    private const int FewestValves = 10;
    private const int MostValves = 100;

    /// <summary>To go at the end of the model that was tried; null if it is not asked.</summary>
    public static string? Write(ComposedModel? trial, string currency)
    {
        if (trial is not { Kind: NetworkKind.Distribution, Network.HasIsolationValves: true, Customers: [_, ..] })
        {
            return null;
        }

        var valves =
            Math.Clamp(10 * (int)Math.Round(trial.Length() / MetresPerNewValve / 10), FewestValves, MostValves);
        var links = new UpgradeSites(trial, default).HasPlaces
            ? $"link_cost = 500 {currency}/m\nmax_link_length = 150 m\n"
            : "";
        return "\n\n" + $$"""
            // Where new valves and links would save most. The prices are ASSUMED.
            param valve_budget = {{valves * ValvePrice}} {{currency}}

            reinforce {
            valve_cost = {{ValvePrice}} {{currency}}
            {{links}}budget = valve_budget
            }
            """;
    }
}
