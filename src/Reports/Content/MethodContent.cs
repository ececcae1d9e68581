using LangPipe.Backend.Core;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Content;

/// <summary>How the figures were reached, and what may be claimed for them.</summary>
internal static class MethodContent
{
    private const string Mark = Spelling.InexactMark;

    public static void AddData(Report report, Method method) => report.Data.Child("method")
        .With("name", "Method", Quantity.Text, method.Name)
        .With("guarantee", "Guarantee", Quantity.Text, Spelling.Word(method.Guarantee))
        .With("description", "Description", Quantity.Text, method.Description);

    /// <summary>The report's last section and, unless every method is exact, a warning beside the answer.</summary>
    public static void AddSection(Report report, params IReadOnlyList<Method> methods)
    {
        var weakest = methods.Max(method => method.Guarantee);
        if (weakest != Guarantee.Exact)
        {
            var what = weakest == Guarantee.Bounded ? "bounded, not exact" : "an estimate";
            report.Warn($"This result is {what}. {Mark} marks the figures concerned; the last section says why.");
        }

        var claim = weakest switch
        {
            Guarantee.Exact => "Exact for the model as stated.",
            Guarantee.Bounded => $"Bounded: a figure marked {Mark} is not exact, but where a range is given it is proven.",
            _ => $"An estimate: a figure marked {Mark} has no proven bound.",
        };
        var descriptions = methods.DistinctBy(method => (method.Name, method.Guarantee)).Select(method => method.Description);
        report.Add(Placement.Method, "Method and guarantee", descriptions.Prepend(claim).Select(text => new Prose(text)));
    }
}
