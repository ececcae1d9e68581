using LangPipe.Backend.Foundations;
using LangPipe.Backend.Planning.Reinforcement.Cases;
using LangPipe.Model;

namespace LangPipe.Backend.Planning.Reinforcement;

/// <param name="Upgrade">What is built.</param>
/// <param name="Group">Counted from 0. Steps of one group help only together.</param>
/// <param name="Spent">On this step and all before it.</param>
/// <param name="Saved">In a year, by this step and all before it.</param>
internal sealed record ReinforcementStep(Upgrade Upgrade, int Group, double Spent, SupplyLoss Saved)
{
    /// <summary>Of the availabilities behind <see cref="Saved"/>.</summary>
    public Exactness Guarantee { get; init; } = Exactness.Estimate;

    /// <summary>Of the undelivered share after it, where that is bounded.</summary>
    public Bounds? UndeliveredBounds { get; init; }

    /// <summary>
    /// The share of its gain by paths that hydraulics, tanks and plants bear out; null without those.
    /// </summary>
    public double? Delivered { get; init; }
}

/// <summary>The valves and links that buy most for a budget, in order of worth.</summary>
internal sealed record ReinforcementPlan(ReinforcementQuestion Question, Yardstick Goal, ReinforcementStep[] Steps)
{
    /// <summary>The network was solved after every step, and not only after the last.</summary>
    public bool IsSolvedThroughout { get; init; }

    /// <summary>Why the network could not be solved with the steps built, if it could not.</summary>
    public Refusal? Unsolved { get; init; }

    /// <summary>The candidates that paths chose and that were left out, as they would not deliver enough.</summary>
    public int TurnedDown { get; init; }

    /// <inheritdoc cref="OutageCases.ShareUnexamined"/>
    public double ShareUnexamined { get; init; }
}
