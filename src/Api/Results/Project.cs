using LangPipe.Backend.Foundations;
using LangPipe.Backend.Runs;
using LangPipe.Reports.Content.Planning;

namespace LangPipe.Results;

/// <summary>One year's work at one place.</summary>
public sealed class Project
{
    private Project(SolvedModel result, ProjectWording wording, int index)
    {
        var project = result.Schedule!.Projects[index];
        Year = result.Schedule.Strategy.Start + project.Year;
        Id = project.Id!;
        Name = wording.Name(project);
        Segments = wording.SegmentNames([.. project.Jobs.Select(job => job.Segment)]);
        LengthMetres = project.Length;
        Cost = project.Cost;
        FailuresAvoidedPerYear = Figure.Of(Metric.Of(project.FailuresAvoided, result.Guarantees.OfRates));
        Reason = wording.Reason(project);
    }

    /// <summary>The calendar year.</summary>
    public int Year { get; }

    /// <summary>It keeps this in every plan that imports this one as its programme.</summary>
    public string Id { get; }

    /// <summary>The utility's name for it, its site, or else what its segments are called.</summary>
    public string Name { get; }

    /// <summary>What it takes in.</summary>
    public IReadOnlyList<string> Segments { get; }

    /// <summary>Of them all.</summary>
    public double LengthMetres { get; }

    /// <summary>With the cost of the project itself.</summary>
    public double Cost { get; }

    /// <summary>Just after the work.</summary>
    public Figure? FailuresAvoidedPerYear { get; }

    /// <summary>Why it is in the plan, as a sentence.</summary>
    public string Reason { get; }

    internal static Project[] AllOf(SolvedModel result)
    {
        if (result.Schedule is not { } schedule)
        {
            return [];
        }

        var wording = new ProjectWording(result, schedule);
        return [.. schedule.Projects.Select((_, index) => new Project(result, wording, index))];
    }
}
