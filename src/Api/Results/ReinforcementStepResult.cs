using LangPipe.Backend.Planning.Reinforcement.Cases;
using LangPipe.Backend.Runs;
using LangPipe.Reports.Content.Reinforcement;
using LangPipe.Reports.Document;

namespace LangPipe.Results;

/// <summary>A new valve, a new link or a mended valve, and what is lost with it and all earlier steps built.</summary>
public sealed class ReinforcementStepResult
{
    private ReinforcementStepResult(SolvedModel result, ReinforcedFigures figures, int step)
    {
        Description = new ReinforcementWording(new Spelling(result.Model.Currency), result.Model, figures).What(step);
        Cost = figures.Plan.Steps[step].Upgrade.Cost;
        UndeliveredShare = Figure.Of(figures.After(step + 1, Yardstick.UndeliveredShare));
        CustomerMinutesLostPerYear = Figure.Of(figures.After(step + 1, Yardstick.CustomerMinutes));
    }

    /// <summary>What is built and where, as the report says it.</summary>
    public string Description { get; }

    /// <summary>Of this step alone.</summary>
    public double Cost { get; }

    /// <summary>Of all supply.</summary>
    public Figure? UndeliveredShare { get; }

    /// <summary>By the mean customer. Null where none is counted.</summary>
    public Figure? CustomerMinutesLostPerYear { get; }

    internal static ReinforcementStepResult[] AllOf(SolvedModel result) => result.Reinforcement is { } figures
        ? [.. figures.Plan.Steps.Select((_, step) => new ReinforcementStepResult(result, figures, step))]
        : [];
}
