namespace LangPipe.Model;

internal enum LawKind : byte
{
    /// <summary><see cref="FailureLaw.Rate"/> is per year for the whole segment.</summary>
    Constant,

    /// <summary><see cref="FailureLaw.Rate"/> is per metre and year.</summary>
    ConstantPerLength,

    Weibull,

    /// <summary>To be fitted to the failure log, which makes it <see cref="Weibull"/>.</summary>
    Fitted,
}

/// <summary>How often a segment fails. The default value never does.</summary>
internal readonly record struct FailureLaw(LawKind Kind, double Rate, double Shape, double Scale, double Per)
{
    public static FailureLaw Fitted => new(LawKind.Fitted, 0, 0, 0, 0);

    public bool CanFail => Kind is LawKind.Weibull or LawKind.Fitted || Rate > 0;

    public bool WearsOut => Kind == LawKind.Weibull && Shape > 1;

    public static FailureLaw Constant(double perYear) => new(LawKind.Constant, perYear, 0, 0, 0);

    public static FailureLaw PerLength(double perMetreYear) => new(LawKind.ConstantPerLength, perMetreYear, 0, 0, 0);

    public static FailureLaw Weibull(double shape, double scale, double per) =>
        new(LawKind.Weibull, 0, shape, scale, per);
}
