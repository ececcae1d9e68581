using LangPipe.Backend.Core;
using LangPipe.Backend.Runs;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Content;

/// <summary>How the figures were reached, and what may be claimed for them.</summary>
internal static class MethodContent
{
    public static void AddData(Report report, Method method) => report.Data.Child("method")
        .With("name", "Method", Quantity.Text, method.Name)
        .With("guarantee", "Guarantee", Quantity.Text, Spelling.Word(method.Guarantee))
        .With("description", "Description", Quantity.Text, method.Description);

    public static void AddSection(Report report, RunResult result)
    {
        var claim = result.Method.Guarantee switch
        {
            Guarantee.Exact => "Exact for the model as stated.",
            Guarantee.Bounded => $"Bounded: a figure marked {Spelling.InexactMark} is not exact, but its range is proven.",
            _ => $"An estimate: a figure marked {Spelling.InexactMark} has no proven bound.",
        };
        report.Add(Placement.Method, "Method and guarantee", new Prose(claim), new Prose(result.Method.Description));
    }
}
