using LangPipe.Backend.Lifetimes.Prediction;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Content.Planning;

/// <summary>How a fit did on its own log's later years, beside the mean of past years.</summary>
internal static class SelfTestContent
{
    /// <summary>Call it after the answer has been said, so that a failed test can stand before it.</summary>
    /// <returns>What is left to say of a test that did not fail.</returns>
    public static string? AddTo(ReportBuilder report, DataBuilder ofFit, SelfTest test)
    {
        var cuts = test.Cuts;
        if (test is not { ErrorOfFit: { } byFit, ErrorOfMean: { } byMean })
        {
            return "The log is too short, or has too few failures, to test the fit on its later years.";
        }

        ofFit.Child("self_test")
            .With("error", "Error of the fit", Quantity.Share, byFit)
            .With("error_of_past_mean", "Error of the mean of past years", Quantity.Share, byMean)
            .With("clearly_worse", "Clearly worse", Quantity.Text, test.IsClearlyWorse)
            .AddTable("cuts", cuts.Length)
            .With("from", "Tested from", Quantity.CalendarYear, row => cuts[row].Year)
            .With("predicted", "Predicted", Quantity.Number, row => cuts[row].ByFit.Predicted)
            .With("predicted_by_past_mean", "By the past mean", Quantity.Number, row => cuts[row].ByMean.Predicted)
            .With("observed", "Observed", Quantity.Count, row => cuts[row].ByFit.Observed);
        var years = Spelling.Names([.. cuts.Select(cut => $"{cut.Year}")]);
        var result = $"from {years}, the fit misses the log's later failures by {byFit:0%}"
            + $"{(cuts.Length > 1 ? " on average" : "")}, and the mean of past years misses by {byMean:0%}.";
        if (!test.IsClearlyWorse)
        {
            return $"Tested {result}";
        }

        report.SayFirst($"Take care: this forecast does clearly worse than a plain average. Tested {result}");
        return null;
    }
}
