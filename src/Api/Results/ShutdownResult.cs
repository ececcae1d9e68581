using LangPipe.Reports.Document;

namespace LangPipe.Results;

/// <summary>What planned work costs.</summary>
public sealed class ShutdownResult
{
    internal ShutdownResult(Report report)
    {
        Shutdowns = Row.Of(report.Data).List("shutdowns", row => new ShutdownLoss(row));
    }

    /// <summary>One if things were named, and else one for each segment or zone.</summary>
    public IReadOnlyList<ShutdownLoss> Shutdowns { get; }
}

/// <summary>What one shutdown does, against the intact network.</summary>
public sealed class ShutdownLoss
{
    internal ShutdownLoss(Row row)
    {
        Name = row.Text("name")!;
        UndeliveredCubicMetres = row.Figure("undelivered_m3");
        ValvesToClose = row.Names("valves");
        DryTanks = row.Names("dry_tanks");
    }

    /// <summary>Of what is shut.</summary>
    public string Name { get; }

    /// <summary>Null if a solve did not converge.</summary>
    public Figure? UndeliveredCubicMetres { get; }

    /// <summary>None in a model without isolation valves.</summary>
    public IReadOnlyList<string> ValvesToClose { get; }

    /// <summary>Those that run dry, the first first.</summary>
    public IReadOnlyList<string> DryTanks { get; }
}
