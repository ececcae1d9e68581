using LangPipe.Backend.Core;
using LangPipe.Model;

namespace LangPipe.Backend.Runs;

internal static class RunRefusals
{
    /// <summary>Failures a year past which no model is about pipes, and products of rates may overflow.</summary>
    public const double HighestRate = 1e30;

    public static Refusal EndlessRate(ComposedModel model, int segment) => new(
        "PN0901",
        $"the failure rate of `{model.Network.Names[segment]}` is too large to compute",
        model.Segments[segment].Law is { Kind: LawKind.Weibull, Shape: < 1 }
            ? "a shape below 1 has no finite rate at age 0; take each year's mean instead: "
                + "`assume { ageing = year_mean }`"
            : "check its age or cycle against the shape and scale of its lifetime")
    { IsModelFault = true, Element = segment };

    public static Refusal NothingAsked() => new(
        "PN0902",
        "the model has nothing to compute",
        "declare segments, `crews`, or a `graph` with a measure; a file of pipes alone is for "
            + "other models to `include`")
    { IsModelFault = true };

    public static Refusal OutOfRange() => new(
        "PN0903",
        "the results are too large or too small to compute",
        "some rates or prices lie many powers of ten from the rest; check their units");

    public static Refusal TransientWithoutCustomers() => new(
        "PN0904",
        "`--at` asks for the availability of receivers, and the model has none",
        "leave `--at` out, or add sources and receivers");
}
