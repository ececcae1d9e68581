namespace LangPipe.Reports.Document;

/// <summary>Numbers as people read them.</summary>
internal sealed class Spelling(string? currency)
{
    /// <summary>A number with its unit, for a sentence.</summary>
    public string Amount(double value, Quantity quantity) =>
        $"{value:G6} {(quantity is Quantity.Money or Quantity.MoneyPerYear ? currency : null)}".TrimEnd();

    /// <summary>"1 segment", "1,200 segments".</summary>
    public static string Count(long count, string singular, string? plural = null) =>
        $"{count:N0} {(count == 1 ? singular : plural ?? singular + "s")}";
}
