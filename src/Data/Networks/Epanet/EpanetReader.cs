using LangPipe.Data.Problems;
using LangPipe.Data.Text;

namespace LangPipe.Data.Networks.Epanet;

/// <summary>Reads an EPANET file as EPANET 2.3 does, but for water quality, energy and reporting.</summary>
internal static class EpanetReader
{
    private static readonly string[] KnownSections =
    [
        "TITLE", "JUNCTIONS", "RESERVOIRS", "TANKS", "PIPES", "PUMPS", "VALVES", "EMITTERS", "LEAKAGE", "CURVES",
        "PATTERNS", "ENERGY", "STATUS", "CONTROLS", "RULES", "DEMANDS", "QUALITY", "REACTIONS", "SOURCES", "MIXING",
        "OPTIONS", "TIMES", "REPORT", "COORDINATES", "VERTICES", "LABELS", "BACKDROP", "TAGS", "ROUGHNESS", "END",
    ];

    public static EpanetModel? Read(InpFile file, Action<DataProblem> report) =>
        file.ReadEitherWay(listener => ReadSections(file, listener), report);

    private static EpanetModel? ReadSections(InpFile file, Action<DataProblem> report)
    {
        foreach (var (name, place) in file.Headings.Where(heading => !KnownSections.Contains(heading.Name)))
        {
            var message = $"EPANET has no section {Words.Quote(name)}, so its lines are left out";
            report(new DataProblem(ProblemKind.IgnoredLine, place, message, "section") { CouldChangeAnswer = true });
        }

        var context = new EpanetContext(file, report);
        var controls = new ControlSections(context);
        new NodeSections(context, context.Layout, context.Hydraulics, context.Operation).Read();
        new LinkSections(context, context.Layout, context.Hydraulics).Read();
        controls.ReadStatus();
        if (!context.Network.Finish("PIPES"))
        {
            return null;
        }

        var model = new EpanetModel(context.Network.Nodes.All, context.Network.Links.All)
        {
            File = file,
            Unit = context.Unit,
            IsGeographic = context.Network.IsInDegrees("BACKDROP"),
            Options = context.Options,
            Times = new EpanetTimes(file, context.Hydraulics),
            Patterns = context.Patterns.All,
            Controls = controls.ReadControls(),
            Rules = new RuleSection(context, controls).Read(),
            HydraulicProblems = context.HydraulicProblems,
        };
        StartingStates.Settle(model);
        return model;
    }
}
