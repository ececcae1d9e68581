using System.Text.RegularExpressions;
using LangPipe.Model;
using LangPipe.Model.Topology;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Content;

/// <summary>What the network is.</summary>
internal static partial class NetworkContent
{
    public static void AddTo(ReportBuilder report, ComposedModel model)
    {
        var length = model.Length();
        var leftOut = model.Unsupplied is [] ? default : Cell.List(Unsupplied(model));
        report.Data.Child("network")
            .With("name", "Name", Quantity.Text, model.Name)
            .With("kind", "Kind", Quantity.Text, model.Kind switch
            {
                NetworkKind.Distribution => "distribution",
                NetworkKind.Collecting => "collecting",
                _ => "register",
            })
            .With("meshed", "Meshed", Quantity.Text, HasLoops(model))
            .With("currency", "Currency", Quantity.Text, model.Currency)
            .With("length_m", "Length", Quantity.Metres, Cell.Positive(length))
            .With("unsupplied", "Left out", Quantity.Text, leftOut);
        if (model.Segments.Length > 0)
        {
            report.Subtitle = Describe(model, length, report.Spell);
        }
    }

    public static void WarnOfUnsupplied(ReportBuilder report, ComposedModel model)
    {
        if (model.Unsupplied.Length > 0)
        {
            report.Warn($"Every figure leaves out {Spelling.Count(model.Unsupplied.Length, CustomerNoun(model))} "
                + $"cut off even while all works: {Spelling.Names(Unsupplied(model), 10)}.");
        }

        report.Warn(model.Caveats.Where(caveat => !PlaceInFile().IsMatch(caveat)));
        report.Footnote(model.Caveats.Where(caveat => PlaceInFile().IsMatch(caveat)));
    }

    public static bool HasLoops(ComposedModel model) => model.IsMeshed && model.Kind != NetworkKind.Register;

    private static string[] Unsupplied(ComposedModel model) =>
        [.. model.Unsupplied.Select(element => model.Network.Names[element])];

    /// <summary>What a customer is called: whose availability is asked depends on the kind of network.</summary>
    public static string CustomerNoun(ComposedModel model) =>
        model.Kind == NetworkKind.Collecting ? "source" : "receiver";

    /// <summary>By receiver, how many of the utility's customers it stands for; null where none says.</summary>
    public static double[]? CustomerCounts(ComposedModel model) =>
        Array.Exists(model.Customers, customer => customer.Needs?.Count is not null)
            ? Array.ConvertAll(model.Customers, customer => customer.Needs?.Count ?? 0)
            : null;

    [GeneratedRegex(@", line \d+: ")]
    private static partial Regex PlaceInFile();

    private static string Describe(ComposedModel model, double length, Spelling spell)
    {
        var kind = (model.Kind, model.IsMeshed) switch
        {
            (NetworkKind.Register, _) => "Register",
            (NetworkKind.Collecting, var meshed) => meshed ? "Meshed collecting network" : "Collecting tree",
            (_, var meshed) => meshed ? "Meshed distribution network" : "Distribution tree",
        };
        string?[] parts =
        [
            Count(ElementKind.Segment) + (length > 0 ? $" ({spell.Amount(length, Quantity.Metres)})" : ""),
            Count(ElementKind.Valve),
            Count(ElementKind.Source),
            Count(ElementKind.Receiver),
        ];
        return $"{kind} of {Spelling.Names([.. parts.OfType<string>()])}";

        string? Count(ElementKind counted) =>
            Network.CountOf(model.Network.Kinds, counted) is > 0 and var count
                ? Spelling.Count(count, Spelling.Word(counted))
                : null;
    }
}
