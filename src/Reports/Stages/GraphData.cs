using LangPipe.Model;
using LangPipe.Model.Graphs;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Stages;

/// <summary>What <c>emit graph --format json</c> prints.</summary>
internal static class GraphData
{
    public static Report Of(GraphView view)
    {
        var report = new ReportBuilder(view.Model.Name, null);
        var model = view.Model;
        report.Data.With("name", "Name", Quantity.Text, model.Name);
        AddGraphs(report.Data, "templates", view.Templates);
        report.Data.AddTable("instances", view.Composition.Count)
            .Text("name", view.NameOf)
            .Text("template", row => view.Composition.TemplateOf(row).Name)
            .Value("failures_per_yr", row => view.Rates.Failure[row])
            .Value("repairs_per_yr", row => view.Rates.Repair[row]);
        report.Data.AddTable("wires", view.Wires.Length)
            .Text("from", row => view.OutputOf(view.Wires[row].From))
            .Text("to", row => view.InputOf(view.Wires[row].To));
        report.Data.AddTable("connections", view.Links.Length)
            .Text("from", row => view.NameOf(view.Links[row].From))
            .Text("to", row => view.NameOf(view.Links[row].To))
            .Value("two_way", row => view.Links[row].TwoWay);
        report.Data.AddTable("dependencies", model.Dependencies.Length)
            .Text("from", row => view.NameOf(model.Dependencies[row].From))
            .Text("to", row => view.NameOf(model.Dependencies[row].To))
            .Value("failure", row => model.Dependencies[row].Failure)
            .Value("repair", row => model.Dependencies[row].Repair);
        var stations = view.Stations;
        if (stations is not [])
        {
            report.Data.AddTable("stations", stations.Length)
                .Text("name", row => view.NameOf(stations[row].Element))
                .Text("of", row => view.NameOf(stations[row].Host))
                .Value("available", row => stations[row].Condition);
        }

        AddGraphs(report.Data, "graphs", model.Graphs.Systems);
        return report.Build();
    }

    private static void AddGraphs(DataBuilder data, string key, GraphModel[] graphs) => data
        .AddTable(key, graphs.Length)
        .Text("name", row => graphs[row].Name)
        .Value("instances", row =>
            Pairs(graphs[row].Instances, "name", "graph", instance => (instance.Name, instance.Graph)))
        .Value("indicators", row =>
            Pairs(graphs[row].Indicators, "name", "initial", indicator => (indicator.Name, indicator.Initial)))
        .Value("wires", row => Pairs(graphs[row].Wires, "from", "to", wire => (wire.From, wire.To)))
        .Value("interactions", row => Interactions(graphs[row]))
        .Value("counters", row => graphs[row].Counters is [] ? default(Cell) : Counters(graphs[row].Counters))
        .Value("rules", row => graphs[row].Rules is [] ? default(Cell) : Rules(graphs[row]))
        .Value("measures", row =>
            Pairs(graphs[row].Measures, "name", "expression", measure => (measure.Name, measure.Text)));

    private static Table Pairs<T>(
        T[] items, string firstKey, string secondKey, Func<T, (string First, Cell Second)> parts) =>
        new Table("", items.Length).Text(firstKey, row => parts(items[row]).First)
            .Value(secondKey, row => parts(items[row]).Second);

    private static Table Interactions(GraphModel graph)
    {
        var all = graph.Interactions;
        return new Table("", all.Length)
            .Text("on", row => all[row].OnRise ? "rise" : "fall")
            .Text("trigger", row => graph.Indicators[all[row].Trigger].Name)
            .Text("effect", row => all[row].Sets ? "set" : "clear")
            .Text("target", row => graph.Indicators[all[row].Target].Name)
            .Value("rate_per_yr", row => all[row].Timing == Timing.Exponential ? all[row].Amount : default(double?))
            .Value("duration_h", row =>
                all[row].Timing == Timing.Fixed ? all[row].Amount * Assumptions.HoursPerYear : default(double?))
            .Value("running", row => all[row].RunsAtStart);
    }

    private static Table Counters(Counter[] all) => new Table("", all.Length)
        .Text("name", row => all[row].Name)
        .Value("initial", row => all[row].Initial)
        .Value("max", row => all[row].Max);

    private static Table Rules(GraphModel graph)
    {
        var all = graph.Rules;
        return new Table("", all.Length)
            .Value("name", row => all[row].Name)
            .Text("guard", row => all[row].Source.Guard)
            .Value("context", row => all[row].Source.Context is "" ? null : all[row].Source.Context)
            .Text("timing", row => Spelling.Word(all[row].Timing))
            .Value("assignments", row =>
                Pairs(all[row].Assignments, "target", "value", change => (graph.NameOf(change.Variable), change.Text)));
    }

    private static Table Text(this Table table, string key, Func<int, string> at) =>
        table.With(key, key, Quantity.Text, row => at(row));

    private static Table Value(this Table table, string key, Func<int, Cell> at) =>
        table.With(key, key, Quantity.Number, at);
}
