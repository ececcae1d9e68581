namespace LangPipe.Tests;

/// <summary>A test on public data, skipped visibly where that data is absent.</summary>
public sealed class SharedFactAttribute : FactAttribute
{
    internal static string? Reason => Repository.HasPublicData ? null : "needs the data of docs/public-data.md";

    public SharedFactAttribute() => Skip = Reason;
}

/// <inheritdoc cref="SharedFactAttribute"/>
public sealed class SharedTheoryAttribute : TheoryAttribute
{
    public SharedTheoryAttribute() => Skip = SharedFactAttribute.Reason;
}
