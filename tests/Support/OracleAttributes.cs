namespace LangPipe.Tests;

/// <summary>A test against EPANET, skipped visibly where that is not installed.</summary>
public sealed class OracleFactAttribute : FactAttribute
{
    internal static string? Reason => Oracle.IsInstalled ? null : "needs Node and `npm ci --prefix tests/Oracles`";

    public OracleFactAttribute() => Skip = Reason;

    public bool NeedsSharedData
    {
        get;
        set => (field, Skip) = (value, Skip ?? (value ? SharedFactAttribute.Reason : null));
    }
}

/// <inheritdoc cref="OracleFactAttribute"/>
public sealed class OracleTheoryAttribute : TheoryAttribute
{
    public OracleTheoryAttribute() => Skip = OracleFactAttribute.Reason;

    public bool NeedsSharedData
    {
        get;
        set => (field, Skip) = (value, Skip ?? (value ? SharedFactAttribute.Reason : null));
    }
}
