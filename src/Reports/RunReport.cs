using LangPipe.Backend.Runs;
using LangPipe.Reports.Content;
using LangPipe.Reports.Content.Grades;
using LangPipe.Reports.Content.Planning;
using LangPipe.Reports.Content.Reinforcement;
using LangPipe.Reports.Document;
using LangPipe.Reports.Hydraulics;

namespace LangPipe.Reports;

/// <summary>The report of a run: the core that every model has, then what each method adds.</summary>
internal static class RunReport
{
    public static Report Of(SolvedModel result) => Begin(result).Build();

    public static Report Of(PlanBacktest test)
    {
        var report = Begin(test.Result);
        BacktestContent.AddTo(report, test);
        return report.Build();
    }

    /// <summary>The order of these calls is that of the keys, and of the sections that share a placement.</summary>
    public static ReportBuilder Begin(SolvedModel result)
    {
        var report = new ReportBuilder(result.Model.Name, result.Model.Currency, result.Model, result.Isolation);
        var summary = new SummaryFields(result, report.Spell);
        NetworkContent.AddTo(report, result.Model);
        AssumptionContent.AddData(report, result.Model.Assumptions);
        MethodContent.AddData(report, result.Method, result.Importance);
        SummaryContent.AddTo(report, result, summary);
        var tables = SegmentContent.AddTo(report, result) with { Customers = CustomerContent.AddTo(report, result) };
        LeadContent.AddAnswer(report, result);
        InterruptionContent.AddTo(report, result, summary, tables);
        LimitContent.AddTo(report, result, tables);
        PlantContent.AddTo(report, result);
        InspectionContent.AddTo(report, result);

        OptimumContent.AddTo(report, result);
        PlanningContent.AddTo(report, result, tables);
        ReinforcementContent.AddTo(report, result);
        RiskContent.AddTo(report, result, tables);
        ConditionContent.AddTo(report, result, tables);
        DynamicsContent.AddTo(report, result);
        IsolationContent.AddTo(report, result, tables);
        FoldingContent.AddTo(report, result, summary);
        CrewContent.AddTo(report, result);

        ShortcutContent.AddTo(report, result);
        NetworkContent.WarnOfUnsupplied(report, result.Model);
        AssumptionContent.AddSection(report, result);
        RepairContent.AddTo(report, result, tables.Segments);
        MethodContent.AddSection(report, result.Method);
        MethodContent.AddExceptions(report, result);
        return report;
    }
}
